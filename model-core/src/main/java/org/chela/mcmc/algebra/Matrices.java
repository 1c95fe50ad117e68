package org.chela.mcmc.algebra;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Dense linear algebra on arrays of rows. Every sum has a fixed order, so no result depends on the
 * processor or on what the JIT compiler has compiled.
 */
public final class Matrices {
  /** So many rows stay in the fastest cache while their columns are copied. */
  private static final int TRANSPOSED_AT_ONCE = 32;

  private Matrices() {}

  /** The inner product a'b. It keeps partial sums, so that the additions can overlap. */
  public static double dot(double[] a, double[] b) {
    // The vector kernel does not check its bounds.
    Objects.checkFromIndexSize(0, a.length, b.length);
    int i = a.length - a.length % MatrixKernel.PARTIAL_SUMS;
    double first = i == 0 ? 0 : PackedMatrix.FASTEST.dot(a, b, i);
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (; i + 4 <= a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Adds factor times term to sum, in place. */
  public static void addScaled(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** The mean of the rows. */
  public static double[] mean(double[][] draws) {
    double[] mean = new double[draws[0].length];
    for (double[] draw : draws) {
      addScaled(mean, 1.0 / draws.length, draw);
    }
    return mean;
  }

  /** The rows less their mean. */
  public static double[][] centred(double[][] draws) {
    double[] mean = mean(draws);
    double[][] centred = new double[draws.length][];
    for (int i = 0; i < draws.length; i++) {
      centred[i] = draws[i].clone();
      addScaled(centred[i], -1, mean);
    }
    return centred;
  }

  /** The transpose A'. */
  public static double[][] transpose(double[][] matrix) {
    double[][] result = new double[matrix[0].length][matrix.length];
    for (int from = 0; from < matrix.length; from += TRANSPOSED_AT_ONCE) {
      int to = Math.min(matrix.length, from + TRANSPOSED_AT_ONCE);
      for (int j = 0; j < result.length; j++) {
        for (int i = from; i < to; i++) {
          result[j][i] = matrix[i][j];
        }
      }
    }
    return result;
  }

  /** The matrix product. */
  public static double[][] times(double[][] left, double[][] right) {
    return new PackedMatrix(right).premultiply(left);
  }

  /** The Gram matrix A'A. */
  public static double[][] gram(double[][] rows) {
    return new PackedMatrix(rows).premultiplySymmetric(transpose(rows));
  }

  /** A'B divided by the number of rows. */
  public static double[][] meanProduct(double[][] a, PackedMatrix b) {
    return divided(b.premultiply(transpose(a)), a.length);
  }

  /** A'A divided by the number of rows. */
  public static double[][] meanSquare(double[][] rows) {
    return divided(gram(rows), rows.length);
  }

  private static double[][] divided(double[][] matrix, double divisor) {
    for (double[] row : matrix) {
      for (int j = 0; j < row.length; j++) {
        row[j] /= divisor;
      }
    }
    return matrix;
  }

  /** A copy of a square matrix, with a number added to its diagonal. */
  public static double[][] plusDiagonal(double[][] matrix, double addend) {
    double[][] sum = new double[matrix.length][];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = matrix[i].clone();
      sum[i][i] += addend;
    }
    return sum;
  }

  /** The inverse of a positive definite matrix. */
  public static double[][] inverse(double[][] symmetric) {
    return gram(invertLower(cholesky(symmetric)));
  }

  /** The lower triangular L with LL' equal to a positive definite matrix. */
  public static double[][] cholesky(double[][] symmetric) {
    return new CholeskyDecomposition(symmetrised(symmetric), 0, 0).getL().getData();
  }

  /** The inverse of a lower triangular matrix, by forward substitution. */
  public static double[][] invertLower(double[][] lower) {
    double[][] inverse = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      inverse[i][i] = 1 / lower[i][i];
      for (int k = 0; k < i; k++) {
        addScaled(inverse[i], -lower[i][k] / lower[i][i], inverse[k]);
      }
    }
    return inverse;
  }

  /** The eigenvectors of a symmetric matrix as rows, each times a function of its eigenvalue. */
  public static double[][] scaledEigenvectors(double[][] symmetric, DoubleUnaryOperator scale) {
    int size = symmetric.length;
    DMatrixRMaj matrix = new DMatrixRMaj(symmetrised(symmetric).getDataRef());
    EigenDecomposition_F64<DMatrixRMaj> eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    if (MatrixFeatures_DDRM.hasUncountable(matrix) || !eigen.decompose(matrix)) {
      throw new MathIllegalStateException();
    }
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      addScaled(
          rows[i],
          scale.applyAsDouble(eigen.getEigenvalue(i).real),
          Objects.requireNonNull(eigen.getEigenVector(i)).data);
    }
    return rows;
  }

  private static Array2DRowRealMatrix symmetrised(double[][] matrix) {
    double[][] copy = new double[matrix.length][matrix.length];
    for (int i = 0; i < copy.length; i++) {
      for (int j = 0; j < copy.length; j++) {
        copy[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
      }
    }
    return new Array2DRowRealMatrix(copy, false);
  }
}
