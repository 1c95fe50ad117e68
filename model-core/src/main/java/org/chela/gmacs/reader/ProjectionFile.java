package org.chela.gmacs.reader;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Management.Economics;
import org.chela.gmacs.spec.Management.StockRecruit;
import org.chela.gmacs.spec.Management.Windows;
import org.chela.gmacs.spec.Management.Yearly;
import org.chela.gmacs.spec.YearRange;
import org.chela.input.Settings;
import org.chela.model.Description.Rule;

/** Reads the projection file. */
final class ProjectionFile {
  private static final String ST_MATTHEW = "St_Matthew_Island_blue_king_crab";
  private static final String FIRST_YEAR = "first year for mean ";
  private static final List<String> RECRUITMENT =
      List.of("resample", "ricker", "beverton-holt", "mean");
  private static final double RANDOM_BELOW = -998;

  /** The keys of the levels, by projection type. */
  private static final List<String> LEVELS = List.of("f", "f-shares", "fmsy-shares");

  private static final List<StockRecruit> CURVES =
      List.of(
          StockRecruit.CONSTANT,
          StockRecruit.RICKER,
          StockRecruit.BEVERTON_HOLT,
          StockRecruit.CONSTANT);

  /** The values between the fleets' flags and the last projection year. */
  private static final int REFERENCE_POINT_VALUES = 20;

  private final Tokens in;
  private final Dimensions dimensions;

  private final Dialect dialect;

  private final Map<String, String> projection = new HashMap<>();
  private final Set<Yearly> yearly = EnumSet.noneOf(Yearly.class);

  ProjectionFile(Tokens in, Dialect dialect, Dimensions dimensions) {
    this.dialect = dialect;
    this.in = in;
    this.dimensions = dimensions;
  }

  /**
   * Looks ahead for the number of projection years, on which the control file may depend.
   *
   * @return 0 if there is no such year in its place; {@link #read} then names the fault
   */
  static int years(TokenizedFile file, Dialect dialect, Dimensions dimensions) {
    int place =
        (dialect.has(Field.ECONOMICS) ? 2 : 1) + dimensions.fleets() + REFERENCE_POINT_VALUES;
    int years =
        place < file.tokens().size()
            ? (int) file.tokens().get(place).value() - dimensions.dataLastYear()
            : 0;
    return years > 0 && years <= Limits.YEARS ? years : 0;
  }

  Management read(RunFile run, boolean wanted, boolean meanSexRatio) {
    in.section("reference points");
    in.flag("compute MSY");
    boolean economic = dialect.has(Field.ECONOMICS) && in.flag("compute MEY");
    List<Boolean> directed =
        in.integers("fixed-F flag of a fleet", dimensions.fleets(), 0, 1).stream()
            .map(flag -> flag == 0)
            .toList();
    if (wanted && !directed.contains(true)) {
      throw in.error("fixed-F flags", "a 0 for at least one directed fleet", "none");
    }
    Windows referenceWindows = windows(true);
    double target = in.real("target spawning-per-recruit ratio", 0, 1);
    int tier = wanted ? in.integer("tier", 3, 4) : in.integer("tier");

    double alpha = in.real("alpha", 0, 1);
    double beta = in.real("beta", 0, 1);
    double gamma = in.nonNegative("gamma");
    Rule rule = new Rule(tier, alpha, beta, in.real("ABC as a share of the OFL", 0, 1));
    in.flag("yield-curve flag");
    in.section("projections");
    projection.put("years", "" + run.projectionYears().orElseGet(this::years));
    boolean byMultiple = strategies();
    Windows projectionWindows = windows(false);
    recruitment();
    limits(byMultiple, run.labels().stock());
    boolean hasPrices =
        economic || (dialect.has(Field.ECONOMICS) && !dialect.has(Change.OPTIONAL_ECONOMICS));
    Optional<Economics> economics =
        hasPrices ? Optional.of(economics(meanSexRatio)) : Optional.empty();
    in.integer("maximum draws");
    in.integer("diagnostics flag");
    in.end();
    return new Management(
        wanted,
        rule,
        directed,
        target,
        gamma,
        !dialect.has(Field.MEAN_RECRUITS_BY_SEX),
        referenceWindows,
        projectionWindows,
        yearly,
        economic ? economics : Optional.empty(),
        Settings.of(projection));
  }

  private Economics economics(boolean meanSexRatio) {
    in.section("economics");
    Economics economics =
        new Economics(
            in.reals("price of a size class", dimensions.classes()),
            in.reals("days per unit of F", dimensions.fleets()),
            in.reals("cost per day", dimensions.fleets()),
            CURVES.get(in.index("recruitment option", CURVES.size())),
            meanSexRatio);
    in.section("projections");
    return economics;
  }

  private int years() {
    int last = dimensions.dataLastYear();
    return in.integer("last year", last, last + Limits.YEARS) - last;
  }

  /** Whether the levels are multiples of some F, which no limit lowers. */
  private boolean strategies() {
    boolean listed = dialect.has(Field.STRATEGY_LIST);
    int type = listed ? in.index("projection type", LEVELS.size()) : 0;
    if (type == LEVELS.size() - 1) {
      dialect.require(Change.FMSY_PROJECTIONS, in, "projection type");
    }
    int count = in.integer("number of strategies", 0, Limits.SERIES);
    double[] levels = listed ? in.reals("level of a strategy", count) : range(count);
    if (levels.length > 0) {
      projection.put(LEVELS.get(type), joined(levels));
    }
    projection.put("bycatch", "" + in.flag("bycatch flag"));
    projection.put("replicates", "" + in.integer("replicates per draw", 0, Limits.ROWS));
    in.real("fixed BMSY");
    return type > 0;
  }

