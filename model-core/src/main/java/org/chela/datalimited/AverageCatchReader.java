package org.chela.datalimited;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.chela.checks.TableChecks;
import org.chela.checks.Warnings;
import org.chela.input.Folder;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Settings;
import org.chela.input.Table;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.model.Quantities;

/**
 * Tier 5: OFL = (1 + bycatch ratio)*retained + crab bycatch + groundfish bycatch, each the mean of
 * a series over its own years.
 */
public final class AverageCatchReader implements ModelReader {
  private static final String RETAINED = "retained_t";
  private static final String RATIO = "bycatch_ratio";
  private static final List<String> SERIES =
      List.of(RETAINED, RATIO, "crab_bycatch_t", "groundfish_bycatch_t");
  private static final String CONFIDENTIAL = "CF";

  /** For the service loader. */
  public AverageCatchReader() {}

  @Override
  public String kind() {
    return "average-catch";
  }

  @Override
  public Model read(Folder folder, Settings settings) {
    Basics basics = Basics.read(kind(), settings, List.of("series", "summaries"));
    List<String> columns = new ArrayList<>(List.of("year"));
    columns.addAll(SERIES);
    InputFile file = folder.require(settings.text("series").orElse("tier5_series.csv"));
    List<Row> rows =
        Table.read(file, columns, List.of()).distinctRows("year", row -> row.year("year")).stream()
            .sorted(Comparator.comparingInt(row -> row.year("year")))
            .toList();
    List<Mean> means = new ArrayList<>();
    Map<String, String> facts = new LinkedHashMap<>();
    Warnings warnings = new Warnings();
    for (String series : SERIES) {
      List<Row> present = rows.stream().filter(row -> !row.isMissing(series)).toList();
      if (present.isEmpty()) {
        throw rows.get(0).invalid(series, "a value in some year, 0 if there is no such catch");
      }
      Mean mean = mean(series, present, folder, settings);
      means.add(mean);
      new TableChecks(warnings)
          .catches(present.stream().filter(row -> !row.is(series, CONFIDENTIAL)).toList(), series);
      facts.put(
          series,
          String.format(Locale.ROOT, "mean %.4g of %d years", mean.value(), present.size()));
      if (mean instanceof Mean.Published) {
        warnings.add(
            series
                + " has confidential values, so its mean is the published one and its bootstrap is"
                + " a lognormal with the published standard error");
      }
    }
    IntSummaryStatistics years =
        rows.stream().mapToInt(row -> row.year("year")).summaryStatistics();
    return new FormulaModel(
        basics.describe(5, years.getMin(), years.getMax(), facts, warnings.list()),
        value -> limits(means, value, basics.abcShare()));
  }

  private static Map<String, Double> limits(
      List<Mean> means, ToDoubleFunction<Mean> value, double abcShare) {
    double[] mean = means.stream().mapToDouble(value).toArray();
    double limit = (1 + mean[1]) * mean[0] + mean[2] + mean[3];
    Map<String, Double> limits = new LinkedHashMap<>();
    limits.put(Quantities.OFL, limit);
    limits.put(Quantities.OFL_RETAINED, mean[0]);
    limits.put(Quantities.ABC, abcShare * limit);
    return limits;
  }

  private static Mean mean(String series, List<Row> rows, Folder folder, Settings settings) {
    List<Double> known =
        rows.stream()
            .filter(row -> !row.is(series, CONFIDENTIAL))
            .map(row -> row.number(series, "a number that is not negative, or CF", v -> v >= 0))
            .toList();
    if (known.size() == rows.size()) {
      return new Mean.Known(known);
    }
    Row withheld = rows.stream().filter(r -> r.is(series, CONFIDENTIAL)).findFirst().orElseThrow();
    String name = settings.text("summaries").orElse("tier5_summaries.csv");
    Row summary =
        folder.find(name).stream()
            .map(file -> Table.read(file, "series", "n", "mean", "se"))
            .flatMap(
                table -> table.distinctRows("series", r -> r.choice("series", SERIES)).stream())
            .filter(row -> row.is("series", series))
            .findFirst()
            .orElseThrow(
                () -> withheld.invalid(series, "a number, or this series' mean in " + name));
    if (summary.count("n") != rows.size()) {
      throw summary.invalid("n", rows.size() + ", the number of years that " + series + " has");
    }
    double least = known.stream().reduce(0.0, Double::sum) / rows.size();
    // The 1% allows for the rounding of a published mean.
    double mean =
        summary.number(
            "mean",
            "a positive mean that is no less than the known values alone make it",
            value -> value > 0 && value >= 0.99 * least);
    return new Mean.Published(rows.size(), mean, summary.nonNegative("se"));
  }
}
