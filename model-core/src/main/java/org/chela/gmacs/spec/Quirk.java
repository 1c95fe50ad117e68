package org.chela.gmacs.spec;

import java.util.Locale;

/**
 * Arithmetic of GMACS that looks unintended. Each is reproduced unless it is asked to be mended.
 */
public enum Quirk {
  /** Before 3.00.01, forecast catches divide by the capture rate, not the death rate. */
  FORECAST_MORTALITY,
  /** Years without catch records count as years in which every discard survives. */
  FORECAST_DISCARDS,
  /** The equilibrium and the OFL fish in different sets of seasons. */
  FORECAST_SEASONS,
  /** From 2.01.E to H, the equilibrium divides the summed season lengths by the years of M. */
  SEASON_LENGTHS,
  /** The multinomial's factorials lack their "+ 1". */
  MULTINOMIAL_CONSTANT,
  /** The bias ramp of the second year serves all later years. */
  BIAS_RAMP,
  /** With two sexes, 2.20.30 and 2.20.31 double recruitment inside its residual. */
  DOUBLED_RECRUITMENT,
  /**
   * Before 2.20, residuals are of the male recruits alone, the first about unfished recruitment.
   */
  MALE_RECRUITMENT,
  /** Before 2.20, a terminal molt leaves every recruitment residual at 0. */
  TERMINAL_MOLT_RECRUITMENT,
  /** Before 2.20, logistic molt periods between the first and the last take the first's curve. */
  MOLT_PERIODS,
  /** With two sexes, an equilibrium start has half the recruitment of later years. */
  HALVED_EQUILIBRIUM,
  /** Surveys and compositions give immature crab the mortality of mature ones. */
  MATURE_MORTALITY,
  /** An index of both sexes gives males the curves and mortality of females. */
  FEMALE_INDEX_CURVES,
  /** Up to 2.20.35a, catch rows outside the model years still add their constants. */
  UNUSED_CATCH_CONSTANTS,
  /** The prior on an extra CV is evaluated at 0. */
  EXTRA_CV_PRIOR,
  /** Before 2.20.35, with two shells and states, immature shells renew and recruits may double. */
  IMMATURE_SHELLS,
  /** Before 2.20.45a, selectivity type 15 takes the logarithm of its plateau's share. */
  PLATEAU_SHARE,
  /** Before 2.20.46, selectivity type 15 takes the logarithm of its maximum size. */
  PLATEAU_MAXIMUM,
  /** Gmacsall.out counts immature females among the mature ones. */
  FEMALE_TABLES,
  /** Gmacsall.out has no names for the size steps and knots of M, so later names stand too high. */
  SHIFTED_NAMES;

  /** The name in settings, such as {@code forecast-mortality}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
