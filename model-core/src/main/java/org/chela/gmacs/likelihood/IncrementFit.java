package org.chela.gmacs.likelihood;

import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.forms.MeanIncrement;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.GrowthData.IncrementLikelihood;
import org.chela.gmacs.spec.GrowthData.IncrementUse;
import org.chela.gmacs.spec.GrowthData.ObservedIncrement;

/**
 * Observed molt increments against the first year's growth.
 *
 * @param floorPenalty the cost of gamma shapes that had to be lifted above zero
 */
public record IncrementFit(Scalar cost, Scalar floorPenalty) {
  private static final double LEAST_SHAPE = 1e-4;

  /** Whether GMACS fits these data under this model of the mean increment. */
  public static boolean applies(GrowthData data, Growth.Increment form) {
    return data.use() != IncrementUse.NOWHERE
        && switch (form) {
          case LINEAR -> true;
          case POWER_LAW, TWO_POINT_POWER_LAW -> data.likelihood() == IncrementLikelihood.GAMMA;
          case NONE, BY_CLASS -> false;
        };
  }

  public static IncrementFit of(Population population) {
    return of(population, population.spec().observations().growth().increments());
  }

  public static IncrementFit of(Population population, List<ObservedIncrement> increments) {
    GrowthData data = population.spec().observations().growth();
    Scalar cost = Scalar.ZERO;
    Scalar penalty = Scalar.ZERO;
    for (int sex = 0; sex < population.spec().dimensions().sexes(); sex++) {
      int wanted = sex;
      List<ObservedIncrement> records =
          increments.stream().filter(record -> record.sex() == wanted).toList();
      if (!records.isEmpty() && applies(data, population.molting().growth(sex).increment())) {
        MeanIncrement model =
            population.molting().increment(sex, population.spec().dimensions().firstYear());
        Vector mean =
            model.at(Vector.of(records.stream().mapToDouble(ObservedIncrement::size).toArray()));
        Vector observed =
            Vector.of(records.stream().mapToDouble(ObservedIncrement::increment).toArray());
        if (data.likelihood() == IncrementLikelihood.LOGNORMAL) {
          Vector sd = Vector.of(records.stream().mapToDouble(ObservedIncrement::cv).toArray());
          cost = cost.plus(Normal.cost(observed.log().minus(mean.log()), sd.squared()));
        } else {
          Vector shape = mean.dividedBy(model.scale());
          Vector shortfall = shape.negated().plus(LEAST_SHAPE).max(shape.filled(0));
          Vector lifted = shortfall.dividedBy(LEAST_SHAPE).plus(1).reciprocal().times(LEAST_SHAPE);
          cost =
              cost.plus(
                  gamma(observed.dividedBy(model.scale()), shortfall.ifPositive(lifted, shape))
                      .plus(observed.log().sum()));
          penalty = penalty.plus(shortfall.dot(shortfall).times(0.01));
        }
      }
    }
    return new IncrementFit(cost, penalty);
  }

  /** sum ln Gamma(shape) - shape*ln z + z, for z = increment/scale. */
  private static Scalar gamma(Vector z, Vector shape) {
    return shape.logGamma().minus(shape.times(z.log())).plus(z).sum();
  }
}
