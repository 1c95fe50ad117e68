package org.chela.nortonsound;

import static org.chela.nortonsound.spec.InputTables.YEAR;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.checks.Warnings;
import org.chela.input.Row;
import org.chela.nortonsound.spec.CompositionSource;
import org.chela.nortonsound.spec.InputTables;
import org.chela.nortonsound.spec.Stock;

/** Looks for observations at odds with the catches or with each other. Years are the model's. */
final class ObservationChecks {
  /** Small samples in fewer cells than this may be equal by chance. */
  private static final int FEWEST_CELLS = 3;

  private final InputTables tables;
  private final List<Stock.Catch> catches;
  private final Map<List<Object>, Integer> yearsByCells = new HashMap<>();

  ObservationChecks(InputTables tables, List<Stock.Catch> catches) {
    this.tables = tables;
    this.catches = catches;
  }

  void cpue(List<Row> rows, String column, String error) {
    tables.checks().index(rows, column, error);
    for (Row row : rows) {
      if (catchOf(row.year(YEAR)).summer() == 0) {
        sampledWithoutCatch(row, "summer", row.year(YEAR));
      }
    }
  }

  /** Catchability periods follow each other, so none should return after the next has begun. */
  void periods(List<Row> rows, String column) {
    List<Row> byYear =
        rows.stream().sorted(Comparator.comparingInt(row -> row.year(YEAR))).toList();
    List<Integer> periods = byYear.stream().map(row -> row.count(column)).toList();
    for (int i = 1; i < periods.size(); i++) {
      int period = periods.get(i);
      if (period != periods.get(i - 1) && periods.indexOf(period) < i) {
        warn(
            byYear.get(i),
            column
                + " returns to "
                + period
                + " after "
                + periods.get(i - 1)
                + "; one of them may be mistyped");
      }
    }
  }

  void composition(Row row, CompositionSource sampling, int year, double[] cells) {
    Stock.Catch removals = catchOf(year);
    if (sampling == CompositionSource.WINTER_RETAINED && removals.winter() == 0) {
      sampledWithoutCatch(row, "winter", year);
    } else if (sampling != CompositionSource.TRAWL
        && !sampling.isInWinter()
        && removals.summer() == 0) {
      sampledWithoutCatch(row, "summer", year);
    }
    Integer other = yearsByCells.put(List.of(sampling, Arrays.toString(cells)), year);
    if (other != null && Arrays.stream(cells).filter(cell -> cell > 0).count() >= FEWEST_CELLS) {
      warn(row, Warnings.copied("proportions", year, other));
    }
  }

  private void sampledWithoutCatch(Row row, String season, int year) {
    warn(
        row,
        "the "
            + season
            + " fishery is sampled in "
            + year
            + ", but its catch is 0; the catch may not have been entered");
  }

  private Stock.Catch catchOf(int year) {
    return catches.get(year - catches.get(0).year());
  }

  private void warn(Row row, String text) {
    tables.warnings().add(row.place() + ": " + text);
  }
}
