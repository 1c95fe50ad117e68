package org.chela.gmacs.reader.dialect;

/** A part of the input files that only some layouts have, with the first layout that has it. */
public enum Field {
  // The run file.
  /** The weight unit and the stock's name. */
  LABELS(Layout.V01M04),
  NUMBERS_UNIT(Layout.V01M10),
  /** The last phase and the other switches, which were general controls before. */
  RUN_SWITCHES(Layout.V01M04),
  JITTER_PIN_FLAG(Layout.V34),
  /**
   * The stock's name comes first, and the dimensions and projection years follow the file names.
   * The shares of M by season move to the control file.
   */
  DIMENSIONS_IN_RUN_FILE(Layout.V300),

  // The data file.
  ENVIRONMENT(Layout.V01M),
  /** The choice of keywords or columns for catches, indices and size compositions. */
  LAYOUT_FLAGS(Layout.V01M09),
  ENVIRONMENT_LAYOUT_FLAG(Layout.V14),
  INDEX_SERIES_COLUMN(Layout.V27),
  INDEX_CHECK_VALUE(Layout.V29),
  MATURITY_OGIVES(Layout.V35),
  /** The choice of method, and the averaging flag of keyword catch rows. */
  EFFORT_EXTRAPOLATION(Layout.V37),

  // The control file.
  UNIT_MAXIMUM_FLAGS(Layout.V01E),
  IMMATURE_MORTALITY(Layout.V01E),
  /** The weights of the three smoothness penalties, after that of the sex ratio. */
  SMOOTHNESS_WEIGHTS(Layout.V01E),
  /** The order of gmacs.par, which is not known for the early build. */
  PARAMETER_ORDER(Layout.V01E),
  TERMINAL_MOLT(Layout.V01J),
  REFERENCE_SEX_RATIO(Layout.V01K),
  /** Links and deviations of selectivity, and the weight of the penalty on deviations. */
  DEVIATIONS(Layout.V01M),
  FUNCTIONAL_MATURITY(Layout.V01M02),
  /** Weights for each maturity state, and a coefficient beside its exponent. */
  WEIGHTS_BY_STATE(Layout.V01M04),
  /** Block groups in place of periods, with which every section changed its form and place. */
  BLOCK_GROUPS(Layout.V01),
  BIAS_RAMP(Layout.V11),
  REFERENCE_CLASS(Layout.V12),
  /** The tail thresholds of size compositions, and the index whose catchability scales each. */
  TAIL_THRESHOLDS(Layout.V16),
  RECRUIT_SIZE_FORM(Layout.V29),
  /** Curve type 5 is flat at 0 and type 6 at 1, where they were the other way round. */
  SWAPPED_FLAT_CURVES(Layout.V29),
  ADDITIVE_SELECTIVITY_DEVIATIONS(Layout.V29),
  ENVIRONMENTAL_TREATMENTS(Layout.V32),
  VARYING_LEADING_PARAMETERS(Layout.V32),
  COPIED_GROWTH(Layout.V32B),
  /** The terminal molt is the last general control but one, not the third. */
  LATE_TERMINAL_MOLT(Layout.V300),

  // The projection file.
  /** The window of recruitment gives a mean for each sex, not one that the sex ratio splits. */
  MEAN_RECRUITS_BY_SEX(Layout.V01E),
  /** A list of strategies and a state rule with its own switch, in place of a range of F. */
  STRATEGY_LIST(Layout.V01M04),
  /** A window whose first year is 0 starts with the model, where it was the last year alone. */
  WHOLE_WINDOWS(Layout.V01M04),
  /** The switch for the maximum economic yield, with prices and costs. */
  ECONOMICS(Layout.V40);

  private final Layout first;

  Field(Layout first) {
    this.first = first;
  }

  boolean isIn(Layout layout) {
    return layout.compareTo(first) >= 0;
  }
}
