package org.chela.mcmc.algebra;

import java.util.function.Consumer;
import org.chela.autodiff.Program;

/**
 * The inner loop of a matrix product: a row times a block of a few columns, which are stored row
 * after row. Each result is one sequence of fused multiply-adds from the first row down, so kernels
 * of every width give the same bits.
 */
interface MatrixKernel {

  /** An inner product is taken in this many interleaved sums. */
  int PARTIAL_SUMS = 16;

  /** The number of columns in a block. */
  int width();

  /** Writes {@link #width} results. The block's first row is multiplied by {@code row[first]}. */
  void multiply(double[] row, int first, double[] block, double[] result);

  /** The same for two rows, which can share the reading of the block. */
  default void multiplyTwo(
      double[] row, double[] next, int first, double[] block, double[][] results) {
    multiply(row, first, block, results[0]);
    multiply(next, first, block, results[1]);
  }

  /**
   * The inner product of the first elements, whose count is a multiple of {@link #PARTIAL_SUMS}.
   */
  default double dot(double[] a, double[] b, int count) {
    double total = 0;
    for (int lane = 0; lane < 4; lane++) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int i = lane; i < count; i += PARTIAL_SUMS) {
        first = Math.fma(a[i], b[i], first);
        second = Math.fma(a[i + 4], b[i + 4], second);
        third = Math.fma(a[i + 8], b[i + 8], third);
        fourth = Math.fma(a[i + 12], b[i + 12], fourth);
      }
      total += (first + second) + (third + fourth);
    }
    return total;
  }

  /**
   * The Vector API's kernel if the derivative engine uses that API, otherwise the scalar one. The
   * commands already warn when {@link Program#isVectorised} is false, so only a failure of this
   * kernel alone is reported here, on standard error.
   */
  static MatrixKernel fastest() {
    return Program.isVectorised()
        ? load("org.chela.mcmc.algebra.VectorMatrixKernel", System.err::println)
        : new ScalarMatrixKernel();
  }

  /**
   * Loads a kernel by name, because linking the vector kernel fails without its module. If it
   * cannot be loaded, this warns and returns the scalar kernel.
   */
  static MatrixKernel load(String className, Consumer<String> warning) {
    try {
      return Class.forName(className)
          .asSubclass(MatrixKernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError incompatible) {
      warning.accept(
          "The sampler cannot use this Java's Vector API, so it is slower; the results are the same."
              + " The cause is "
              + incompatible);
      return new ScalarMatrixKernel();
    }
  }
}
