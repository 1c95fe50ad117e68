package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.chela.checks.FileLine;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Dimensions.SeasonType;
import org.chela.gmacs.spec.Dimensions.Seasons;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.Sample;

/** The model's axes, which open the data file, or from 3.00.01 stand in gmacs.dat. */
public record DimensionsReader(Tokens in, Dialect dialect) {
  private static final double LEAST_SHARE_SUM = 0.999999;
  private static final double MOST_SHARE_SUM = 1.0000001;

  private record Years(int first, int last, FileLine place) {
    int count() {
      return last - first + 1;
    }
  }

  private record Structure(int sexes, int shells, int maturities, int classes) {}

  public Dimensions inDataFile(int peel) {
    Years years = years(peel);
    int seasons = seasonCount();
    int fleets = fleetCount();
    Structure structure = structure(years, seasons);
    List<Integer> calendar = calendar(seasons);
    List<Integer> classesBySex = classesBySex(structure);
    double[] breaks = breaks(structure.classes());
    double[][] shares =
        mortalityShares(years, years.count() - peel, seasons, "on line " + years.place().line());
    List<String> names = fleetNames(fleets);
    Dimensions whole =
        dimensions(
            years,
            structure,
            seasons(types(seasons), shares, calendar),
            names,
            breaks,
            classesBySex);
    return in.places().replace(whole, whole.peeled(peel));
  }

  /** Before any peel. The shares of M are 0 until {@link #withMortalityShares} reads them. */
  public Dimensions inRunFile() {
    Years years = years(0);
    int seasons = seasonCount();
    Structure structure = structure(years, seasons);
    double[] breaks = breaks(structure.classes());
    List<Integer> classesBySex = classesBySex(structure);
    List<String> names = fleetNames(fleetCount());
    return dimensions(
        years,
        structure,
        seasons(types(seasons), new double[years.count()][seasons], calendar(seasons)),
        names,
        breaks,
        classesBySex);
  }

  /** Reads the shares of M from the control file, which has them from 3.00.01. */
  public Dimensions withMortalityShares(DataFile data) {
    in.section("shares of M by season");
    Dimensions bare = data.dimensions();
    Years years =
        new Years(bare.firstYear(), bare.dataLastYear(), in.places().of(bare).orElseThrow());
    Dimensions dimensions =
        bare.withMortalityShares(
            mortalityShares(years, years.count(), bare.seasons().count(), "in " + years.place()));
    data.catches().stream()
        .flatMap(List::stream)
        .map(CatchRow::sample)
        .filter(sample -> dimensions.isFitted(sample.year()))
        .forEach(sample -> checkPulse(in, dimensions, sample));
    return in.places().replace(bare, dimensions);
  }

  /** A catch that is taken at once leaves no time for natural mortality. */
  static void checkPulse(Tokens in, Dimensions dimensions, Sample caught) {
    double share = dimensions.mortalityShare(caught.year(), caught.season());
    if (dimensions.seasons().types().get(caught.season()).isPulse() && share > 0) {
      throw in.error(
          "season",
          "no natural mortality in an instantaneous season with catch",
          "a share of "
              + Tokens.format(share)
              + " in season "
              + (caught.season() + 1)
              + " of "
              + caught.year());
    }
  }

  private Dimensions dimensions(
      Years years,
      Structure structure,
      Seasons seasons,
      List<String> names,
      double[] breaks,
      List<Integer> classesBySex) {
    Dimensions dimensions =
        new Dimensions(
            years.first(),
            years.last(),
            years.last(),
            0,
            seasons,
            names,
            structure.maturities(),
            structure.shells(),
            breaks,
            classesBySex);
    in.places().put(dimensions, years.place());
    return dimensions;
  }

  private static Seasons seasons(
      List<SeasonType> types, double[][] shares, List<Integer> calendar) {
    return new Seasons(
        types, shares, calendar.get(0), calendar.get(1), calendar.get(2), calendar.get(3));
  }

