package org.chela.nortonsound;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.nortonsound.spec.CompositionSource;
import org.chela.nortonsound.spec.Configuration;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;
import org.chela.nortonsound.spec.Stock.Measure;

/** The parameters, with the report's bounds unless noted. One that no data inform is fixed. */
final class Parameters {
  private final ModelOptions options;
  private final Stock stock;
  private final List<Parameter> list = new ArrayList<>();

  private Parameters(ModelOptions options, Stock stock) {
    this.options = options;
    this.stock = stock;
  }

  static List<Parameter> of(ModelOptions options, Stock stock) {
    Parameters parameters = new Parameters(options, stock);
    parameters.abundance();
    parameters.biology();
    parameters.selectivity();
    parameters.retention();
    parameters.catchability();
    return List.copyOf(parameters.list);
  }

  static String deviation(int year) {
    return Quantities.indexed("rec_dev", year);
  }

  private void abundance() {
    add("log_n76", 9, 2, 15, true);
    for (int i = 1; i < Stock.CLASSES; i++) {
      add("a" + i, 2, 0, 10, true);
    }
    add("log_r0", 6.5, 2, 12, true);
    double most = options.configuration().isOf2019() ? 10 : 5;
    add("r1", 2, 0, most, true);
    // The data fix r2 - r1 tightly and r1 loosely; bounding each would bend that ridge.
    add("r2_minus_r1", 0, -most, most, true);
    for (int year = stock.firstYear(); year < stock.lastYear(); year++) {
      add(deviation(year), 0, -40, 40, true);
    }
  }

  private void biology() {
    add("log_molt_slope", -2.5, -5, -1, true);
    add("log_molt_l50", 4.8, 1, 5.5, true);
    add("growth_sigma", 5, 0, 30, true);
    add("growth_b1", 10, 0, 20, true);
    add("growth_b2", 8, 0, 20, true);
    if (options.configuration().hasOneMortality()) {
      add("m", 0.3, 0.02, 1, true);
    } else {
      add("m_multiplier", 3, 0, 5, true);
    }
  }

  private void selectivity() {
    // Every small slope selects all crab, which on the log scale is a long plateau.
    add(
        "trawl_slope",
        0.08,
        StrictMath.exp(-5),
        Math.E,
        sampled(each -> each.sampling() == CompositionSource.TRAWL));
    add("log_summer_slope", -2.5, -5, 1, true);
    boolean winter = sampled(each -> each.sampling() == CompositionSource.WINTER_POT);
    add("log_winter_slope", -2.5, -5, 1, winter);
    addSize("log_winter_l50", 4.8, winter);
    for (int i = 1; i <= options.configuration().freeWinterClasses(); i++) {
      add("winter_sel" + i, 0.5, 0, 1, winter);
    }
  }

  private void retention() {
    Configuration configuration = options.configuration();
    if (configuration.estimatesSummerRetention()) {
      logistic("log_ret1", each -> isRetainedInSummer(each) && !options.isLate(each.year()));
    }
    if (!configuration.isOf2019()) {
      logistic("log_ret2", each -> isRetainedInSummer(each) && options.isLate(each.year()));
    }
    if (configuration.estimatesWinterRetention()) {
      logistic(
          "log_winter_ret",
          each ->
              each.sampling() == CompositionSource.WINTER_RETAINED
                  && (configuration.isOf2019() || options.isLate(each.year())));
    }
  }

  private void catchability() {
    add("q_nmfs", 0.8, 0.1, 1, indexed(each -> each.series().equals("NMFS")));
    if (!options.configuration().isOf2019()) {
      add("q_nbs", 0.8, 0.1, 1, indexed(each -> each.series().equals("NBS")));
    }
    stock.indices().stream()
        .filter(each -> each.measure() == Measure.CPUE)
        .map(Stock.Index::series)
        .distinct()
        .forEach(period -> add("log_q" + period, -7, -20.5, 20, true));
    add("cpue_extra_var", 0.5, 0, 6, indexed(each -> each.measure() == Measure.CPUE));
  }

  /**
   * Retention rises from 5% to 95% within 44 mm. The report's bound of -5 allows 870 mm, where l50
   * hardly matters, and that opens a funnel.
   */
  private void logistic(String prefix, Predicate<Stock.LengthSample> informs) {
    add(prefix + "_slope", -0.8, -2, 1, sampled(informs));
    addSize(prefix + "_l50", 4.65, sampled(informs));
  }

  /**
   * The log size at which a gear's curve is a half, kept within the length classes. The report
   * allows 1 to 403 mm, but out there the curve is flat and a sampler wanders on a plateau.
   */
  private void addSize(String name, double start, boolean informed) {
    double[] midpoints = stock.classes().midpoints();
    double halfWidth = (midpoints[1] - midpoints[0]) / 2;
    double lower = StrictMath.log(Math.max(1, midpoints[0] - halfWidth));
    double upper = StrictMath.log(midpoints[Stock.CLASSES - 1] + halfWidth);
    add(name, lower < start && start < upper ? start : (lower + upper) / 2, lower, upper, informed);
  }

  private static boolean isRetainedInSummer(Stock.LengthSample composition) {
    return composition.sampling() == CompositionSource.SUMMER_RETAINED;
  }

  private boolean sampled(Predicate<Stock.LengthSample> test) {
    return stock.compositions().stream().anyMatch(test);
  }

  private boolean indexed(Predicate<Stock.Index> test) {
    return stock.indices().stream().anyMatch(test);
  }

  private void add(String name, double start, double lower, double upper, boolean informed) {
    list.add(new Parameter(name, start, lower, upper, informed ? 1 : -1));
  }
}
