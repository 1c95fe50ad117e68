package org.chela.mcmc.adapt;

import java.util.function.DoubleUnaryOperator;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.transform.DenseMetric;

/** Estimates a {@link DenseMetric} from warm-up draws. */
final class MetricAdaptation {
  /**
   * The previous metric counts as this many draws, so it decides the directions that no draw spans.
   */
  private static final double PRIOR_DRAWS = 1;

  /** Noise and mild skew give whitened variances up to this, which call for no widening. */
  private static final double USUAL_VARIANCE = 3;

  /** The largest factor on a variance. Widening further would force a shorter step size. */
  private static final double MAX_WIDENING = 50;

  /** Each variance is raised by this fraction, so that a singular covariance can be factorised. */
  private static final double RELATIVE_NUGGET = 1e-10;

  /** This is added too, for a coordinate that never moves. */
  private static final double ABSOLUTE_NUGGET = 1e-20;

  private MetricAdaptation() {}

  /** The draws' own mean and covariance, which needs more draws than dimensions. */
  static DenseMetric covariance(WarmupDraws draws) {
    double[][] covariance = Matrices.meanSquare(Matrices.centred(draws.positions()));
    for (int i = 0; i < covariance.length; i++) {
      covariance[i][i] = covariance[i][i] * (1 + RELATIVE_NUGGET) + ABSOLUTE_NUGGET;
    }
    return new DenseMetric(Matrices.mean(draws.positions()), Matrices.cholesky(covariance));
  }

  /**
   * The inverse mass matrix S that brings the draws closest to a standard normal in Fisher
   * divergence, as in nutpie (Seyboldt, Carlson and Carpenter). It solves SGS = C, where C is the
   * covariance of the draws and G that of their gradients. For a normal density, few draws are
   * needed beyond those that span the space.
   */
  static DenseMetric fitted(DenseMetric previous, WarmupDraws draws) {
    double[][] c = scatterMatrix(previous.whitenCentred(draws.positions()));
    double[][] g =
        scatterMatrix(Matrices.times(Matrices.centred(draws.gradients()), previous.rows()));
    // With G = RR', S = R'^-1 (R'CR)^(1/2) R^-1.
    double[][] r = Matrices.cholesky(g);
    double[][] inner = Matrices.times(Matrices.transpose(r), Matrices.times(c, r));
    double[][] root = Matrices.scaledEigenvectors(inner, x -> Math.sqrt(Math.sqrt(Math.abs(x))));
    double[][] s = Matrices.gram(Matrices.times(root, Matrices.invertLower(r)));
    return new DenseMetric(
        Matrices.mean(draws.positions()), Matrices.times(previous.rows(), Matrices.cholesky(s)));
  }

  /**
   * The metric, widened in the directions in which the draws spread far beyond it before any shift
   * is undone. Those run along a ridge that is still long, or across one that a shift has
   * straightened. A shift is inaccurate beyond the draws that it was fitted to, and the wider
   * metric lets a chain go there.
   *
   * @param overBarriers whether the chains must cross between modes. The metric then covers nearly
   *     the whole spread, which shortens the steps, but lets one trajectory reach the next mode
   */
  static DenseMetric widened(DenseMetric metric, WarmupDraws unstraightened, boolean overBarriers) {
    DoubleUnaryOperator factor =
        variance -> overBarriers ? variance - 1 : variance / USUAL_VARIANCE;
    double[][] root =
        Matrices.scaledEigenvectors(
            Matrices.meanSquare(metric.whitenCentred(unstraightened.positions())),
            variance ->
                Math.sqrt(Math.max(1, Math.min(MAX_WIDENING, factor.applyAsDouble(variance)))));
    return new DenseMetric(
        metric.centre(), Matrices.times(metric.rows(), Matrices.cholesky(Matrices.gram(root))));
  }

  private static double[][] scatterMatrix(double[][] whitened) {
    return Matrices.plusDiagonal(Matrices.gram(whitened), PRIOR_DRAWS);
  }
}
