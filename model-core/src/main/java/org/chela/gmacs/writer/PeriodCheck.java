package org.chela.gmacs.writer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Curve.Own;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Penalties;
import org.chela.gmacs.spec.Specification;
import org.chela.model.Model;
import org.chela.model.Parameter;

/**
 * Confirms that block groups describe the model that periods did. The two specifications differ in
 * form, so they are compared by what they compute: with the old arithmetic, every derived quantity
 * and every part of the objective but the priors must agree.
 */
record PeriodCheck(Function<Specification, Model> models, CarriedValues carried) {
  static final String STATE_STRATEGY = "state-strategy";

  private static final double TOLERANCE = 1e-8;

  /** The most that a parameter is moved, as a share of 1 or of the room below its bound. */
  private static final double SHIFT = 0.01;

  /**
   * The first result that differs, at these values or at others near them.
   *
   * @param written the new files' penalties, of which the first builds of 2.20 would drop one
   */
  Optional<String> mismatch(
      Specification old, Specification converted, Penalties written, double[] values) {
    Optional<String> ofProjection = Mismatch.between(projection(old), projection(converted));
    if (ofProjection.isPresent()) {
      return Optional.of("projection" + ofProjection.get());
    }
    Model before = models.apply(withoutMortalityPenalty(old));
    Model after = models.apply(withOldArithmetic(converted, written, old));
    for (double[] point : List.of(values, shifted(before.parameters(), values))) {
      Map<String, Scalar> expected = results(before, point);
      Map<String, Scalar> found = results(after, carried.to(after.parameters(), point));
      for (Map.Entry<String, Scalar> result : expected.entrySet()) {
        double one = result.getValue().value();
        double other = found.getOrDefault(result.getKey(), Scalar.ZERO).value();
        if (Double.compare(one, other) != 0
            && !(Math.abs(one - other) <= TOLERANCE * (1 + Math.abs(one)))) {
          return Optional.of(result.getKey() + " is " + one + ", then " + other);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * What no derived quantity shows. The state strategy depends on the stock's name in newer
   * versions.
   */
  private static List<Object> projection(Specification spec) {
    Map<String, String> settings = new TreeMap<>(spec.management().projection().values());
    settings.keySet().removeAll(Set.of(STATE_STRATEGY, "state-weights"));
    return List.of(
        spec.management().referenceWindows(), spec.management().projectionWindows(), settings);
  }

  /** Parameters with equal values could be mixed up unseen, so each moves by its own amount. */
  private static double[] shifted(List<Parameter> parameters, double[] values) {
    double[] shifted = values.clone();
    for (int i = 0; i < shifted.length; i++) {
      Parameter parameter = parameters.get(i);
      if (parameter.isEstimated()) {
        double room = Math.min(1, parameter.upper() - values[i]);
        shifted[i] += SHIFT * room * (i + 1) / shifted.length;
      }
    }
    return shifted;
  }

  private static Map<String, Scalar> results(Model model, double[] values) {
    Map<String, Scalar> results =
        new LinkedHashMap<>(model.objective(Scalar.each(values), Integer.MAX_VALUE).components());
    results.remove(ObjectiveFunction.PRIORS);
    results.putAll(model.quantities(Scalar.each(values)));
    return results;
  }

  private static Specification withOldArithmetic(
      Specification converted, Penalties written, Specification old) {
    List<Fleet> fleets = new ArrayList<>();
    for (Fleet fleet : converted.fleets()) {
      Fleet before = old.fleets().get(fleets.size());
      fleets.add(
          new Fleet(
              fleet.name(),
              fleet.capture(),
              IntStream.range(0, fleet.retention().size())
                  .mapToObj(sex -> scaled(fleet.retention().get(sex), before.retention().get(sex)))
                  .toList(),
              fleet.retains(),
              fleet.within(),
              fleet.fishing()));
    }
    Management management = converted.management();
    return with(
            converted,
            fleets,
            written,
            new Management(
                management.wanted(),
                management.rule(),
                management.directed(),
                management.targetRatio(),
                management.gamma(),
                old.management().pooledRecruits(),
                management.referenceWindows(),
                management.projectionWindows(),
                management.yearly(),
                management.economics(),
                management.projection()))
        .with(old.quirks(), old.revisions());
  }

  /** The penalty on changes of M has become a prior. */
  private static Specification withoutMortalityPenalty(Specification old) {
    Penalties penalties = old.penalties();
    return with(
        old,
        old.fleets(),
        new Penalties(
            penalties.weights(),
            penalties.fleets(),
            penalties.deviationPhase(),
            Penalties.MortalityChanges.NONE),
        old.management());
  }

  private static Specification with(
      Specification spec, List<Fleet> fleets, Penalties penalties, Management management) {
    return new Specification(
        spec.labels(),
        spec.dimensions(),
        spec.observations(),
        spec.biology(),
        spec.recruitment(),
        fleets,
        penalties,
        management,
        spec.lastPhase(),
        spec.quirks(),
        spec.revisions(),
        spec.periodSections());
  }

  /** Before 2.20, logistic retention is scaled to 1 in the last size class. */
  private static Curve scaled(Curve converted, Curve old) {
    return converted instanceof Own own && old instanceof Own before
        ? new Own(
            own.form(),
            own.parameters(),
            own.table(),
            before.unitClass(),
            own.capped(),
            own.uncoveredYears())
        : converted;
  }
}
