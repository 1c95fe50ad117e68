package org.chela.laplace;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** The Cholesky factor L of the random effects' Hessian, H = L L'. Immutable. */
public final class HessianFactor {
  /** Each column holds its diagonal entry first, and then the rows below it in order. */
  private final DMatrixSparseCSC lower;

  private HessianFactor(DMatrixSparseCSC lower) {
    this.lower = lower;
  }

  /** From H's upper triangle; empty unless H is positive definite. */
  static Optional<HessianFactor> of(DMatrixSparseCSC upper) {
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    return cholesky.decompose(upper)
        ? Optional.of(new HessianFactor(cholesky.getL()))
            .filter(factor -> Double.isFinite(factor.halfLogDeterminant()))
        : Optional.empty();
  }

  int size() {
    return lower.numCols;
  }

  double halfLogDeterminant() {
    double sum = 0;
    for (int j = 0; j < size(); j++) {
      sum += StrictMath.log(lower.nz_values[lower.col_idx[j]]);
    }
    return sum;
  }

  /** inv(H) b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    TriangularSolver_DSCC.solveL(lower, x);
    TriangularSolver_DSCC.solveTranL(lower, x);
    return x;
  }

  /** Column k of inv(L'). The outer products of all the columns sum to inv(H). */
  double[] axis(int k) {
    double[] x = new double[size()];
    x[k] = 1;
    TriangularSolver_DSCC.solveTranL(lower, x);
    return x;
  }

  /** The entries of inv(H) in the places of H's upper triangle. */
  double[] inverseAt(DMatrixSparseCSC upper) {
    double[] inverse = selectedInverse();
    double[] entries = new double[upper.nz_length];
    for (int j = 0; j < size(); j++) {
      for (int at = upper.col_idx[j]; at < upper.col_idx[j + 1]; at++) {
        int i = upper.nz_rows[at];
        entries[at] =
            inverse[Arrays.binarySearch(lower.nz_rows, lower.col_idx[i], lower.col_idx[i + 1], j)];
      }
    }
    return entries;
  }

  /**
   * Z = inv(H) in the places of L, last column first (Takahashi, Fagan and Chen 1973): Z(i,j) =
   * (d(i,j)/L(j,j) - sum over k > j of Z(i,k) L(k,j))/L(j,j).
   */
  private double[] selectedInverse() {
    int[] starts = lower.col_idx;
    int[] rows = lower.nz_rows;
    double[] values = lower.nz_values;
    double[] inverse = new double[starts[size()]];
    double[] column = new double[size()];
    double[] sums = new double[size()];
    for (int j = size() - 1; j >= 0; j--) {
      for (int at = starts[j] + 1; at < starts[j + 1]; at++) {
        column[rows[at]] = values[at];
        sums[rows[at]] = 0;
      }
      for (int at = starts[j] + 1; at < starts[j + 1]; at++) {
        addColumn(rows[at], inverse, column, sums);
      }
      double pivot = values[starts[j]];
      double diagonal = 1 / pivot;
      for (int at = starts[j] + 1; at < starts[j + 1]; at++) {
        inverse[at] = -sums[rows[at]] / pivot;
        diagonal -= inverse[at] * values[at];
        column[rows[at]] = 0;
      }
      inverse[starts[j]] = diagonal / pivot;
    }
    return inverse;
  }

  /** Adds to Z times a column the part that Z's column k holds, on both sides of the diagonal. */
  private void addColumn(int k, double[] inverse, double[] column, double[] sums) {
    int[] rows = lower.nz_rows;
    int end = lower.col_idx[k + 1];
    double weight = column[k];
    double own = inverse[lower.col_idx[k]] * weight;
    for (int at = lower.col_idx[k] + 1; at < end; at++) {
      own += inverse[at] * column[rows[at]];
      sums[rows[at]] += inverse[at] * weight;
    }
    sums[k] += own;
  }
}
