package org.chela.results.summary;

import java.util.List;

/**
 * The projections.
 *
 * @param source what was projected: "draws", "psv" or "fit"
 */
public record ProjectionSummary(
    String source,
    int draws,
    int replicates,
    int firstYear,
    int lastYear,
    List<Scenario> scenarios) {

  /**
   * One harvest strategy.
   *
   * @param lastBiomass the median in the last year
   * @param catchNotTaken for a fixed catch, the share of projected years in which the stock could
   *     not give it
   * @param leastMedianCatch the lowest of the years' median retained catches
   */
  public record Scenario(
      String scenario,
      double lastBiomass,
      double probabilityApproachingOverfished,
      double probabilityRebuilt,
      int undefined,
      double catchNotTaken,
      double leastMedianCatch) {}
}
