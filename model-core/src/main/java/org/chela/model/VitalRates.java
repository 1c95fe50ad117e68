package org.chela.model;

import java.util.List;

/**
 * A model's fishing mortality and growth at one parameter vector.
 *
 * @param fishing one entry for each fleet, sex and year that is fished
 * @param growth one entry for each sex, growth period and size class from which crab grow
 */
public record VitalRates(List<FishingMortality> fishing, List<Increment> growth) {
  /**
   * One fleet's fishing mortality in one year.
   *
   * @param fleet its name, with the sex if the model has two
   * @param year the model year
   * @param rate the instantaneous rate of death in the size class that loses most; infinite if the
   *     catch exceeds the crab that are there
   */
  public record FishingMortality(String fleet, int year, double rate) {}

  /**
   * The mean growth in one molt, as the model's formula gives it before any cut at zero.
   *
   * @param group the crab that grow so, such as "males"
   * @param size the midpoint of the size class before the molt, in mm
   * @param mean the mean gain in size, in mm
   */
  public record Increment(String group, double size, double mean) {}
}
