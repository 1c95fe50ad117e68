package org.chela.gmacs.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.Molt;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth.Probability;
import org.chela.gmacs.spec.GrowthData.Recapture;
import org.chela.gmacs.spec.Observations.Sexes;

/** The size classes at which tagged crab were recaptured. */
public final class TaggingFit {
  /** GMACS adds this to each class before it scales the classes to sum to 1. */
  private static final double LEAST_CHANCE = 1e-20;

  /**
   * Where less than this share of tagged crab may be selected, {@link #LEAST_CHANCE} is left out.
   * Divided by so small a total it would no longer be negligible, and chances would exceed 1.
   */
  private static final double LEAST_SELECTED = 1e-12;

  /** GMACS adds this to each chance, so that a crab that seems to have shrunk has a finite cost. */
  private static final double MISREADING_CHANCE = 1e-5;

  private final Population population;
  private final Map<List<Integer>, Matrix> transitions = new HashMap<>();
  private final Map<List<Integer>, Vector> destinations = new HashMap<>();

  public TaggingFit(Population population) {
    this.population = population;
  }

  public Scalar cost() {
    return cost(Sexes.BOTH);
  }

  /** Records with the same prediction share one logarithm. */
  public Scalar cost(Sexes sexes) {
    Map<Vector, double[]> counts = new LinkedHashMap<>();
    List<Scalar> terms = new ArrayList<>();
    for (Recapture record : population.spec().observations().growth().recaptures()) {
      if (sexes.includes(record.sex())) {
        counts
                .computeIfAbsent(predict(record), chances -> new double[chances.size()])[
                record.recaptureClass()] +=
            record.count();
        if (record.recaptureClass() >= classesOf(record)) {
          // A class past the sex's last is not in the total, so its chance can exceed 1.
          terms.add(Undefined.above(predict(record).get(record.recaptureClass()), 1));
        }
      }
    }
    counts.forEach(
        (chances, count) ->
            terms.add(chances.plus(MISREADING_CHANCE).log().dot(Vector.of(count).negated())));
    return Scalar.sum(terms).plus(impossibleMolting(sexes));
  }

  /** Bounds may let a free molting probability leave 0 to 1, and a chance would then exceed 1. */
  private Scalar impossibleMolting(Sexes sexes) {
    Dimensions dimensions = population.spec().dimensions();
    List<Scalar> terms = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      int tagged = sex;
      if (sexes.includes(sex)
          && population.molting().growth(sex).molting().form()
              == Probability.ProbabilityForm.BY_CLASS
          && population.spec().observations().growth().recaptures().stream()
              .anyMatch(record -> record.sex() == tagged)) {
        Vector p = population.molting().molt(sex, dimensions.firstYear()).probability();
        p.times(p.minus(1)).elements().forEach(excess -> terms.add(Undefined.above(excess, 0)));
      }
    }
    return Scalar.sum(terms);
  }

  /** The chance of each recapture class: (X^years)[release, l] * selectivity(l), scaled to 1. */
  public Vector predict(Recapture record) {
    Vector selectivity =
        population.selectivity().capture(record.fleet(), record.sex(), record.year());
    Vector seen = destination(record, record.yearsAtLiberty()).times(selectivity);
    Scalar selected = seen.slice(0, classesOf(record)).sum();
    // Where no crab can leave the total, one lower bound on it serves all records with this curve.
    Scalar bound =
        classesOf(record) < seen.size() ? selected : selectivity.reciprocal().sum().reciprocal();
    Scalar least = bound.minus(LEAST_SELECTED).ifPositive(Scalar.of(LEAST_CHANCE), Scalar.ZERO);
    return seen.plus(least).dividedBy(selected);
  }

  private int classesOf(Recapture record) {
    return population.spec().dimensions().classesBySex().get(record.sex());
  }

  private Vector destination(Recapture record, int years) {
    List<Integer> key = List.of(record.sex(), record.period(), record.releaseClass(), years);
    Vector known = destinations.get(key);
    if (known == null) {
      Matrix transition =
          transitions.computeIfAbsent(
              List.of(record.sex(), record.period()), ignored -> transition(record));
      known =
          years == 1
              ? transition.row(record.releaseClass())
              : destination(record, years - 1).times(transition);
      destinations.put(key, known);
    }
    return known;
  }

  /** The record's period gives the growth; molting is always that of the first year. */
  private Matrix transition(Recapture record) {
    Dimensions dimensions = population.spec().dimensions();
    Molt first = population.molting().molt(record.sex(), dimensions.firstYear());
    return new Molt(
            first.probability(),
            population.molting().matrixOfPeriod(record.sex(), record.period()),
            first.maturing())
        .transition();
  }
}
