package org.chela.gmacs.reader.text;

import java.util.OptionalInt;
import org.chela.gmacs.spec.Dimensions;

/**
 * A table of an input file, with the size that earlier fields give it.
 *
 * @param reason why it has that many rows, with the line that says so
 * @param countPosition the token that holds the number of rows, if one does
 */
public record CountedTable(
    String name, int rows, int columns, String reason, OptionalInt countPosition) {
  /** A count as written, and the position of its token. */
  public record Count(int value, int position, int line) {}

  public static CountedTable of(String name, Count rows, int columns) {
    return new CountedTable(
        name,
        rows.value(),
        columns,
        "as counted on line " + rows.line(),
        OptionalInt.of(rows.position()));
  }

  public static CountedTable implied(String name, int rows, int columns, String reason) {
    return new CountedTable(name, rows, columns, reason, OptionalInt.empty());
  }

  /** A table that runs to the year after the last, {@code copies} times over. */
  public static CountedTable yearly(
      String name, int copies, Dimensions dimensions, InputLines places) {
    int last = dimensions.dataLastYear() + 1;
    return implied(
        name,
        copies * (last - dimensions.firstYear() + 1),
        dimensions.classes(),
        (copies == 1 ? "one" : copies)
            + " for each year from "
            + dimensions.firstYear()
            + " to "
            + last
            + ", the year after the last year in "
            + places.of(dimensions).orElseThrow());
  }
}
