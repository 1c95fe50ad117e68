package org.chela.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a model is.
 *
 * @param kind the {@link ModelReader#kind()} that reads it
 * @param name the stock's name
 * @param weightUnit the unit of biomass and catch, as the model's files name it
 * @param firstYear the first year of the population
 * @param lastYear the last fitted year; the OFL is for the next
 * @param rule how the OFL is set, if the model gives one
 * @param facts what the reader found, as ordered labels and values
 * @param doubts the warnings: what looks like a mistake but does not stop a run
 */
public record Description(
    String kind,
    String name,
    String weightUnit,
    int firstYear,
    int lastYear,
    Optional<Rule> rule,
    Map<String, String> facts,
    List<String> doubts) {

  /**
   * The federal tier and its sloping control rule.
   *
   * @param tier the tier of the North Pacific crab plan, such as 3 or 4
   * @param alpha the stock status at which the sloping part would reach zero
   * @param beta the stock status below which the directed fishery closes
   * @param abcShare ABC/OFL; 0.8 is a buffer of 20%
   */
  public record Rule(int tier, double alpha, double beta, double abcShare) {}
}
