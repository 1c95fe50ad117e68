package org.chela.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.FastMath;

/** R-hat and the effective sample size of chains of equal length (Vehtari et al. 2021). */
final class EffectiveSampleSize {
  /** Good chains need only a few lags, which are cheaper one by one than by Fourier transform. */
  private static final int DIRECT_LAGS = 100;

  private final double[][] centred;
  private final int length;

  /** Each chain's mean, less the mean of all. */
  private final double[] means;

  /** W, the mean of the variances within the chains. */
  private final double within;

  /** The estimate of the marginal variance from within and between the chains. */
  private final double total;

  /** The sums of lagged products at every lag; empty until a long lag is needed. */
  private double[] allLags = {};

  /** The chains lie end to end in {@code values}. */
  EffectiveSampleSize(double[] values, int chains) {
    this.length = values.length / chains;
    this.centred = new double[chains][];
    this.means = new double[chains];
    for (int chain = 0; chain < chains; chain++) {
      centred[chain] = Arrays.copyOfRange(values, chain * length, (chain + 1) * length);
      means[chain] = centre(centred[chain]);
    }
    centre(means);
    double variance = autocovariance(0);
    this.within = variance * length / (length - 1);
    this.total = variance + lagged(means, 0) / (chains - 1);
  }

  double rhat() {
    return Math.sqrt(total / within);
  }

  /**
   * sqrt(1 + B/W), where B is the variance of the groups' means and W the mean variance within a
   * group (Margossian et al. 2024). The chains here are halves, and a group is the first or the
   * second halves of one superchain, so that a trend shows too.
   */
  double nestedRhat(int superchains) {
    int groups = 2 * superchains;
    double[] groupMeans = new double[groups];
    double inside = 0;
    for (int group = 0; group < groups; group++) {
      int[] members = IntStream.iterate(group, i -> i < means.length, i -> i + groups).toArray();
      double[] own = Arrays.stream(members).mapToDouble(i -> means[i]).toArray();
      groupMeans[group] = StatUtils.mean(own);
      inside += StatUtils.variance(own);
      for (int member : members) {
        inside += lagged(centred[member], 0) / (length - 1) / members.length;
      }
    }
    return Math.sqrt(1 + StatUtils.variance(groupMeans) / (inside / groups));
  }

  /**
   * The number of draws over their autocorrelation time, which is summed by Geyer's initial
   * monotone sequence. NaN if all values are equal.
   */
  double size() {
    if (!(total > 0)) {
      return Double.NaN;
    }
    double sum = 0;
    double even = 1;
    double pair = even + autocorrelation(1);
    double least = pair;
    for (int lag = 2; lag < length - 3 && pair > 0; lag += 2) {
      least = Math.min(least, pair);
      sum += least;
      even = autocorrelation(lag);
      pair = even + autocorrelation(lag + 1);
    }
    int draws = centred.length * length;
    double time = 2 * sum - 1 + (pair >= 0 ? even : Math.max(0, even));
    // As in Stan, antithetic chains are credited with at most N log10(N) effective draws.
    return draws / Math.max(time, 1 / FastMath.log10(draws));
  }

  private double autocorrelation(int lag) {
    return 1 - (within - autocovariance(lag)) / total;
  }

  private double autocovariance(int lag) {
    if (lag >= DIRECT_LAGS) {
      if (allLags.length == 0) {
        allLags = byFourierTransform();
      }
      return allLags[lag] / (centred.length * length);
    }
    double sum = 0;
    for (double[] chain : centred) {
      sum += lagged(chain, lag);
    }
    return sum / (centred.length * length);
  }

  private double[] byFourierTransform() {
    int padded = 2 * Integer.highestOneBit(2 * length - 1);
    double[][] power = new double[2][padded];
    for (double[] chain : centred) {
      double[][] parts = {Arrays.copyOf(chain, padded), new double[padded]};
      FastFourierTransformer.transformInPlace(
          parts, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int i = 0; i < padded; i++) {
        power[0][i] += parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i];
      }
    }
    FastFourierTransformer.transformInPlace(
        power, DftNormalization.STANDARD, TransformType.INVERSE);
    return power[0];
  }

  private static double lagged(double[] values, int lag) {
    double sum = 0;
    for (int i = lag; i < values.length; i++) {
      sum += values[i] * values[i - lag];
    }
    return sum;
  }

  /** Subtracts the mean and returns it. Equal values become exactly zero. */
  private static double centre(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    double mean = values[0] + sum / values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
    return mean;
  }
}
