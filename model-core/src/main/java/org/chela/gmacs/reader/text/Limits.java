package org.chela.gmacs.reader.text;

/** Sizes past which a file is taken to be corrupt; all are far above any real assessment's. */
public final class Limits {
  public static final int YEARS = 1000;
  public static final int EQUILIBRIUM_YEARS = 5000;
  public static final int LATEST_YEAR = 9999;
  public static final int SEASONS = 52;
  public static final int FLEETS = 100;
  public static final int CLASSES = 200;
  public static final int SERIES = 500;
  public static final int ROWS = 100_000;
  public static final int PARAMETERS = 10_000;
  public static final int PHASE = 1000;
  public static final int YEARS_AT_LIBERTY = 50;

  /** Years times seasons times groups times classes. */
  public static final int CELLS = 2_000_000;

  private Limits() {}
}
