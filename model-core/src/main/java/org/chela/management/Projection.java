package org.chela.management;

import java.util.List;

/**
 * The future of one parameter vector: every strategy under each replicate of recruitment.
 *
 * @param bmsy the BMSY of this parameter vector
 * @param trajectories one for each replicate and strategy
 */
public record Projection(double bmsy, List<Trajectory> trajectories) {
  /**
   * One strategy under one replicate.
   *
   * @param strategy how the directed fleets fish
   * @param replicate the series of recruitments, counted from 1
   * @param nominalFishing each directed fleet's F in the first year, before any limit
   * @param years the projected years, in order
   */
  public record Trajectory(
      Strategy strategy, int replicate, double[] nominalFishing, List<Year> years) {}

  /**
   * One projected year. Catches are weights.
   *
   * @param year the model year
   * @param biomass mature male biomass
   * @param recruits the recruits of both sexes
   * @param fishing the directed fleets' summed F, after any limit
   * @param retainedCatch the retained catch that was taken; see {@link Strategy#fallsShort}
   * @param deadCatch the dead catch of all fleets, discards included
   * @param fleetCatch the dead catch of each of {@link ProjectionPlan#fleets()}
   * @param ofl the OFL that the control rule gives for this year's stock
   * @param abc the OFL less its buffer
   * @param retainedAbc the retained part of the ABC
   * @param stateLimit the state's limit on the retained catch; NaN without a state strategy
   */
  public record Year(
      int year,
      double biomass,
      double recruits,
      double fishing,
      double retainedCatch,
      double deadCatch,
      double[] fleetCatch,
      double ofl,
      double abc,
      double retainedAbc,
      double stateLimit) {}
}
