package org.chela.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.fit.Streams;
import org.chela.model.Fits;

/**
 * Randomised quantile residuals of multinomial counts. Given the earlier bins of its part, a bin is
 * binomial with the count and the probability that remain. A part's last bin has no residual.
 */
final class OneStepAhead {
  /** Keeps a residual finite: within about 7.9 of zero. */
  private static final double LEAST_TAIL = 1e-15;

  /** A bin's predicted share is at least this, so that the shares that remain never sum to zero. */
  private static final double LEAST_SHARE = 1e-10;

  private final Fits.Composition composition;
  private final UniformRandomProvider random;

  OneStepAhead(Fits.Composition composition, long seed) {
    this.composition = composition;
    this.random = Streams.of(seed, "residuals of " + composition.name(), 0);
  }

  double[] residuals(Fits.Row row) {
    double[] residuals = new double[row.observed().length];
    Arrays.fill(residuals, Double.NaN);
    int first = 0;
    for (Fits.Part part : composition.parts()) {
      int end = first + part.sizes().length;
      double remainingCount = 0;
      double remainingShare = 0;
      for (int bin = end - 1; bin >= first; bin--) {
        double count = Math.rint(row.observed()[bin] * row.effectiveSampleSize());
        double share = Math.max(row.predicted()[bin], LEAST_SHARE);
        remainingCount += count;
        remainingShare += share;
        if (bin < end - 1 && row.effectiveSampleSize() > 0) {
          residuals[bin] = residual(count, remainingCount, share / remainingShare);
        }
      }
      first = end;
    }
    return residuals;
  }

  private double residual(double count, double trials, double probability) {
    double below = atMost(count - 1, trials, probability);
    double level = below + random.nextDouble() * (atMost(count, trials, probability) - below);
    double kept = Math.max(LEAST_TAIL, Math.min(1 - LEAST_TAIL, level));
    return Math.sqrt(2) * Erf.erfInv(2 * kept - 1);
  }

  /** The binomial distribution function. */
  private static double atMost(double count, double trials, double probability) {
    if (count < 0) {
      return 0;
    }
    return count >= trials ? 1 : Beta.regularizedBeta(1 - probability, trials - count, count + 1);
  }
}
