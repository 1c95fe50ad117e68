package org.chela.steps;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The values that are numbers, sorted, and how many were not. Of none, all figures are NaN. */
public record SortedValues(double[] sorted, int undefined) {
  public static SortedValues of(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    return new SortedValues(sorted, values.length - sorted.length);
  }

  public static SortedValues pooled(double[][] chains) {
    return of(joined(chains));
  }

  /** The chains end to end. */
  public static double[] joined(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
  }

  public double mean() {
    return StatUtils.mean(sorted);
  }

  public double sd() {
    return Math.sqrt(StatUtils.variance(sorted));
  }

  /** Linear between order statistics: R's default, type 7. */
  public double quantile(double probability) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = Math.max(0, Math.min(1, probability)) * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  public double shareBelow(double limit) {
    return (double) Arrays.stream(sorted).filter(value -> value < limit).count() / sorted.length;
  }
}
