package org.chela.gmacs.spec;

import java.util.Arrays;
import java.util.List;

/**
 * The axes of the model.
 *
 * @param lastYear the last fitted year, after any peel or with any simulated years added
 * @param dataLastYear the last year as the data file gives it
 * @param horizon how many years after the last fitted one blocks, links and deviations run on
 * @param breaks the edges of the size classes
 * @param classesBySex the classes that each sex uses
 */
public record Dimensions(
    int firstYear,
    int lastYear,
    int dataLastYear,
    int horizon,
    Seasons seasons,
    List<String> fleetNames,
    int maturities,
    int shells,
    double[] breaks,
    List<Integer> classesBySex) {

  public static final int MALE = 0;
  public static final int FEMALE = 1;
  public static final int MATURE = 0;
  public static final int IMMATURE = 1;

  /** How the fleets fish in a season, in the order of GMACS's codes. */
  public enum SeasonType {
    /** In one pulse. */
    INSTANTANEOUS,
    CONTINUOUS,
    /** In one pulse, where F is the share of the fully selected crab that is captured. */
    EXPLOITATION_RATE,
    /** Continuously; forecasts average selectivity, retention and discard mortality separately. */
    SEPARATELY_AVERAGED;

    /** Whether the catch is taken at once, which leaves no time for natural mortality. */
    public boolean isPulse() {
      return this == INSTANTANEOUS || this == EXPLOITATION_RATE;
    }
  }

  /**
   * The calendar of a year.
   *
   * @param mortalityShares by year from the first, then season: the share of annual M
   * @param output the season at whose start numbers are reported
   */
  public record Seasons(
      List<SeasonType> types,
      double[][] mortalityShares,
      int recruitment,
      int growth,
      int spawning,
      int output) {
    public int count() {
      return types.size();
    }
  }

  public static String sexName(int sex) {
    return sex == MALE ? "male" : "female";
  }

  public int years() {
    return lastYear - firstYear + 1;
  }

  /** The last fitted year that the files describe. */
  public int lastOwnYear() {
    return Math.min(lastYear, dataLastYear);
  }

  /** The last year of a block that has no end of its own. */
  public int lastVaryingYear() {
    return lastOwnYear() + horizon;
  }

  /** Negative where years have been added. */
  public int peel() {
    return dataLastYear - lastYear;
  }

  public int fleets() {
    return fleetNames.size();
  }

  public int sexes() {
    return classesBySex.size();
  }

  public int classes() {
    return breaks.length - 1;
  }

  public int groups() {
    return sexes() * maturities * shells;
  }

  /** Groups run by sex, then maturity, then shell. */
  public int group(int sex, int maturity, int shell) {
    return (sex * maturities + maturity) * shells + shell;
  }

  /** "female,immature", leaving out an axis of one entry. */
  public String stateName(int sex, int maturity) {
    return sexName(sex) + (maturities == 1 ? "" : maturity == MATURE ? ",mature" : ",immature");
  }

  public double[] midpoints() {
    double[] midpoints = new double[classes()];
    for (int i = 0; i < midpoints.length; i++) {
      midpoints[i] = (breaks[i] + breaks[i + 1]) / 2;
    }
    return midpoints;
  }

  public double mortalityShare(int year, int season) {
    return seasons.mortalityShares[year - firstYear][season];
  }

  public boolean isFitted(int year) {
    return year >= firstYear && year <= lastYear;
  }

  /** Surveys count up to the first season after the last fitted year. */
  public boolean isObserved(int year, int season) {
    return isFitted(year) || (year == lastYear + 1 && season == 0);
  }

  public Dimensions peeled(int years) {
    return with(lastYear - years, horizon, seasons);
  }

  /** With one more year, whose seasons have these shares of M. */
  public Dimensions extended(double[] shares) {
    double[][] all = Arrays.copyOf(seasons.mortalityShares, years() + 1);
    all[years()] = shares;
    return peeled(-1).withMortalityShares(all);
  }

  public Dimensions withHorizon(int years) {
    return with(lastYear, years, seasons);
  }

  public Dimensions withMortalityShares(double[][] shares) {
    return with(
        lastYear,
        horizon,
        new Seasons(
            seasons.types,
            shares,
            seasons.recruitment,
            seasons.growth,
            seasons.spawning,
            seasons.output));
  }

  private Dimensions with(int newLastYear, int newHorizon, Seasons newSeasons) {
    return new Dimensions(
        firstYear,
        newLastYear,
        dataLastYear,
        newHorizon,
        newSeasons,
        fleetNames,
        maturities,
        shells,
        breaks,
        classesBySex);
  }
}
