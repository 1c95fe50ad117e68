package org.chela.model;

/** The names of derived quantities. A model gives those that it has, and may add its own. */
public final class Quantities {
  /** By year: mature male biomass. */
  public static final String BIOMASS = "mmb";

  /** By year: recruits of both sexes. */
  public static final String RECRUITS = "recruits";

  /** By year: the directed fleets' fully selected F, comparable with {@link #FMSY}. */
  public static final String FISHING_MORTALITY = "f";

  /** By year: the biomass had there been no fishing. */
  public static final String DYNAMIC_B0 = "dynamic_b0";

  /** The unfished mature male biomass. */
  public static final String B0 = "b0";

  /** The biomass at maximum sustainable yield, or its proxy. */
  public static final String BMSY = "bmsy";

  /** The minimum stock size threshold, below which the stock is overfished. */
  public static final String MSST = "msst";

  /** The biomass that the control rule sees: that of the OFL's year, under F_OFL. */
  public static final String PROJECTED_BIOMASS = "mmb_projected";

  /** {@link #PROJECTED_BIOMASS} over {@link #BMSY}. */
  public static final String STATUS = "status";

  /** Summed over the directed fleets, as is {@link #FOFL}; also by fleet. */
  public static final String FMSY = "fmsy";

  /** The F that the control rule allows. */
  public static final String FOFL = "fofl";

  /** All dead catch; also by fleet. */
  public static final String OFL = "ofl";

  /** The retained part of the {@link #OFL}. */
  public static final String OFL_RETAINED = "ofl_retained";

  /** The acceptable biological catch: the {@link #OFL} less its buffer. */
  public static final String ABC = "abc";

  private Quantities() {}

  /** A quantity for one year or fleet: {@code mmb[1975]}, {@code ofl[Pot_Fishery]}. */
  public static String indexed(String name, Object index) {
    return name + "[" + index + "]";
  }
}
