package org.chela.gmacs.writer;

import java.util.List;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.gmacs.spec.Growth.Tables;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.writer.Transcript.FieldValue;
import org.chela.input.InputException;

/**
 * From 2.20.39, yearly weights and fixed tables run through the projection years. Those years get
 * the values of the year after the last.
 */
record ProjectedTables(Transcript values, Specification spec) {
  private static final String WEIGHTS = "weight at size";
  private static final int BY_YEAR = 3;

  /** How many years the model projects. */
  static int years(Specification spec) {
    return spec.management().projection().integer("years", 0, 0, Integer.MAX_VALUE);
  }

  void extend() {
    if (Transcript.whole(values.peek(WEIGHTS, "method").get(0)) == BY_YEAR) {
      weights();
    }
    for (int sex = 0; sex < spec.dimensions().sexes(); sex++) {
      Growth growth = spec.biology().growth().get(sex);
      String name = Dimensions.sexName(sex);
      int classes = spec.dimensions().classesBySex().get(sex);
      tables(name + " growth matrix", growth.tables(), classes);
      tables(name + " molting table", growth.molting().tables(), classes);
      tables(name + " maturing table", growth.maturing().tables(), classes);
    }
  }

  private void weights() {
    Dimensions dimensions = spec.dimensions();
    int written = dimensions.dataLastYear() - dimensions.firstYear() + 2;
    int wanted = dimensions.years() + years(spec) + 1;
    if (wanted < written) {
      throw new InputException(
          "yearly weights would be lost, since the peel is longer than the projection");
    }
    List<FieldValue> all = values.remove(WEIGHTS, "weight");
    for (int state = 0; state < dimensions.sexes() * dimensions.maturities(); state++) {
      for (int year = 0; year < wanted; year++) {
        addRow(
            WEIGHTS,
            "weight",
            all,
            state * written + Math.min(year, written - 1),
            dimensions.classes());
      }
    }
  }

  private void tables(String section, Tables<?> tables, int classes) {
    if (tables.tables().isEmpty()) {
      return;
    }
    Dimensions dimensions = spec.dimensions();
    int after = dimensions.dataLastYear() + 1;
    List<Integer> written = Tables.periods(tables.blocks(), dimensions, after);
    Dimensions projected = dimensions.withHorizon(years(spec));
    int wanted = Tables.periods(tables.blocks(), projected, projected.lastVaryingYear() + 1).size();
    int last = written.indexOf(tables.periods().get(tables.period(after, dimensions)));
    List<FieldValue> all = values.peek(section, "probability");
    int rows = all.size() / written.size() / classes;
    for (int row = 0; row < (wanted - written.size()) * rows; row++) {
      addRow(section, "probability", all, last * rows + row % rows, classes);
    }
  }

  private void addRow(String section, String field, List<FieldValue> table, int row, int columns) {
    values.add(
        section,
        field,
        table.subList(row * columns, (row + 1) * columns).stream().map(FieldValue::text).toList());
  }
}
