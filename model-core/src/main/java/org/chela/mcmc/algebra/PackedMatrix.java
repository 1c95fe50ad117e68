package org.chela.mcmc.algebra;

/**
 * A matrix stored in blocks of columns, to be multiplied from the left by a {@link MatrixKernel}. A
 * block omits its leading and trailing rows of zeros, so a triangular matrix costs half. Not
 * thread-safe.
 */
public final class PackedMatrix {
  private static final MatrixKernel FASTEST = MatrixKernel.fastest();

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
    for (int p = 0; p < blocks.length; p++) {
      int first = 0;
      int end = rows.length;
      while (first < end && isZero(rows[first], p)) {
        first++;
      }
      while (first < end && isZero(rows[end - 1], p)) {
        end--;
      }
      firstRows[p] = first;
      blocks[p] = new double[(end - first) * width];
      for (int k = first; k < end; k++) {
        System.arraycopy(rows[k], p * width, blocks[p], (k - first) * width, used(p));
      }
    }
  }

  /** Writes the row times this matrix. */
  public void premultiply(double[] row, double[] result) {
    for (int p = 0; p < blocks.length; p++) {
      multiply(row, p, result);
    }
  }

  /** The rows times this matrix. A block stays in the cache while every row uses it. */
  public double[][] premultiply(double[][] rows) {
    double[][] product = new double[rows.length][columns];
    for (int p = 0; p < blocks.length; p++) {
      for (int i = 0; i < rows.length; i++) {
        multiply(rows[i], p, product[i]);
      }
    }
    return product;
  }

  /** As {@link #premultiply(double[][])}, at half the cost where the product is symmetric. */
  double[][] premultiplySymmetric(double[][] rows) {
    double[][] product = new double[columns][columns];
    for (int p = 0; p < blocks.length; p++) {
      for (int i = p * part.length; i < columns; i++) {
        multiply(rows[i], p, product[i]);
      }
    }
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < i; j++) {
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  private void multiply(double[] row, int block, double[] result) {
    kernel.multiply(row, firstRows[block], blocks[block], part);
    System.arraycopy(part, 0, result, block * part.length, used(block));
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
