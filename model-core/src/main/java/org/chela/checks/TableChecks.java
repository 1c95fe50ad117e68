package org.chela.checks;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.chela.input.Row;

/** Looks for slips in the yearly series of a CSV table. Every row given must have its value. */
public record TableChecks(Warnings warnings) {
  private static final String YEAR = "year";

  /** Checks one series of catches. */
  public void catches(List<Row> rows, String column) {
    findOutliers(byYear(rows), column, Outlier::ofCatch);
  }

  /** Checks one abundance index, with its column of CVs or standard errors. */
  public void index(List<Row> rows, String column, String error) {
    List<Row> series = byYear(rows);
    findOutliers(series, column, Outlier::of);
    findOutliers(series, error, Outlier::of);
    for (int i = 1; i < series.size(); i++) {
      Row row = series.get(i);
      Row before = series.get(i - 1);
      if (row.nonNegative(column) == before.nonNegative(column)
          && row.nonNegative(error) == before.nonNegative(error)) {
        warnings.add(
            row.place()
                + ": "
                + Warnings.copied(column + " and " + error, row.year(YEAR), before.year(YEAR)));
      }
    }
  }

  private void findOutliers(List<Row> rows, String column, Function<double[], List<Outlier>> test) {
    double[] values = rows.stream().mapToDouble(row -> row.nonNegative(column)).toArray();
    for (Outlier outlier : test.apply(values)) {
      warnings.add(
          rows.get(outlier.position()).place()
              + ": column "
              + column
              + ", "
              + outlier.describe("value"));
    }
  }

  private static List<Row> byYear(List<Row> rows) {
    return rows.stream().sorted(Comparator.comparingInt(row -> row.year(YEAR))).toList();
  }
}
