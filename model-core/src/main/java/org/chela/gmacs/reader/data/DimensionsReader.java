package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.chela.checks.FileLine;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Dimensions.Seasons;

/** The opening of the data file. */
final class DimensionsReader {
  private static final double LEAST_SHARE_SUM = 0.999999;
  private static final double MOST_SHARE_SUM = 1.0000001;

  private DimensionsReader() {}

  static Dimensions read(Tokens in, int peel) {
    in.section("dimensions");
    int firstYear = in.integer("first year", 1, Limits.LATEST_YEAR);
    int lastYear =
        in.integer(
            "last year (two after the first, more if peeled)",
            firstYear + peel + 2,
            firstYear + Limits.YEARS - 1);
    FileLine lastYearPlace = in.place();
    int seasons = in.integer("number of seasons", 1, Limits.SEASONS);
    int fleets = in.integer("number of fleets", 1, Limits.FLEETS);
    int sexes = in.integer("number of sexes", 1, 2);
    int shells = in.integer("number of shell conditions", 1, 2);
    int maturities = in.integer("number of maturity states", 1, 2);
    int classes = in.integer("number of size classes", 2, Limits.CLASSES);
    int years = lastYear - firstYear + 1;
    long cells = (long) years * seasons * sexes * shells * maturities * classes;
    if (cells > Limits.CELLS) {
      throw in.error("years x seasons x groups x classes", "at most " + Limits.CELLS, "" + cells);
    }
    int recruitment = in.index("season of recruitment", seasons);
    int growth = in.index("season of growth", seasons);
    int spawning = in.index("season of spawning biomass", seasons);
    int output = in.index("season of reported numbers", seasons);
    List<Integer> classesBySex = in.integers("size classes of a sex", sexes, 2, classes);
    if (Collections.max(classesBySex) != classes) {
      throw in.error("size classes of a sex", classes + " for one of the sexes");
    }
    double[] breaks = breaks(in, classes);
    boolean byYear = in.integer("season-length layout", 1, 2) == 2;
    if (byYear) {
      String reason =
          "one for each year from "
              + firstYear
              + " to the last year, "
              + lastYear
              + ", on line "
              + lastYearPlace.line();
      in.expect(List.of(CountedTable.implied("shares of M by season", years, seasons, reason)));
    }
    double[][] shares = mortalityShares(in, byYear, years, years - peel, seasons);
    List<String> names = fleetNames(in, fleets);
    List<Boolean> instantaneous = new ArrayList<>();
    for (int season = 0; season < seasons; season++) {
      int type = in.integer("season type", 0, 2);
      if (type == 2) {
        throw in.error("season type", "0 or 1 (exploitation-rate seasons are not implemented)");
      }
      instantaneous.add(type == 0);
    }
    Seasons calendar = new Seasons(instantaneous, shares, recruitment, growth, spawning, output);
    Dimensions dimensions =
        new Dimensions(
            firstYear,
            lastYear - peel,
            lastYear,
            calendar,
            names,
            maturities,
            shells,
            breaks,
            classesBySex);
    in.places().put(dimensions, lastYearPlace);
    return dimensions;
  }

  private static double[] breaks(Tokens in, int classes) {
    double[] breaks = new double[classes + 1];
    for (int i = 0; i <= classes; i++) {
      breaks[i] = in.nonNegative("size-class edge");
      if (i > 0 && breaks[i] <= breaks[i - 1]) {
        throw in.error("size-class edge", "more than " + Tokens.format(breaks[i - 1]));
      }
    }
    return breaks;
  }

  private static double[][] mortalityShares(
      Tokens in, boolean byYear, int years, int fittedYears, int seasons) {
    double[][] shares = new double[years][];
    for (int year = 0; year < years; year++) {
      shares[year] = byYear || year == 0 ? in.reals("share of M in a season", seasons) : shares[0];
      double sum = Arrays.stream(shares[year]).sum();
      if (year < fittedYears && (sum < LEAST_SHARE_SUM - 1e-15 || sum > MOST_SHARE_SUM + 1e-15)) {
        throw in.error("shares of M in a year", "a sum of 1", Tokens.format(sum));
      }
    }
    return shares;
  }

  /** A repeated name gets the fleet's number, since results are named after fleets. */
  private static List<String> fleetNames(Tokens in, int fleets) {
    List<String> names = new ArrayList<>();
    for (int fleet = 0; fleet < fleets; fleet++) {
      String name = in.word("fleet name");
      while (names.contains(name)) {
        name += "_" + (fleet + 1);
      }
      names.add(name);
    }
    return names;
  }
}
