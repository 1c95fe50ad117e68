package org.chela.mcmc.algebra;

/**
 * A matrix stored in blocks of columns, to be multiplied from the left by a {@link MatrixKernel}. A
 * block omits its leading and trailing rows of zeros, so a triangular matrix costs half. Threads
 * may share it for products of matrices, but not for the product with a single row.
 */
public final class PackedMatrix {
  static final MatrixKernel FASTEST = MatrixKernel.fastest();

  private final MatrixKernel kernel;
  private final int columns;
  private final double[][] blocks;
  private final int[] firstRows;
  private final double[] part;

  /** Copies the rows into blocks. */
  public PackedMatrix(double[][] rows) {
    this(rows, FASTEST);
  }

  PackedMatrix(double[][] rows, MatrixKernel kernel) {
    int width = kernel.width();
    this.kernel = kernel;
    this.columns = rows[0].length;
    this.blocks = new double[(columns + width - 1) / width][];
    this.firstRows = new int[blocks.length];
    this.part = new double[width];
    Parallel.range(blocks.length).forEach(p -> pack(rows, p));
  }

  private void pack(double[][] rows, int block) {
    int first = 0;
    int end = rows.length;
    while (first < end && isZero(rows[first], block)) {
      first++;
    }
    while (first < end && isZero(rows[end - 1], block)) {
      end--;
    }
    int width = part.length;
    firstRows[block] = first;
    blocks[block] = new double[(end - first) * width];
    for (int k = first; k < end; k++) {
      System.arraycopy(rows[k], block * width, blocks[block], (k - first) * width, used(block));
    }
  }

  /** Writes the row times this matrix. */
  public void premultiply(double[] row, double[] result) {
    for (int p = 0; p < blocks.length; p++) {
      kernel.multiply(row, firstRows[p], blocks[p], part);
      System.arraycopy(part, 0, result, p * part.length, used(p));
    }
  }

  /** The rows times this matrix. */
  public double[][] premultiply(double[][] rows) {
    double[][] product = new double[rows.length][columns];
    Parallel.range(blocks.length).forEach(p -> multiply(rows, 0, p, product));
    return product;
  }

  /** As {@link #premultiply(double[][])}, at half the cost where the product is symmetric. */
  double[][] premultiplySymmetric(double[][] rows) {
    double[][] product = new double[columns][columns];
    Parallel.range(blocks.length).forEach(p -> multiply(rows, p * part.length, p, product));
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < i; j++) {
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  /** The rows from one onwards, times a block, which stays in the cache while they use it. */
  private void multiply(double[][] rows, int from, int block, double[][] product) {
    double[][] parts = new double[2][part.length];
    for (int i = from; i < rows.length; i += 2) {
      int next = Math.min(i + 1, rows.length - 1);
      kernel.multiplyTwo(rows[i], rows[next], firstRows[block], blocks[block], parts);
      System.arraycopy(parts[0], 0, product[i], block * part.length, used(block));
      System.arraycopy(parts[1], 0, product[next], block * part.length, used(block));
    }
  }

  private int used(int block) {
    return Math.min(part.length, columns - block * part.length);
  }

  private boolean isZero(double[] row, int block) {
    for (int j = 0; j < used(block); j++) {
      if (row[block * part.length + j] != 0) {
        return false;
      }
    }
    return true;
  }
}
