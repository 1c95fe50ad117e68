package org.chela.nortonsound;

import static org.chela.nortonsound.spec.InputTables.YEAR;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;
import org.chela.nortonsound.spec.InputTables;
import org.chela.nortonsound.spec.Stock;

/** Reads the summer and winter catches. Every year needs a row in both, even if it is zero. */
final class SeasonalCatchReader {
  private static final String CRAB = "retained_crab";
  private static final String POUNDS = "retained_lb";
  private static final String TIME = "mid_fishery_yr";
  private static final String COMMERCIAL = "commercial_retained_crab";
  private static final String KEPT = "subsistence_retained_crab";
  private static final String CAUGHT = "subsistence_caught_crab";

  private SeasonalCatchReader() {}

  static List<Stock.Catch> read(InputTables tables) {
    InputFile summerFile = tables.file(InputTables.SUMMER);
    InputFile winterFile = tables.file(InputTables.WINTER);
    TreeMap<Integer, Row> summer = new TreeMap<>();
    for (Row row : InputTables.yearly(Table.read(summerFile, YEAR, CRAB, POUNDS, TIME))) {
      summer.put(row.year(YEAR), row);
    }
    TreeMap<Integer, Row> winter = new TreeMap<>();
    Table winterTable = Table.read(winterFile, YEAR, COMMERCIAL, KEPT, CAUGHT);
    for (Row row : winterTable.distinctRows(YEAR, tables::winterYear)) {
      winter.put(tables.winterYear(row), row);
    }
    List<Stock.Catch> catches = new ArrayList<>();
    int last = Math.max(summer.lastKey(), winter.lastKey());
    for (int year = Math.min(summer.firstKey(), winter.firstKey()); year <= last; year++) {
      Stock.Catch removals =
          join(year, row(summer, summerFile, year), row(winter, winterFile, year));
      double meanWeight = removals.summerWeight() * 1000 / removals.summer();
      if (meanWeight < 1 || meanWeight > 6) {
        tables
            .warnings()
            .add(
                row(summer, summerFile, year).place()
                    + ": retained_lb over retained_crab is not between 1 and 6 lb a crab; one of them may be in another unit");
      }
      catches.add(removals);
    }
    tables.checks().catches(List.copyOf(summer.values()), CRAB);
    tables.checks().catches(winterTable.rows(), COMMERCIAL);
    tables.checks().catches(winterTable.rows(), KEPT);
    tables
        .checks()
        .catches(
            winterTable.rows().stream().filter(row -> !row.isMissing(CAUGHT)).toList(), CAUGHT);
    return List.copyOf(catches);
  }

  private static Row row(Map<Integer, Row> rows, InputFile file, int year) {
    Row row = rows.get(year);
    if (row == null) {
      throw new InputException(
          file.name() + ": expected a row for " + year + ", with 0 for no catch, found none");
    }
    return row;
  }

  private static Stock.Catch join(int year, Row summer, Row winter) {
    int kept = winter.count(KEPT);
    double caught = winter.isMissing(CAUGHT) ? Double.NaN : winter.count(CAUGHT);
    if (caught < kept) {
      throw winter.invalid(CAUGHT, "at least the " + kept + " retained");
    }
    double time =
        summer.count(CRAB) == 0 && summer.isMissing(TIME)
            ? 0
            : summer.number(TIME, MalePopulation.SUMMER_TIME, MalePopulation::isInSummer);
    return new Stock.Catch(
        year,
        winter.count(COMMERCIAL) / 1e3,
        kept / 1e3,
        caught / 1e3,
        summer.count(CRAB) / 1e3,
        summer.nonNegative(POUNDS) / 1e6,
        time);
  }
}