  private Years years(int peel) {
    in.section("dimensions");
    int first = in.integer("first year", 1, Limits.LATEST_YEAR);
    int last =
        in.integer(
            "last year (two after the first, more if peeled)",
            first + peel + 2,
            first + Limits.YEARS - 1);
    return new Years(first, last, in.place());
  }

  private int seasonCount() {
    return in.integer("number of seasons", 1, Limits.SEASONS);
  }

  private int fleetCount() {
    return in.integer("number of fleets", 1, Limits.FLEETS);
  }

  private Structure structure(Years years, int seasons) {
    int sexes = in.integer("number of sexes", 1, 2);
    int shells = in.integer("number of shell conditions", 1, 2);
    int maturities = in.integer("number of maturity states", 1, 2);
    int classes = in.integer("number of size classes", 2, Limits.CLASSES);
    long cells = (long) years.count() * seasons * sexes * shells * maturities * classes;
    if (cells > Limits.CELLS) {
      throw in.error("years x seasons x groups x classes", "at most " + Limits.CELLS, "" + cells);
    }
    return new Structure(sexes, shells, maturities, classes);
  }

  private List<Integer> calendar(int seasons) {
    return Stream.of("recruitment", "growth", "spawning biomass", "reported numbers")
        .map(event -> in.index("season of " + event, seasons))
        .toList();
  }

  private List<Integer> classesBySex(Structure structure) {
    List<Integer> classes =
        in.integers("size classes of a sex", structure.sexes(), 2, structure.classes());
    if (Collections.max(classes) != structure.classes()) {
      throw in.error("size classes of a sex", structure.classes() + " for one of the sexes");
    }
    return classes;
  }

  private double[] breaks(int classes) {
    return edges(in, "size-class edge", classes);
  }

  /** The rising edges of so many size bins. */
  static double[] edges(Tokens in, String field, int bins) {
    double[] edges = new double[bins + 1];
    for (int i = 0; i <= bins; i++) {
      edges[i] = in.nonNegative(field);
      if (i > 0 && edges[i] <= edges[i - 1]) {
        throw in.error(field, "more than " + Tokens.format(edges[i - 1]));
      }
    }
    return edges;
  }

  private List<SeasonType> types(int seasons) {
    List<SeasonType> types = new ArrayList<>();
    for (int season = 0; season < seasons; season++) {
      SeasonType type = in.code("season type", SeasonType.values());
      if (type == SeasonType.SEPARATELY_AVERAGED) {
        dialect.require(Change.SEPARATELY_AVERAGED_SEASONS, in, "season type");
      } else if (type == SeasonType.EXPLOITATION_RATE) {
        in.warn(
            "in a season of type 2, F is the share of the selected crab that is captured"
                + Dialect.unlike(dialect.version(), "leaves no survivors"));
      }
      types.add(type);
    }
    return types;
  }

  /** The first {@code checked} years must sum to 1; {@code where} locates the last year. */
  private double[][] mortalityShares(Years years, int checked, int seasons, String where) {
    boolean byYear = in.integer("season-length layout", 1, 2) == 2;
    if (byYear) {
      String reason =
          "one for each year from "
              + years.first()
              + " to the last year, "
              + years.last()
              + ", "
              + where;
      in.expect(
          List.of(CountedTable.implied("shares of M by season", years.count(), seasons, reason)));
    }
    double[][] shares = new double[years.count()][];
    for (int year = 0; year < shares.length; year++) {
      shares[year] = byYear || year == 0 ? in.reals("share of M in a season", seasons) : shares[0];
      double sum = Arrays.stream(shares[year]).sum();
      if (year < checked && (sum < LEAST_SHARE_SUM - 1e-15 || sum > MOST_SHARE_SUM + 1e-15)) {
        throw in.error("shares of M in a year", "a sum of 1", Tokens.format(sum));
      }
    }
    return shares;
  }

  /** A repeated name gets the fleet's number, since results are named after fleets. */
  private List<String> fleetNames(int fleets) {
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
