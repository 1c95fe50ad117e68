package org.chela.report.chart;

import java.util.Arrays;

/**
 * The stepped outline of a sample's density: two points for each bin. Empty if it has no spread.
 */
public record Histogram(double[] x, double[] density) {
  /** This share of each tail is not drawn, so that a few far draws do not squeeze the rest. */
  private static final double TAIL = 0.001;

  public static Histogram of(double[] sample) {
    double[] sorted = Arrays.stream(sample).filter(Double::isFinite).sorted().toArray();
    int cut = (int) (TAIL * sorted.length);
    if (sorted.length == 0 || sorted[cut] == sorted[sorted.length - 1 - cut]) {
      return new Histogram(new double[0], new double[0]);
    }
    // Rice's rule.
    int bins = (int) Math.min(50, Math.ceil(2 * Math.cbrt(sorted.length)));
    double from = sorted[cut];
    double width = (sorted[sorted.length - 1 - cut] - from) / bins;
    double[] heights = new double[bins];
    for (int i = cut; i < sorted.length - cut; i++) {
      heights[Math.min(bins - 1, (int) ((sorted[i] - from) / width))] +=
          1 / (width * sorted.length);
    }
    return steps(from, width, heights);
  }

  public static Histogram steps(double from, double width, double[] heights) {
    double[] x = new double[2 * heights.length];
    double[] density = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int edge = (i + 1) / 2;
      x[i] = from + width * edge;
      density[i] = heights[i / 2];
    }
    return new Histogram(x, density);
  }
}
