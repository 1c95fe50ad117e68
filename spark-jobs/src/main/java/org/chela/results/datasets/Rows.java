package org.chela.results.datasets;

import org.jspecify.annotations.Nullable;

/** The rows of the tidy {@link Datasets}. docs/results.md explains each column. */
public final class Rows {
  private Rows() {}

  /** One parameter, fixed ones too; its effect is "random" if the fit integrates it out. */
  public record Estimate(
      String parameter,
      boolean estimated,
      int phase,
      double start,
      double lower,
      double upper,
      double estimate,
      double standardError,
      boolean onBound,
      String effect) {}

  /** A derived quantity; the name {@code mmb[1975]} has the quantity mmb and the year 1975. */
  public record Quantity(
      String name,
      String quantity,
      @Nullable Integer year,
      double estimate,
      double standardError) {}

  /** One observation of an index or a catch. */
  public record SeriesFit(
      String kind,
      String series,
      String unit,
      int year,
      double observed,
      double predicted,
      double logSd,
      double residual) {}

  /** One bin of one sample of a size composition. */
  public record CompositionBin(
      String composition,
      String part,
      int sample,
      int year,
      double size,
      double observed,
      double predicted,
      double sampleSize,
      double effectiveSampleSize,
      double pearsonResidual,
      double oneStepAheadResidual) {}

  /** How well one index, catch series or composition is fitted. */
  public record SeriesDiagnostic(
      String kind,
      String series,
      double sdnr,
      double medianAbsoluteResidual,
      double weight,
      double francisWeight) {}

  /** One point of a schedule by size, or of a prior density. */
  public record CurvePoint(String kind, String name, double x, double y) {}

  /** One jitter run. */
  public record JitterRun(
      int run,
      String status,
      String cause,
      double objective,
      double maxGradient,
      @Nullable Integer optimum,
      double bmsy,
      double stockStatus,
      double ofl,
      double landingObjective) {}

  /** Where one parameter of one jitter run started and ended. */
  public record JitterParameter(int run, String parameter, double start, double estimate) {}

  /** One distinct optimum; 1 is the lowest. The warning is empty unless it is not plausible. */
  public record Optimum(
      int optimum,
      int runs,
      double share,
      int bestRun,
      double objective,
      double ofl,
      int landings,
      String warning) {}

  /** A derived quantity of one peel; peel 0 is the full fit. */
  public record PeelQuantity(
      int peel,
      boolean converged,
      String name,
      String quantity,
      @Nullable Integer year,
      double estimate) {}

  /** One peel, with its terms of Mohn's rho. */
  public record Peel(
      int peel,
      int lastYear,
      String status,
      String cause,
      double objective,
      double objectiveFromStart,
      double maxGradient,
      double biomassTerm,
      double recruitsTerm,
      double bmsy,
      double stockStatus,
      double ofl) {}

  /** One component, or the "total", at one point of a profile. */
  public record ProfilePoint(
      String parameter,
      double value,
      String status,
      String component,
      double objective,
      double stockStatus,
      double ofl) {}

  /** One weight in one fit of a Francis reweighting; step 0 is the model as given. */
  public record Weight(int step, String weight, double value, double objective, double ofl) {}

  /** One quantity as one replicate of the self-test estimates it. */
  public record Replicate(
      int replicate, String status, String name, double estimate, double standardError) {}

  /** How well the self-test recovers one quantity. */
  public record Recovery(
      String name,
      String quantity,
      @Nullable Integer year,
      double truth,
      int replicates,
      double bias,
      double biasError,
      double medianBias,
      double coverage) {}

  /** The posterior of one column of draws. Only judged columns have R-hat and ESS. */
  public record Marginal(
      String kind,
      String name,
      String quantity,
      @Nullable Integer year,
      double mean,
      double sd,
      double q025,
      double q05,
      double q25,
      double median,
      double q75,
      double q95,
      double q975,
      double rhat,
      double essBulk,
      double essTail,
      int undefined) {}

  /** The distribution of one quantity in one projected year, over draws and replicates. */
  public record ProjectedQuantity(
      String scenario,
      int year,
      String quantity,
      double mean,
      double q05,
      double q25,
      double median,
      double q75,
      double q95) {}

  /**
   * Probabilities in one projected year.
   *
   * @param undefined how many paths are left out
   * @param catchNotTaken that the stock cannot give a strategy's fixed catch
   */
  public record ProjectedRisk(
      String scenario,
      int year,
      double overfished,
      double everOverfished,
      double aboveBmsy,
      double rebuilt,
      int undefined,
      double catchNotTaken) {}

  /**
   * One year of the management record. Weights are in tonnes, and what is not known is missing.
   *
   * @param buffer the share by which the ABC is below the OFL
   */
  public record RecordYear(
      int year,
      double msst,
      double biomass,
      double tac,
      double retainedCatch,
      double totalCatch,
      double ofl,
      double abc,
      double buffer,
      String tier,
      double bmsy,
      double fofl,
      String bmsyYears,
      String naturalMortality) {}

  /** One year's mature male biomass as an earlier assessment estimated it, in tonnes. */
  public record EarlierBiomass(String assessment, int year, double biomass) {}

  /** One model of one nightly run. */
  public record Night(
      int run,
      String date,
      String analysis,
      String model,
      String folder,
      String fingerprint,
      boolean complete,
      boolean converged,
      double objective,
      double ofl,
      double oflMedian,
      double oflMedianError,
      double stockStatus,
      double stockStatusMedian,
      double stockStatusMedianError,
      double mohnsRho) {}
}
