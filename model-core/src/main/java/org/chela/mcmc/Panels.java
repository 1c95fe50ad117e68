package org.chela.mcmc;

import org.chela.mcmc.algebra.ScalarMatrixKernel;

/**
 * Holds {@link Plain}, which is listed among the public classes of version 0.1.0 and therefore
 * keeps its name and place. Chela itself does not use it.
 */
interface Panels {
  /** The scalar matrix kernel, which multiplies a row by a block of a matrix's columns. */
  final class Plain {
    private final ScalarMatrixKernel kernel = new ScalarMatrixKernel();

    /** A kernel, which has no state. */
    public Plain() {}

    /** The number of columns in a block. */
    public int width() {
      return kernel.width();
    }

    /** The product of the row, from index {@code first}, and a block that is stored by rows. */
    public void multiply(double[] row, int first, double[] block, double[] result) {
      kernel.multiply(row, first, block, result);
    }
  }
}
