package org.chela.nortonsound.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chela.input.Settings;
import org.chela.model.Description;

/**
 * The settings of an analysis.
 *
 * @param mortality the fixed M of the small classes, or the median of the prior on M
 * @param retentionChange the first year of the later retention curves
 * @param lastTargetYear the last year of BMSY's mean, if the model goes on beyond it
 * @param winterShare the winter fisheries' share of the OFL
 * @param bothWinterShells whether old-shell crab count in the winter retained likelihood
 */
public record ModelOptions(
    String name,
    Configuration configuration,
    double mortality,
    double mortalityPriorCv,
    double handlingMortality,
    int retentionChange,
    int firstTargetYear,
    int lastTargetYear,
    int firstMeanFishingYear,
    double winterShare,
    boolean bothWinterShells,
    Description.Rule rule) {
  public static final String MORTALITY = "natural-mortality";
  public static final String PRIOR_CV = "mortality-prior-cv";
  public static final String RETENTION_CHANGE = "retention-change-year";
  public static final String FIRST_TARGET_YEAR = "bmsy-first-year";
  public static final String LAST_YEAR = "last-year";
  public static final String WINTER_YEAR = "winter-year";
  private static final String WINTER_SHELLS = "winter-retained-shells";

  private static final List<String> KEYS =
      List.of(
          "name",
          "configuration",
          MORTALITY,
          PRIOR_CV,
          "handling-mortality",
          RETENTION_CHANGE,
          FIRST_TARGET_YEAR,
          "mean-f-first-year",
          "winter-share",
          WINTER_SHELLS,
          "abc-buffer",
          LAST_YEAR,
          WINTER_YEAR);

  public static ModelOptions read(Settings settings) {
    List<String> keys = new ArrayList<>(KEYS);
    InputTables.NAMES.forEach(table -> keys.add(InputTables.key(table)));
    settings.allowOnly(keys);
    List<String> labels = Stream.of(Configuration.values()).map(each -> each.label).toList();
    String label = settings.choice("configuration", labels);
    Configuration configuration =
        Stream.of(Configuration.values())
            .filter(each -> each.label.equals(label))
            .findFirst()
            .orElseThrow();
    refuseUnused(settings, configuration);
    return new ModelOptions(
        settings.text("name").orElse("Norton Sound red king crab, model " + configuration.label),
        configuration,
        rate(settings, MORTALITY, 0.18),
        rate(settings, PRIOR_CV, 0.5),
        share(settings, "handling-mortality", 0.2),
        settings.integer(RETENTION_CHANGE, 2008, 1800, 2999),
        settings.integer(FIRST_TARGET_YEAR, 1980, 1800, 2999),
        Integer.MAX_VALUE,
        settings.integer("mean-f-first-year", 1994, 1800, 2999),
        share(settings, "winter-share", 0.16),
        settings.choice(WINTER_SHELLS, List.of("new", "both")).equals("both"),
        new Description.Rule(4, 0.1, 0.25, 1 - share(settings, "abc-buffer", 0.3)));
  }

  /** The same options, with BMSY's mean ending in a year at the latest. */
  public ModelOptions withTargetThrough(int year) {
    return new ModelOptions(
        name,
        configuration,
        mortality,
        mortalityPriorCv,
        handlingMortality,
        retentionChange,
        firstTargetYear,
        Math.min(year, lastTargetYear),
        firstMeanFishingYear,
        winterShare,
        bothWinterShells,
        rule);
  }

  /** Whether a year has the later retention curves. The 2019 models have one period. */
  public boolean isLate(int year) {
    return !configuration.isOf2019() && year >= retentionChange;
  }

  private static void refuseUnused(Settings settings, Configuration configuration) {
    List<String> unused = new ArrayList<>();
    if (configuration != Configuration.MODEL_23_1) {
      unused.add(PRIOR_CV);
    }
    if (configuration == Configuration.MODEL_23_0) {
      unused.add(MORTALITY);
    }
    if (configuration.isOf2019()) {
      unused.addAll(List.of(RETENTION_CHANGE, InputTables.key(InputTables.DISCARDS)));
    }
    if (!configuration.estimatesWinterRetention()) {
      unused.add(WINTER_SHELLS);
    }
    for (String key : unused) {
      if (settings.text(key).isPresent()) {
        throw settings.invalid(
            key, "nothing, as model " + configuration.label + " does not use it");
      }
    }
  }

  private static double rate(Settings settings, String key, double fallback) {
    double value = settings.number(key, fallback);
    if (value <= 0 || value > 2) {
      throw settings.invalid(key, "a number above 0 and at most 2");
    }
    return value;
  }

  private static double share(Settings settings, String key, double fallback) {
    double value = settings.number(key, fallback);
    if (value < 0 || value > 1) {
      throw settings.invalid(key, "a share from 0 to 1");
    }
    return value;
  }
}
