package org.chela.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table held by column. A missing number is NaN here and null in Parquet. */
public record Frame(List<Column> columns) {
  /** How a column is stored. */
  public enum Type {
    NUMBER,
    INTEGER,
    FLAG,
    TEXT
  }

  /** A text column fills {@code texts}; any other fills {@code numbers}, a flag with 0 or 1. */
  public record Column(String name, Type type, double[] numbers, String[] texts) {
    public static Column of(String name, Type type, double[] numbers) {
      return new Column(name, type, numbers, new String[0]);
    }

    public static Column of(String name, String[] texts) {
      return new Column(name, Type.TEXT, new double[0], texts);
    }

    int size() {
      return Math.max(numbers.length, texts.length);
    }
  }

  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public double[] numbers(String name) {
    return column(name).numbers();
  }

  /** Some numeric columns by row, for {@code count} rows from the {@code first}. */
  public List<double[]> rows(List<String> names, int first, int count) {
    List<double[]> chosen = names.stream().map(this::numbers).toList();
    return IntStream.range(first, first + count)
        .mapToObj(row -> chosen.stream().mapToDouble(column -> column[row]).toArray())
        .toList();
  }

  public String[] texts(String name) {
    return column(name).texts();
  }

  Column column(String name) {
    return columns.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new StoreException("expected a column named " + name + ", found none"));
  }

  /** The rows of frames with the same columns, one after another. */
  public static Frame join(List<Frame> parts) {
    List<Column> joined = new ArrayList<>();
    for (int i = 0; !parts.isEmpty() && i < parts.get(0).columns.size(); i++) {
      int index = i;
      List<Column> pieces = parts.stream().map(part -> part.columns.get(index)).toList();
      joined.add(
          new Column(
              pieces.get(0).name(),
              pieces.get(0).type(),
              pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.numbers())).toArray(),
              pieces.stream().flatMap(piece -> Stream.of(piece.texts())).toArray(String[]::new)));
    }
    return new Frame(joined);
  }
}