  private double[] range(int count) {
    double lowest = in.nonNegative("lowest F");
    double step = (in.nonNegative("highest F") - lowest) / Math.max(count - 1, 1);
    return IntStream.range(0, count).mapToDouble(i -> lowest + i * step).toArray();
  }

  private void recruitment() {
    String kind = RECRUITMENT.get(in.index("future recruitment", RECRUITMENT.size()));
    projection.put("recruitment", kind);
    projection.put("lag", "" + in.integer("time to recruitment", 0, Limits.YEARS));
    int last = dimensions.dataLastYear();
    int first = in.integer("first year to resample", dimensions.firstYear(), last);
    projection.put("resample-from", "" + first);
    int end = in.integer("last year to resample");
    if (end < first || (end > last && !dialect.has(Change.PROJECTION_YEARS))) {
      throw in.error("last year to resample", "a whole number from " + first + " to " + last);
    }
    projection.put("resample-to", "" + Math.min(end, last));
    double mean = in.real("mean recruitment");
    double sigma = in.real("recruitment standard deviation");
    if (kind.equals("mean")) {
      projection.put("mean-recruitment", "" + mean);
    }
    // GMACS draws no variability about a given mean.
    projection.put("sigma", kind.equals("mean") ? "0" : "" + sigma);
    projection.put("autocorrelation", "" + in.real("recruitment autocorrelation"));
    double firstDeviation = in.real("first recruitment deviation");
    if (firstDeviation >= RANDOM_BELOW) {
      projection.put("first-deviation", "" + firstDeviation);
    }
  }

  /** GMACS knows St Matthew's state strategy alone. Where stocks have no name, all get it. */
  private void limits(boolean byMultiple, String stock) {
    boolean federal = in.flag("apply the control rule");
    projection.put("cap", "" + (federal && !byMultiple));
    boolean listed = dialect.has(Field.STRATEGY_LIST);
    boolean state = listed ? in.flag("apply the state strategy") : federal;
    double[] weights =
        in.reals(
            "state parameter",
            listed ? in.integer("number of state parameters", 0, Limits.SERIES) : 2);
    if (state && (!listed || stock.equals(ST_MATTHEW)) && weights.length >= 2) {
      projection.put("state-strategy", "st-matthew");
      projection.put("state-weights", joined(Arrays.copyOf(weights, 2)));
    }
  }

  private static String joined(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
  }

  /** A first year of 0 means the last year for the reference points' M, seasons and selectivity. */
  private Windows windows(boolean reference) {
    int first =
        dialect.has(Field.WHOLE_WINDOWS) ? dimensions.firstYear() : dimensions.dataLastYear();
    int recent = reference ? dimensions.dataLastYear() : first;
    YearRange recruitment = window("recruitment", first, reference);
    YearRange sexRatio = window("sex ratio", first, false);
    YearRange fishing = window("F", first, false);
    YearRange mortality =
        reference ? window("M", recent, false) : signedWindow("M", recent, Yearly.MORTALITY);
    YearRange seasons = window("season lengths", recent, false);
    String field = "year of growth";
    int growth =
        year(
            field,
            reference ? in.integer(field) : signed(field, Yearly.GROWTH),
            dimensions.dataLastYear(),
            dimensions.firstYear());
    YearRange selectivity =
        reference
            ? window("selectivity", recent, false)
            : signedWindow("selectivity", recent, Yearly.SELECTIVITY);
    return new Windows(
        recruitment,
        sexRatio,
        fishing,
        mortality,
        seasons,
        new YearRange(growth, growth),
        selectivity);
  }

  /** With {@code secondYearCode}, a first year of -1 is the model's second. */
  private YearRange window(String process, int defaultFirst, boolean secondYearCode) {
    int written = in.integer(FIRST_YEAR + process);
    return windowFrom(
        process,
        secondYearCode && written == -1 ? dimensions.firstYear() + 1 : written,
        defaultFirst);
  }

  private YearRange signedWindow(String process, int defaultFirst, Yearly ifNegative) {
    return windowFrom(process, signed(FIRST_YEAR + process, ifNegative), defaultFirst);
  }

  private YearRange windowFrom(String process, int written, int defaultFirst) {
    int first = year(FIRST_YEAR + process, written, defaultFirst, dimensions.firstYear());
    String field = "last year for mean " + process;
    return in.located(
        new YearRange(first, year(field, in.integer(field), dimensions.dataLastYear(), first)));
  }

  /** From 2.20.39, a minus sign gives each projected year its own values. */
  private int signed(String field, Yearly ifNegative) {
    int written = in.integer(field);
    if (written >= 0 || !dialect.has(Change.PROJECTION_YEARS)) {
      return written;
    }
    yearly.add(ifNegative);
    return -written;
  }

  private int year(String field, int written, int fallback, int earliest) {
    int year = written == 0 ? fallback : written;
    if (year < earliest || year > dimensions.dataLastYear()) {
      throw in.error(field, "0, or a year from " + earliest + " to " + dimensions.dataLastYear());
    }
    return year;
  }
}
