package org.chela.gmacs.writer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.dialect.GmacsVersion;
import org.chela.gmacs.spec.Specification;
import org.chela.model.Conversion.VersionResult;
import org.chela.model.Model;
import org.chela.model.Quantities;

/**
 * Evaluates the new files under each later version's arithmetic, to say which moves the results.
 */
record VersionSteps(
    Function<Specification, Model> models, CarriedValues carried, Rewriting rewriting) {

  /** Smaller changes, relative to the value, are rounding. */
  private static final double ROUNDING = 1e-10;

  private static final String SERIES_2_20 =
      "the recruitment residuals, priors, penalties, retention and reference points of 2.20";

  /** The old model's results, those of each version that moves them, and those of the last. */
  List<VersionResult> between(Specification old, Dialect from, GmacsVersion last, double[] values) {
    List<VersionResult> results = new ArrayList<>();
    results.add(result(from.version(), "", models.apply(old), values));
    Specification previous = old;
    for (Map.Entry<GmacsVersion, String> step : changes(from, last).entrySet()) {
      Specification spec = rewriting.readBack(step.getKey());
      boolean isLast = step.getKey().equals(last);
      if (isLast || Mismatch.between(previous, spec).isPresent()) {
        Model model = models.apply(spec);
        VersionResult result =
            result(step.getKey(), step.getValue(), model, carried.to(model.parameters(), values));
        if (differ(results.get(results.size() - 1), result)) {
          results.add(result);
        } else if (isLast) {
          results.add(new VersionResult(result.version(), "", result.components(), result.ofl()));
        }
      }
      previous = spec;
    }
    return results;
  }

  /** What each version changed. The changes up to 2.20.01 are one step, as block groups need it. */
  private static SortedMap<GmacsVersion, String> changes(Dialect from, GmacsVersion last) {
    SortedMap<GmacsVersion, String> changes = new TreeMap<>();
    GmacsVersion rewritten = Change.BLOCK_GROUPS.version();
    if (!from.has(Field.BLOCK_GROUPS)) {
      changes.put(rewritten, SERIES_2_20);
    }
    for (Change change : Change.values()) {
      if (change.isIn(last)
          && !change.isIn(from.version())
          && rewritten.isBefore(change.version())
          && !change.subject().isEmpty()) {
        changes.merge(change.version(), change.subject(), (one, other) -> one + ", or " + other);
      }
    }
    changes.putIfAbsent(last, "other arithmetic");
    return changes;
  }

  private static VersionResult result(
      GmacsVersion version, String change, Model model, double[] values) {
    Map<String, Double> components = new LinkedHashMap<>();
    model
        .objective(Scalar.each(values), Integer.MAX_VALUE)
        .components()
        .forEach((name, cost) -> components.put(name, cost.value()));
    Scalar ofl = model.quantities(Scalar.each(values)).get(Quantities.OFL);
    return new VersionResult(
        version.toString(),
        change,
        components,
        ofl == null ? OptionalDouble.empty() : OptionalDouble.of(ofl.value()));
  }

  private static boolean differ(VersionResult one, VersionResult other) {
    return differ(one.objective(), other.objective())
        || differ(one.ofl().orElse(0), other.ofl().orElse(0));
  }

  private static boolean differ(double one, double other) {
    return Double.compare(one, other) != 0 && !(Math.abs(one - other) <= ROUNDING * Math.abs(one));
  }
}
