package org.chela.mcmc.algebra;

import java.util.Arrays;

/** The matrix kernel for a JVM without the Vector API. */
public final class ScalarMatrixKernel implements MatrixKernel {
  private static final int WIDTH = 12;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void multiply(double[] row, int first, double[] block, double[] result) {
    Arrays.fill(result, 0, WIDTH, 0);
    for (int at = 0, k = first; at < block.length; at += WIDTH, k++) {
      for (int j = 0; j < WIDTH; j++) {
        result[j] = Math.fma(block[at + j], row[k], result[j]);
      }
    }
  }
}
