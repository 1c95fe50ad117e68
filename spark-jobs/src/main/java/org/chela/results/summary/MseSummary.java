package org.chela.results.summary;

import java.util.List;

/**
 * The performance of harvest strategies in a closed loop.
 *
 * @param source of the true states: "draws" or "fit"
 * @param assessment "same", "none" with perfect information, or the other model as it was named
 * @param replicates how many were asked for
 * @param finished how many were followed to the end under every strategy; only those count
 */
public record MseSummary(
    String source,
    String assessment,
    int replicates,
    int finished,
    int firstYear,
    int lastYear,
    List<Performance> strategies,
    List<FutureSeries> schedule) {
  public static final String SAME = "same";
  public static final String NONE = "none";

  /** A mean over the replicates, with its Monte Carlo standard error. */
  public record MonteCarloMean(double value, double error) {}

  /** One strategy. docs/mse.md defines each figure. */
  public record Performance(
      String strategy,
      MonteCarloMean probabilityOverfishing,
      MonteCarloMean probabilityOverfished,
      MonteCarloMean probabilityEverOverfished,
      MonteCarloMean probabilityClosure,
      MonteCarloMean meanCatch,
      MonteCarloMean catchDifference,
      MonteCarloMean catchVariation,
      MonteCarloMean meanStatus,
      MonteCarloMean probabilityRebuilt,
      MonteCarloMean yearsToRebuild,
      MonteCarloMean oflBias,
      MonteCarloMean biomassBias,
      MonteCarloMean catchNotTaken,
      int refits,
      int failedRefits) {}

  /** When one series of data is simulated; an interval of 0 means never. */
  public record FutureSeries(String series, int lastYear, int interval) {}
}
