package org.chela.mcmc.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.autodiff.Program;
import org.chela.fit.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedMatrixTest {
  private final UniformRandomProvider random = Streams.of(1, "test", 0);

  /** A seed gives the same draws on every processor only if the kernel's width changes no bit. */
  @ParameterizedTest
  @ValueSource(ints = {1, 12, 32, 75})
  void everyKernelGivesCommonsMathsProductInTheSameBits(int size) {
    double[][] left = matrix(5, size);
    double[][] triangle = matrix(size, size);
    for (int i = 0; i < size; i++) {
      Arrays.fill(triangle[i], i + 1, size, 0);
    }
    for (double[][] right :
        new double[][][] {matrix(size, size + 3), triangle, Matrices.transpose(triangle)}) {
      double[][] product = new PackedMatrix(right).premultiply(left);
      assertThat(product)
          .isDeepEqualTo(new PackedMatrix(right, new ScalarMatrixKernel()).premultiply(left));
      double[][] expected =
          MatrixUtils.createRealMatrix(left)
              .multiply(MatrixUtils.createRealMatrix(right))
              .getData();
      for (int i = 0; i < left.length; i++) {
        assertThat(product[i]).containsExactly(expected[i], within(1e-12));
      }
    }
    assertThat(Matrices.gram(left)).isDeepEqualTo(Matrices.times(Matrices.transpose(left), left));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 16, 47, 407})
  void everyKernelGivesCommonsMathsInnerProductInTheSameBits(int size) {
    double[][] pair = matrix(2, size);
    int whole = size - size % MatrixKernel.PARTIAL_SUMS;
    assertThat(MatrixKernel.fastest().dot(pair[0], pair[1], whole))
        .isEqualTo(new ScalarMatrixKernel().dot(pair[0], pair[1], whole));
    assertThat(Matrices.dot(pair[0], pair[1]))
        .isCloseTo(MathArrays.linearCombination(pair[0], pair[1]), within(1e-13));
  }

  @Test
  void aKernelThatCannotBeLoadedIsReplacedWithAWarning() {
    List<String> warnings = new ArrayList<>();
    assertThat(MatrixKernel.load("org.chela.AbsentKernel", warnings::add))
        .isInstanceOf(ScalarMatrixKernel.class);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("slower", "the results are the same", "AbsentKernel");
  }

  @Test
  void theVectorKernelIsUsedWhereTheDerivativeEngineUsesItsOwn() {
    assertThat(MatrixKernel.fastest() instanceof ScalarMatrixKernel)
        .isEqualTo(!Program.isVectorised());
  }

  private double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> random.doubles(columns, -1, 1).toArray());
    return matrix;
  }
}
