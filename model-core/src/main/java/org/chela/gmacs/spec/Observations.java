package org.chela.gmacs.spec;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The data, each series with the options of its likelihood. Rows outside the model stay.
 *
 * @param effortSetsF whether a row with effort alone has F in proportion to it, and no deviation
 */
public record Observations(
    List<CatchSeries> catches,
    boolean effortSetsF,
    List<IndexSeries> indices,
    List<Composition> compositions,
    GrowthData growth,
    Optional<Ogives> ogives) {

  /** In the order of GMACS's codes. */
  public enum Sexes {
    BOTH,
    MALE,
    FEMALE;

    public boolean includes(int sex) {
      return this == BOTH || (this == MALE) == (sex == Dimensions.MALE);
    }
  }

  /** In the order of GMACS's codes. Discards are all crab returned, alive or dead. */
  public enum Fate {
    TOTAL,
    RETAINED,
    DISCARDED
  }

  /** When, by which fleet and of which sex something was observed. */
  public record Sample(int year, int season, int fleet, Sexes sexes) {}

  public record CatchSeries(List<CatchRow> rows, double emphasis) {}

  /**
   * The catch is {@code stated} times {@code multiplier}; 0 with effort means unknown.
   *
   * @param calibratesEffort whether it counts in the F per unit of effort, where effort sets F
   */
  public record CatchRow(
      Sample sample,
      Fate fate,
      boolean inWeight,
      double stated,
      double multiplier,
      double cv,
      double effort,
      boolean calibratesEffort,
      double discardMortality) {
    public double observed() {
      return stated * multiplier;
    }

    public CatchRow observing(double value) {
      return new CatchRow(
          sample,
          fate,
          inWeight,
          value / multiplier,
          multiplier,
          cv,
          effort,
          calibratesEffort,
          discardMortality);
    }

    public boolean hasEffortAlone() {
      return observed() == 0 && effort > 0;
    }

    /** The variance of the log catch. */
    public double variance() {
      return StrictMath.log1p(cv * cv);
    }
  }

  /**
   * An abundance index.
   *
   * @param retainedOnly whether retention applies as well as selectivity
   * @param precision divides the observation variance
   */
  public record IndexSeries(
      List<IndexRow> rows,
      boolean retainedOnly,
      double precision,
      double emphasis,
      Shared catchability,
      Shared logExtraCv) {
    public IndexSeries with(List<IndexRow> newRows, double newEmphasis) {
      return new IndexSeries(
          newRows, retainedOnly, precision, newEmphasis, catchability, logExtraCv);
    }
  }

  /**
   * Observed shares of mature crab among new-shell males.
   *
   * @param edges those of the size bins, which need not be the model's classes
   */
  public record Ogives(double[] edges, List<OgiveRow> rows, double emphasis) {}

  /** One bin of one year; {@code series} is the index whose catchability applies. */
  public record OgiveRow(Sample sample, int series, int bin, double sampleSize, double observed) {
    public OgiveRow observing(double share) {
      return new OgiveRow(sample, series, bin, sampleSize, share);
    }
  }

  /** A parameter that may be a {@code mirror} of an earlier series', which then declares it. */
  public record Shared(Varying value, boolean mirror) {}

  /**
   * One survey or CPUE value.
   *
   * @param maturity the state observed; empty for both
   * @param timing the share of the season's mortality that comes first
   * @param extraCvSeries the series whose extra CV applies
   */
  public record IndexRow(
      Sample sample,
      OptionalInt maturity,
      boolean inWeight,
      double observed,
      double cv,
      double timing,
      int extraCvSeries) {
    public IndexRow withExtraCvOf(int series) {
      return new IndexRow(sample, maturity, inWeight, observed, cv, timing, series);
    }

    public IndexRow observing(double value) {
      return new IndexRow(sample, maturity, inWeight, value, cv, timing, extraCvSeries);
    }
  }
}
