package org.chela.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * R-hat and the effective sample sizes (ESS) of one column, as R's posterior package computes them
 * (Vehtari et al. 2021). All three are NaN for a column that is constant, is not finite, or has
 * under 12 draws in a chain.
 *
 * @param name the column's name
 * @param rhat the larger of the rank-normalised split R-hats of the draws and of their distances
 *     from the median. It is the nested R-hat in the {@link Convergence} of superchains
 * @param essBulk the ESS of the rank-normalised draws
 * @param essTail the smaller ESS of the 5% and 95% quantiles
 */
public record Mixing(String name, double rhat, double essBulk, double essTail) {
  /** Each half of a shorter chain has too few lags to estimate an autocorrelation time. */
  static final int FEWEST_DRAWS = 12;

  /**
   * The normal probabilities at -1 and 1 standard deviations, rounded as in R's posterior package.
   */
  private static final double ONE_SD_BELOW = 0.1586553;

  private static final double ONE_SD_ABOVE = 0.8413447;

  /** R-hat and ESS of draws that are given by chain and iteration. */
  public static Mixing of(String name, double[][] chains) {
    return of(name, chains, scoresFor(chains), 0);
  }

  /** The quantile of all chains' draws, interpolated as R does by default. */
  public static double quantile(double[][] chains, double probability) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(pooled(chains), 100 * probability);
  }

  /** The Monte Carlo standard error of a {@link #quantile}; NaN where there is none. */
  public static double quantileError(double[][] chains, double probability) {
    double size = isMeasurable(chains) ? quantileEss(chains, probability) : Double.NaN;
    if (Double.isNaN(size)) {
      return Double.NaN;
    }
    BetaDistribution share =
        new BetaDistribution(null, size * probability + 1, size * (1 - probability) + 1);
    double[] sorted = pooled(chains);
    Arrays.sort(sorted);
    double below = Math.floor(share.inverseCumulativeProbability(ONE_SD_BELOW) * sorted.length);
    double above = Math.ceil(share.inverseCumulativeProbability(ONE_SD_ABOVE) * sorted.length);
    return (sorted[(int) above - 1] - sorted[(int) Math.max(below, 1) - 1]) / 2;
  }

  /**
   * The Monte Carlo standard error of the mean of all chains' draws: their standard deviation over
   * the root of their effective sample size. For draws that are 1 in a mode and 0 elsewhere, it is
   * the error of that mode's share.
   *
   * @return NaN where the draws cannot tell: if no chain ever changes its value, a draw is not
   *     finite, or a chain has under 12 draws
   */
  public static double meanError(double[][] chains) {
    if (!isMeasurable(chains)) {
      return Double.NaN;
    }
    double variance = StatUtils.variance(pooled(chains));
    double size =
        Math.min(
            new EffectiveSampleSize(halves(chains), 2 * chains.length).size(),
            maxEss(chains, variance));
    return size > 0 ? Math.sqrt(variance / size) : Double.NaN;
  }

  /**
   * N (1 - r) / (1 + r), for the autocorrelation r at lag 1, which bounds the ESS of a reversible
   * chain. The usual estimate counts even a chain that never moves as one draw. Without this bound,
   * many chains that seldom change mode would give a small error to a share that only reflects
   * their starts.
   */
  private static double maxEss(double[][] chains, double variance) {
    double squaredSteps = 0;
    for (double[] chain : chains) {
      for (int i = 1; i < chain.length; i++) {
        squaredSteps += (chain[i] - chain[i - 1]) * (chain[i] - chain[i - 1]);
      }
    }
    double steps = chains.length * (chains[0].length - 1.0);
    double correlation = Math.max(-1, 1 - squaredSteps / (2 * steps * variance));
    return steps * (1 - correlation) / (1 + correlation);
  }

  static NormalScores scoresFor(double[][] chains) {
    return new NormalScores(2 * chains.length * (chains[0].length / 2));
  }

  static Mixing of(String name, double[][] chains, NormalScores scores, int superchains) {
    if (!isMeasurable(chains)) {
      return new Mixing(name, Double.NaN, Double.NaN, Double.NaN);
    }
    double[] values = halves(chains);
    EffectiveSampleSize bulk = new EffectiveSampleSize(scores.of(values), 2 * chains.length);
    double median = quantile(chains, 0.5);
    Arrays.setAll(values, i -> Math.abs(values[i] - median));
    EffectiveSampleSize spread = new EffectiveSampleSize(scores.of(values), 2 * chains.length);
    double folded = superchains > 0 ? spread.nestedRhat(superchains) : spread.rhat();
    double plain = superchains > 0 ? bulk.nestedRhat(superchains) : bulk.rhat();
    // Where a control rule caps a quantity, one tail is a single value and has no ESS.
    double lower = quantileEss(chains, 0.05);
    double upper = quantileEss(chains, 0.95);
    return new Mixing(
        name, folded > plain ? folded : plain, bulk.size(), upper < lower ? upper : lower);
  }

  private static boolean isFinite(double[][] chains) {
    for (double[] chain : chains) {
      for (double value : chain) {
        if (!Double.isFinite(value)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isMeasurable(double[][] chains) {
    return chains[0].length >= FEWEST_DRAWS && isFinite(chains);
  }

  private static double quantileEss(double[][] chains, double probability) {
    double quantile = quantile(chains, probability);
    double[] below = halves(chains);
    Arrays.setAll(below, i -> below[i] <= quantile ? 1 : 0);
    return new EffectiveSampleSize(below, 2 * chains.length).size();
  }

  private static double[] pooled(double[][] chains) {
    int length = chains[0].length;
    double[] values = new double[chains.length * length];
    for (int i = 0; i < chains.length; i++) {
      if (chains[i].length != length) {
        throw new IllegalArgumentException("the chains differ in length");
      }
      System.arraycopy(chains[i], 0, values, i * length, length);
    }
    return values;
  }

  /** Both halves of every chain, end to end, without the middle draw of an odd length. */
  private static double[] halves(double[][] chains) {
    int half = chains[0].length / 2;
    double[] values = new double[2 * half * chains.length];
    for (int i = 0; i < chains.length; i++) {
      System.arraycopy(chains[i], 0, values, 2 * i * half, half);
      System.arraycopy(chains[i], chains[i].length - half, values, (2 * i + 1) * half, half);
    }
    return values;
  }
}
