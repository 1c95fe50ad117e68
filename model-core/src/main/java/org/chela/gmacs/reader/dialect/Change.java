package org.chela.gmacs.reader.dialect;

/** What a version of GMACS changed, besides the {@link Field}s that every model's files have. */
public enum Change {
  MORTALITY_BY_STATE("2.01.G"),
  CLOSURE("2.01.H", "the test for closing the fishery"),
  MIRROR_PHASES("2.01.I", "whether the unused row of a mirrored curve is estimated"),
  MEAN_SEASON_LENGTHS("2.01.I", "the mean season lengths of the equilibrium"),
  FORECAST_MORTALITY("2.01.L", "the mortality rate in the OFL's catch"),
  JOINED_SHELLS("2.01.L", "the new-shell crab of a joined size composition"),
  NESTING("2.01.L", "whether a mirrored curve is nested"),
  RECRUITMENT_SMOOTHNESS("2.01.L", "whether recruitment is smoothed in the last phase"),
  UNUSED_CATCH_CONSTANTS("2.01.L", "the constants of catch rows outside the model years"),
  EQUILIBRIUM_SEASONS("2.01.M.02", "the fishing seasons of the equilibrium"),
  SELECTIVITY_PRIORS("2.01.M.02", "the scale of the priors on selectivity by class"),
  MOLT_TABLES("2.01.M.02"),
  LINEAR_GROWTH_PERIODS("2.01.M.08"),
  MATURATION("2.10.01"),
  /** The series 2.20, which rewrote the control file and much of the objective. */
  BLOCK_GROUPS("2.20.01"),
  POWER_LAW_GROWTH("2.20.02"),
  INDEX_KEYWORD_ORDER("2.20.02"),
  SELECTIVITY_SMOOTHNESS("2.20.06", "whether selectivity is smoothed"),
  INCREMENTS_DROPPED("2.20.06", "whether molt increments are fitted"),
  INDEX_MIRRORS("2.20.07"),
  MULTIPLIER_BY_AGGREGATE("2.20.08"),
  FEMALE_F_START("2.20.10", "the start of the females' F"),
  FEMALE_MEAN_F("2.20.10", "the penalty on mean F"),
  MEAN_F_SEASONS("2.20.13", "the penalty on mean F"),
  NORMALISED_FRAMES("2.20.16", "the weighting of joined size compositions"),
  SHARED_TIER_4_F("2.20.18", "whether directed fleets share the FMSY of Tier 4"),
  WEIGHTED_FRAMES("2.20.20", "the weighting of joined size compositions"),
  GROWTH_DEVIATION_PENALTY("2.20.21", "whether growth deviations are penalised"),
  INCREMENTS_RESTORED("2.20.22", "whether molt increments are fitted"),
  INCREMENT_TERM("2.20.23", "the weight of molt increments"),
  OWN_SELECTIVITY_DEVIATIONS("2.20.26", "whether each block has its own selectivity deviations"),
  FIXED_LONE_FEMALE_DEVIATION("2.20.28", "whether a single female F deviation is estimated"),
  DOUBLED_RECRUITMENT("2.20.30", "the recruitment residuals of two sexes"),
  SINGLE_RECRUITMENT("2.20.32", "the recruitment residuals of two sexes"),
  LEADING_BLOCKS_AS_WRITTEN("2.20.34b", "the scale of the leading parameters' blocks"),
  MORTALITY_MIRROR_BY_ROW("2.20.34c", "what the mirror of a natural mortality counts"),
  IMMATURE_OLD_SHELLS("2.20.35", "the molt of immature old-shell crab"),
  PADDED_DIRICHLET_MULTINOMIAL("2.20.35", "the empty bins of the Dirichlet-multinomial"),
  OFFSET_MULTINOMIAL("2.20.35", "whether there is a likelihood 7"),
  PREMOLT_MATURATION("2.20.35"),
  INFORMATIVE_CATCH_ROWS("2.20.35b", "the constants of catch rows that are not fitted"),
  LIMITED_GROWTH("2.20.35c"),
  PLATEAU_SELECTIVITY("2.20.35c"),
  OGIVE_FLEETS("2.20.36"),
  PRIOR_OF_NONE("2.20.36"),
  NEGATIVE_PREDICTION_KINDS("2.20.37"),
  CAPTURE_RATES("2.20.37", "the weighting of the sexes and fleets in a fishery's size composition"),
  SEPARATELY_AVERAGED_SEASONS("2.20.38"),
  /** Tables run through the projection years, and the years of a projection may be negative. */
  PROJECTION_YEARS("2.20.39"),
  PROJECTED_VARIATION(
      "2.20.39", "how blocks, links and mean recruitment go on after the last year"),
  OPTIONAL_ECONOMICS("2.20.41"),
  PADDED_LOG_BIOMASS("2.20.43", "the reported log of the biomass"),
  EMPTY_COMPOSITION_PARTS("2.20.45"),
  WIDE_MULTINOMIAL_OFFSET("2.20.45", "the small constant of likelihood 7"),
  PLATEAU_SHARE("2.20.45a", "the plateau of selectivity type 15"),
  FMSY_PROJECTIONS("2.20.45a"),
  PLATEAU_MAXIMUM("2.20.46", "the plateau of selectivity type 15"),
  PADDED_LOG_UNFISHED_BIOMASS("2.20.46", "the reported log of the unfished biomass"),
  MENDED_FORECAST_MORTALITY("3.00.01", "the mortality rate in the OFL's catch");

  private final String version;
  private final String subject;

  /** A change that shows in the files of the models that it concerns. */
  Change(String version) {
    this(version, "");
  }

  /** A change of arithmetic, which no file shows. */
  Change(String version, String subject) {
    this.version = version;
    this.subject = subject;
  }

  public GmacsVersion version() {
    return GmacsVersion.of(version);
  }

  public String subject() {
    return subject;
  }

  boolean showsInFiles() {
    return subject.isEmpty();
  }

  /** Whether a version has this change. */
  public boolean isIn(GmacsVersion other) {
    return !other.isBefore(version());
  }
}
