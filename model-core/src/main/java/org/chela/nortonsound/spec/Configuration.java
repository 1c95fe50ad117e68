package org.chela.nortonsound.spec;

/** The published models. */
public enum Configuration {
  /** M is fixed in the six small classes and estimated in the two large ones. */
  MODEL_21_0("21.0"),
  /** One estimated M. */
  MODEL_23_0("23.0"),
  /** 23.0 with a lognormal prior on M. */
  MODEL_23_1("23.1"),
  /** The 2019 base model, which retains exactly the legal crab. */
  MODEL_2019_0("2019-0"),
  /** Estimates summer retention from the observers' total catch. */
  MODEL_2019_1("2019-1"),
  /** Estimates winter retention. */
  MODEL_2019_2("2019-2");

  public final String label;

  Configuration(String label) {
    this.label = label;
  }

  public boolean isOf2019() {
    return this == MODEL_2019_0 || this == MODEL_2019_1 || this == MODEL_2019_2;
  }

  public boolean hasOneMortality() {
    return this == MODEL_23_0 || this == MODEL_23_1;
  }

  public boolean estimatesSummerRetention() {
    return !isOf2019() || this == MODEL_2019_1;
  }

  public boolean estimatesWinterRetention() {
    return !isOf2019() || this == MODEL_2019_2;
  }

  /** How many of the smallest classes have a winter selectivity of their own. */
  public int freeWinterClasses() {
    return isOf2019() ? 2 : 3;
  }

  public boolean fits(CompositionSource sampling) {
    return switch (sampling) {
      case TRAWL, WINTER_POT, SUMMER_RETAINED -> true;
      case WINTER_RETAINED -> estimatesWinterRetention();
      case SUMMER_TOTAL -> estimatesSummerRetention();
      case SUMMER_DISCARD -> this != MODEL_2019_1;
      case SUMMER_DISCARD_RECENT -> !estimatesSummerRetention();
    };
  }
}
