package org.chela.gmacs.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Management.Windows;
import org.chela.gmacs.spec.YearRange;
import org.chela.input.Settings;
import org.chela.model.Description.Rule;

/** Reads the projection file. */
final class ProjectionFile {
  private static final String ST_MATTHEW = "St_Matthew_Island_blue_king_crab";
  private static final List<String> RECRUITMENT =
      List.of("resample", "ricker", "beverton-holt", "mean");
  private static final double RANDOM_BELOW = -998;

  private final Tokens in;
  private final Dimensions dimensions;

  private final Dialect dialect;

  private final Map<String, String> projection = new HashMap<>();

  ProjectionFile(Tokens in, Dialect dialect, Dimensions dimensions) {
    this.dialect = dialect;
    this.in = in;
    this.dimensions = dimensions;
  }

  Management read(String stock, boolean wanted) {
    in.section("reference points");
    in.flag("compute MSY");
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
    boolean byMultiple = strategies();
    Windows projectionWindows = windows(false);
    recruitment();
    limits(byMultiple, stock);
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
        Settings.of(projection));
  }

  private boolean strategies() {
    int last = dimensions.dataLastYear();
    projection.put("years", "" + (in.integer("last year", last, last + Limits.YEARS) - last));
    boolean listed = dialect.has(Field.STRATEGY_LIST);
    boolean byMultiple = listed && in.integer("projection type", 1, 2) == 2;
    int count = in.integer("number of strategies", 0, Limits.SERIES);
    double[] levels = listed ? in.reals("level of a strategy", count) : range(count);
    if (levels.length > 0) {
      projection.put(byMultiple ? "f-shares" : "f", joined(levels));
    }
    projection.put("bycatch", "" + in.flag("bycatch flag"));
    projection.put("replicates", "" + in.integer("replicates per draw", 0, Limits.ROWS));
    in.real("fixed BMSY");
    return byMultiple;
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
    projection.put("resample-to", "" + in.integer("last year to resample", first, last));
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
    List<YearRange> windows = new ArrayList<>();
    windows.add(window("recruitment", first, reference));
    windows.add(window("sex ratio", first, false));
    windows.add(window("F", first, false));
    windows.add(window("M", recent, false));
    windows.add(window("season lengths", recent, false));
    int growth = year("year of growth", dimensions.dataLastYear(), dimensions.firstYear(), false);
    YearRange selectivity = window("selectivity", recent, false);
    return new Windows(
        windows.get(0),
        windows.get(1),
        windows.get(2),
        windows.get(3),
        windows.get(4),
        new YearRange(growth, growth),
        selectivity);
  }

  private YearRange window(String process, int defaultFirst, boolean secondYearCode) {
    int first =
        year(
            "first year for mean " + process, defaultFirst, dimensions.firstYear(), secondYearCode);
    return in.located(
        new YearRange(
            first, year("last year for mean " + process, dimensions.dataLastYear(), first, false)));
  }

  private int year(String field, int fallback, int earliest, boolean secondYearCode) {
    int written = in.integer(field);
    int year = written == 0 ? fallback : secondYearCode && written == -1 ? earliest + 1 : written;
    if (year < earliest || year > dimensions.dataLastYear()) {
      throw in.error(field, "0, or a year from " + earliest + " to " + dimensions.dataLastYear());
    }
    return year;
  }
}
