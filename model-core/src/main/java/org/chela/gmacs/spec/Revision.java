package org.chela.gmacs.spec;

/** Deliberate changes to GMACS's arithmetic, which the version of an assessment decides. */
public enum Revision {
  /** From 2.20.35: with two shells and a terminal molt, every immature old-shell crab molts. */
  IMMATURE_OLD_SHELLS_MOLT,
  /**
   * From 2.20.35: the Dirichlet-multinomial adds 1e-10 to every proportion, so bins may be empty.
   */
  PADDED_DIRICHLET_MULTINOMIAL,
  /** From 2.20.35b: a catch row adds nothing unless it is fitted and has a catch or an effort. */
  INFORMATIVE_CATCH_ROWS,
  /** From 2.20.37: a catch-like composition weights each sex and fleet by its capture rate. */
  CAPTURE_RATE_IN_COMPOSITIONS
}
