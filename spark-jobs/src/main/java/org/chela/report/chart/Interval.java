package org.chela.report.chart;

/** A 90% interval. Where there is none its ends are NaN. */
public record Interval(double low, double high) {
  /** The standard normal's 95% quantile. */
  public static final double Z = 1.6448536269514722;

  /** Lognormal, so that it stays positive: estimate*exp(+-z*s), with s^2 = ln(1 + cv^2). */
  public static Interval around(double estimate, double standardError) {
    double variation = estimate > 0 && standardError > 0 ? standardError / estimate : Double.NaN;
    return logNormal(estimate, Math.sqrt(Math.log1p(variation * variation)));
  }

  public static Interval logNormal(double median, double logSd) {
    return new Interval(median * Math.exp(-Z * logSd), median * Math.exp(Z * logSd));
  }

  public boolean exists() {
    return Double.isFinite(high - low);
  }
}
