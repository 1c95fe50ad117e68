package org.chela.surveyindex;

import java.util.List;
import java.util.Locale;
import org.chela.input.Settings;

/**
 * The options of a survey index.
 *
 * @param catchUnit "crab", or a unit of weight
 * @param walks whether the spatiotemporal field is a random walk, and not new each year
 * @param gmacsFormat a row of a GMACS data file, with places for the year, the index and its CV
 * @param gmacsDivisor what the index is divided by in that row
 */
record IndexSettings(
    String name,
    String catchUnit,
    String areaUnit,
    String distributionName,
    boolean walks,
    String gmacsFormat,
    double gmacsDivisor) {

  static final List<String> KEYS =
      List.of(
          "name",
          "catch-unit",
          "area-unit",
          "distribution",
          "spatiotemporal",
          "gmacs-series",
          "gmacs-season",
          "gmacs-fleet",
          "gmacs-sex",
          "gmacs-maturity",
          "gmacs-timing",
          "gmacs-series-column",
          "gmacs-divisor");

  private static final double SQUARE_NAUTICAL_MILE = 1.852 * 1.852;

  static IndexSettings read(Settings settings) {
    if (settings.text("area-unit").isEmpty()) {
      throw settings.invalid("area-unit", "km2 or nm2, the unit of the areas in the files");
    }
    String unit = settings.choice("catch-unit", List.of("crab", "kg", "t", "lb"));
    double timing = settings.number("gmacs-timing", 0);
    if (timing < 0 || timing > 1) {
      throw settings.invalid("gmacs-timing", "a share of the season, from 0 to 1");
    }
    double divisor = settings.number("gmacs-divisor", 1000);
    if (divisor <= 0) {
      throw settings.invalid("gmacs-divisor", "a number above 0");
    }
    int series = settings.integer("gmacs-series", 1, 1, 999);
    String format =
        String.format(
            Locale.ROOT,
            "%d %%d %d %d %d %d %%.6g %%.4f %d %s%s",
            series,
            settings.integer("gmacs-season", 1, 1, 999),
            settings.integer("gmacs-fleet", 1, 1, 999),
            settings.integer("gmacs-sex", 1, 0, 2),
            settings.integer("gmacs-maturity", 0, 0, 2),
            unit.equals("crab") ? 2 : 1,
            timing,
            settings.flag("gmacs-series-column", true) ? " " + series : "");
    return new IndexSettings(
        settings.text("name").orElse("Survey index"),
        unit,
        settings.choice("area-unit", List.of("km2", "nm2")),
        settings.choice("distribution", List.of("tweedie", "delta-gamma")),
        settings
            .choice("spatiotemporal", List.of("independent", "random-walk"))
            .equals("random-walk"),
        format,
        divisor);
  }

  CatchDistribution distribution() {
    return distributionName.equals("tweedie") ? new Tweedie() : new DeltaGamma();
  }

  /** In one unit of area. */
  double squareKilometres() {
    return areaUnit.equals("km2") ? 1 : SQUARE_NAUTICAL_MILE;
  }

  String gmacsRow(int year, double index, double cv) {
    return String.format(Locale.ROOT, gmacsFormat, year, index / gmacsDivisor, cv);
  }
}
