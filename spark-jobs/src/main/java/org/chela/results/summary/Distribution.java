package org.chela.results.summary;

/**
 * The draws of one quantity.
 *
 * @param medianError the median's Monte Carlo standard error
 * @param undefined how many draws are not numbers, and are left out
 */
public record Distribution(
    double median,
    double mean,
    double sd,
    double q05,
    double q95,
    double medianError,
    int undefined) {
  public static final Distribution NONE =
      new Distribution(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);
}
