package org.chela.mcmc.transform;

import org.apache.commons.math3.util.FastMath;
import org.chela.mcmc.algebra.Matrices;

/**
 * The metric as an affine bijection, w = centre + Lz. Sampling z with a unit metric is the same as
 * sampling w with the inverse mass matrix LL'.
 *
 * @param centre the w at which z is 0
 * @param rows those of the lower triangular L
 * @param columns those of L
 */
public record DenseMetric(double[] centre, double[][] rows, double[][] columns) {
  /** The metric with this centre and these rows of L. */
  public DenseMetric(double[] centre, double[][] rows) {
    this(centre, rows, Matrices.transpose(rows));
  }

  /** The log Jacobian, log det L. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      sum += FastMath.log(rows[i][i]);
    }
    return sum;
  }

  /** The inverse map, from w to z. */
  double[] whiten(double[] w) {
    double[] z = new double[w.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = (w[i] - centre[i] - Matrices.dot(rows[i], z)) / rows[i][i];
    }
    return z;
  }

  /** The inverse of L applied to each draw's difference from the mean of the draws. */
  public double[][] whitenCentred(double[][] draws) {
    return Matrices.times(Matrices.centred(draws), Matrices.transpose(Matrices.invertLower(rows)));
  }
}
