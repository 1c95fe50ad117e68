package org.chela.autodiff;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Rows of equal length. Constant zeros cost nothing in {@link Vector#times(Matrix)}.
 *
 * @param rows the rows, from the first
 */
public record Matrix(List<Vector> rows) {

  /** Copies the list of rows. */
  public Matrix {
    rows = List.copyOf(rows);
  }

  /** A matrix whose row i is {@code row.apply(i)}. */
  public static Matrix generate(int rowCount, IntFunction<Vector> row) {
    List<Vector> rows = new ArrayList<>(rowCount);
    for (int i = 0; i < rowCount; i++) {
      rows.add(row.apply(i));
    }
    return new Matrix(rows);
  }

  /** One row, counted from 0. */
  public Vector row(int index) {
    return rows.get(index);
  }

  /** One element; rows and columns count from 0. */
  public Scalar get(int row, int column) {
    return rows.get(row).get(column);
  }
}
