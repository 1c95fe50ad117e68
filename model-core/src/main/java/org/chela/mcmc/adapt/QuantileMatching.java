package org.chela.mcmc.adapt;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.transform.MultiquadricBasis;

/**
 * Fits the monotone curve that takes a standard normal variable to one coordinate's marginal
 * distribution, by least squares on their quantiles.
 */
final class QuantileMatching {
  /** The knots of a shift that has one predictor, in standard deviations. */
  static final double[][] KNOTS = {{-2.5}, {-1.5}, {-0.5}, {0.5}, {1.5}, {2.5}};

  private static final int QUANTILES = 400;

  /** The passes of coordinate descent over all slopes. */
  private static final int SWEEPS = 200;

  /** Limits on the curve's slopes, in standard deviations, so that few draws cannot mislead it. */
  private static final double MIN_SLOPE = 0.4;

  private static final double MAX_SLOPE = 4;

  /**
   * The least slope beyond the outer knots. The draws may end there only because no chain has gone
   * further, and a flat curve would put the rest of the posterior out of reach.
   */
  private static final double MIN_TAIL_SLOPE = 1;

  /**
   * Smooth ramps, as coefficients in the {@link MultiquadricBasis}. Each rises mainly between two
   * adjacent knots. Their slopes are positive and sum to 1, so any sum of them with positive
   * weights is monotone.
   */
  private static final double[][] RAMPS = ramps();

  /** Each ramp's mean over the normal quantiles, and its values there less that mean. */
  private static final double[] MEANS = Matrices.mean(atQuantiles());

  private static final double[][] DESIGN = Matrices.transpose(Matrices.centred(atQuantiles()));

  private QuantileMatching() {}

  /** The coefficients of that curve less the identity, for values with mean 0 and variance 1. */
  static double[] stretch(double[] standardised) {
    double[] sorted = standardised.clone();
    Arrays.sort(sorted);
    double[] residual = new double[QUANTILES];
    Arrays.setAll(residual, q -> sorted[(int) ((q + 0.5) * sorted.length / QUANTILES)]);
    // Bounded least squares by coordinate descent, from the straight line.
    double[] slopes = new double[RAMPS.length];
    Arrays.fill(slopes, 1);
    for (double[] ramp : DESIGN) {
      Matrices.addScaled(residual, -1, ramp);
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = 0; k < slopes.length; k++) {
        double change = Matrices.dot(residual, DESIGN[k]) / Matrices.dot(DESIGN[k], DESIGN[k]);
        double least = k == 0 || k == slopes.length - 1 ? MIN_TAIL_SLOPE : MIN_SLOPE;
        double slope = Math.max(least, Math.min(MAX_SLOPE, slopes[k] + change));
        Matrices.addScaled(residual, slopes[k] - slope, DESIGN[k]);
        slopes[k] = slope;
      }
    }
    double[] curve = Matrices.times(new double[][] {slopes}, RAMPS)[0];
    curve[0] = -Matrices.dot(slopes, MEANS);
    curve[1] -= 1;
    return curve;
  }

  private static double[][] ramps() {
    double[][] ramps = new double[KNOTS.length + 1][KNOTS.length + 2];
    ramps[0][1] = 0.5;
    ramps[KNOTS.length][1] = 0.5;
    for (int k = 0; k < KNOTS.length; k++) {
      ramps[k][2 + k] = -0.5;
      ramps[k + 1][2 + k] = 0.5;
    }
    return ramps;
  }

  private static double[][] atQuantiles() {
    MultiquadricBasis basis = new MultiquadricBasis(KNOTS);
    double[][] values = new double[QUANTILES][];
    for (int q = 0; q < QUANTILES; q++) {
      double s = Math.sqrt(2) * Erf.erfInv((2 * q + 1.0) / QUANTILES - 1);
      values[q] = basis.set(0, s).update().values().clone();
    }
    return Matrices.times(values, Matrices.transpose(RAMPS));
  }
}
