package org.chela.results.datasets;

import org.chela.store.Dataset;
import org.chela.store.DatasetFolder;

/** The datasets of a closed-loop evaluation. docs/mse.md explains each column. */
public final class MseRows {
  public static final Dataset<LoopYear> YEARS =
      new Dataset<>(new DatasetFolder("mse", "part"), LoopYear.class);
  public static final Dataset<LoopBand> BANDS =
      new Dataset<>(new DatasetFolder("mse_summary", "part"), LoopBand.class);

  private MseRows() {}

  /** One year of one replicate under one strategy; {@code draw} is 0 for the fit. */
  public record LoopYear(
      String strategy,
      int replicate,
      int draw,
      int year,
      String advice,
      double biomass,
      double stockStatus,
      double recruits,
      double fishingMortality,
      double retainedCatch,
      double deadCatch,
      double ofl,
      double estimatedBiomass,
      double estimatedOfl,
      double abc,
      double tac,
      boolean catchNotTaken) {}

  /** The quantiles of one quantity in one year, over the replicates. */
  public record LoopBand(
      String strategy,
      String quantity,
      int year,
      double q05,
      double q25,
      double median,
      double q75,
      double q95) {}
}
