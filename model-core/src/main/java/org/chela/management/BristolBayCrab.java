package org.chela.management;

import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.model.Forecast.Sex;

/**
 * What the State of Alaska counts of Bristol Bay red king crab. Sizes are class midpoints in mm.
 */
public final class BristolBayCrab {
  private static final double LEGAL_SIZE = 135;

  /** The females that one male mates, by 5 mm class from 120 mm. */
  private static final double[] MATINGS = {1, 1.2, 1.4, 1.6, 1.8, 2.1, 2.4, 2.7, 3};

  private BristolBayCrab() {}

  /**
   * The legal males by class, which are those from 135 mm. {@link Sex#legal} is not used, since the
   * stock's control files call every mature male legal.
   */
  public static Vector legalMales(double[] sizes, Sex males) {
    return Vector.generate(
        sizes.length, i -> sizes[i] >= LEGAL_SIZE ? males.mature().get(i) : Scalar.ZERO);
  }

  /** Mature female biomass * min(1, the males' matings / mature females), in the model's unit. */
  public static Scalar effectiveSpawningBiomass(double[] sizes, Sex males, Sex females) {
    double[] matings = new double[sizes.length];
    for (int i = 0; i < matings.length; i++) {
      int step = (int) Math.floor((sizes[i] - 120) / 5);
      matings[i] = step < 0 ? 0 : MATINGS[Math.min(step, MATINGS.length - 1)];
    }
    Scalar mated =
        Vector.of(males.mature())
            .dot(Vector.of(matings))
            .dividedBy(Scalar.sum(females.mature()))
            .min(Scalar.ONE);
    return Vector.of(females.mature()).dot(Vector.of(females.weights())).times(mated);
  }
}
