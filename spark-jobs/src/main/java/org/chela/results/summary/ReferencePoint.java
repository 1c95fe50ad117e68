package org.chela.results.summary;

import org.chela.model.Quantities;

/** The figures that advice rests on, in the order in which tables give them. */
public enum ReferencePoint {
  OFL("ofl", Quantities.OFL, "OFL", true),
  RETAINED_OFL("oflRetained", Quantities.OFL_RETAINED, "Retained OFL", true),
  ABC("abc", Quantities.ABC, "ABC", true),
  BIOMASS("biomass", Quantities.PROJECTED_BIOMASS, "Projected MMB", true),
  BMSY("bmsy", Quantities.BMSY, "BMSY", true),
  MSST("msst", Quantities.MSST, "MSST", true),
  STATUS("status", Quantities.STATUS, "B/BMSY", false),
  FMSY("fmsy", Quantities.FMSY, "FMSY (per year)", false),
  FOFL("fofl", Quantities.FOFL, "FOFL (per year)", false);

  /** The stock status below which a stock is overfished: MSST over BMSY. */
  public static final double OVERFISHED = 0.5;

  private final String key;
  private final String quantity;
  private final String label;
  private final boolean weight;

  ReferencePoint(String key, String quantity, String label, boolean weight) {
    this.key = key;
    this.quantity = quantity;
    this.label = label;
    this.weight = weight;
  }

  /** Its name among a model's derived quantities. */
  public String quantity() {
    return quantity;
  }

  /** Its name for a reader. */
  public String label() {
    return label;
  }

  /** Whether it is in the model's unit of weight. */
  public boolean isWeight() {
    return weight;
  }

  /** Its key in summary.json. */
  @Override
  public String toString() {
    return key;
  }
}
