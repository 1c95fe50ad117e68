package org.chela.nortonsound.spec;

import java.util.Locale;

/** A series of size compositions. */
public enum CompositionSource {
  TRAWL("trawl_comp"),
  WINTER_POT("winter_pot_comp"),
  SUMMER_RETAINED("summer_retained_comp"),
  SUMMER_DISCARD("observer_comp"),
  /** The discards within {@link #SUMMER_TOTAL}, for the models that do not fit that. */
  SUMMER_DISCARD_RECENT("observer_comp"),
  SUMMER_TOTAL("observer_comp"),
  WINTER_RETAINED("winter_retained_comp");

  /** The part of the objective that it adds to. */
  public final String component;

  CompositionSource(String component) {
    this.component = component;
  }

  /** As the tables name it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String weightName() {
    return label() + "_comp";
  }

  public boolean isInWinter() {
    return this == WINTER_POT || this == WINTER_RETAINED;
  }

  /** The assessment's sample size for a number of crab measured. */
  public double sampleSize(double measured) {
    return this == TRAWL ? Math.min(0.5 * measured, 20) : Math.min(0.1 * measured, 10);
  }
}
