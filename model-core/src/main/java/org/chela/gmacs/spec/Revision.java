package org.chela.gmacs.spec;

/** Deliberate changes to GMACS's arithmetic, which the version of an assessment decides. */
public enum Revision {
  /** From 2.01.H: the fishery closes if the stock is below beta unfished, not if so at FMSY. */
  CLOSURE_BY_UNFISHED_STATUS,
  /** From 2.01.L: the smoothness of recruitment is penalised in the last phase too. */
  RECRUITMENT_SMOOTHNESS_TO_THE_END,
  /** From 2.01.M.02: the equilibrium fishes in the seasons of the growth year, not of the last. */
  GROWTH_YEAR_SEASONS,
  /** From 2.10.01: maturing has a curve of its own, so the molting penalty no longer smooths it. */
  SEPARATE_MATURATION,
  /** From 2.20: each period of a free curve is smoothed, not the first year's capture curves. */
  SMOOTHNESS_BY_PERIOD,
  /** From 2.20.10: the mean F of females is penalised too. */
  FEMALE_MEAN_F,
  /** From 2.20.13: mean F is penalised in every season, not only in the second. */
  MEAN_F_IN_ALL_SEASONS,
  /** From 2.20.18: the directed fleets share the FMSY of Tier 4, where each had all of it. */
  SHARED_TIER_4_F,
  /** From 2.20.35: with two shells and a terminal molt, every immature old-shell crab molts. */
  IMMATURE_OLD_SHELLS_MOLT,
  /**
   * From 2.20.35: the Dirichlet-multinomial adds 1e-10 to every proportion, so bins may be empty.
   */
  PADDED_DIRICHLET_MULTINOMIAL,
  /** From 2.20.35b: a catch row adds nothing unless it is fitted and has a catch or an effort. */
  INFORMATIVE_CATCH_ROWS,
  /** From 2.20.37: a catch-like composition weights each sex and fleet by its capture rate. */
  CAPTURE_RATE_IN_COMPOSITIONS,
  /** From 2.20.43: GMACS's reports add 1e-5 to the spawning biomass before they take its log. */
  PADDED_LOG_BIOMASS,
  /** From 2.20.45: likelihood 7 adds 1e-3 to each proportion, not 1e-5. */
  WIDE_MULTINOMIAL_OFFSET,
  /** From 2.20.46: GMACS's reports add 1e-5 to the dynamic unfished biomass too. */
  PADDED_LOG_UNFISHED_BIOMASS,
  /** From 2.20.39: projected recruits follow the changes of mean recruitment over time. */
  PROJECTED_MEAN_RECRUITMENT
}
