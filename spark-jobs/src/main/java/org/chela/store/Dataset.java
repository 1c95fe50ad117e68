package org.chela.store;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.chela.store.Frame.Column;
import org.jspecify.annotations.Nullable;

/**
 * A tidy dataset whose rows are records: the component {@code standardError} is the column {@code
 * standard_error}. Components are String, double, boolean, int or, where one may be missing,
 * Integer. A text or number column that an earlier version did not write is read as missing.
 */
public record Dataset<R extends Record>(DatasetFolder folder, Class<R> rowType) {
  public Frame frame(List<R> rows) {
    List<Column> columns = new ArrayList<>();
    for (RecordComponent component : rowType.getRecordComponents()) {
      String column = columnName(component);
      if (component.getType() == String.class) {
        columns.add(
            Column.of(
                column,
                rows.stream()
                    .map(row -> (String) Records.get(component, row))
                    .toArray(String[]::new)));
      } else {
        double[] numbers =
            rows.stream().mapToDouble(row -> number(Records.get(component, row))).toArray();
        columns.add(Column.of(column, type(component.getType()), numbers));
      }
    }
    return new Frame(columns);
  }

  public List<R> rows(Frame frame) {
    Constructor<R> constructor = Records.constructor(rowType);
    List<Column> columns =
        Arrays.stream(rowType.getRecordComponents()).map(each -> column(frame, each)).toList();
    List<R> rows = new ArrayList<>();
    for (int row = 0; row < frame.rowCount(); row++) {
      @Nullable Object[] values = new Object[columns.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = value(columns.get(i), row);
      }
      rows.add(Records.create(constructor, values));
    }
    return rows;
  }

  private static Column column(Frame frame, RecordComponent component) {
    String name = columnName(component);
    if (!frame.names().contains(name) && component.getType() == String.class) {
      return Column.of(name, Collections.nCopies(frame.rowCount(), "").toArray(String[]::new));
    }
    if (!frame.names().contains(name) && component.getType() == double.class) {
      double[] missing = new double[frame.rowCount()];
      Arrays.fill(missing, Double.NaN);
      return Column.of(name, Frame.Type.NUMBER, missing);
    }
    return frame.column(name);
  }

  private static @Nullable Object value(Column column, int row) {
    return switch (column.type()) {
      case TEXT -> column.texts()[row];
      case NUMBER -> column.numbers()[row];
      case FLAG -> column.numbers()[row] != 0;
      case INTEGER ->
          Double.isNaN(column.numbers()[row]) ? null : Integer.valueOf((int) column.numbers()[row]);
    };
  }

  private static String columnName(RecordComponent component) {
    return component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  private static Frame.Type type(Class<?> type) {
    if (type == double.class) {
      return Frame.Type.NUMBER;
    }
    return type == boolean.class ? Frame.Type.FLAG : Frame.Type.INTEGER;
  }

  private static double number(@Nullable Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
