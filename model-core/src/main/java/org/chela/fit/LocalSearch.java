package org.chela.fit;

import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.chela.fit.Fitter.FitWithHessian;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.Curvature;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.QuasiNewton;
import org.chela.model.DifferentiableFunction;

/**
 * The region around an optimum, whose shape its Hessian gives. A search that starts with that
 * knowledge takes some 100 gradients, where a whole fit takes thousands.
 */
final class LocalSearch {
  /** The shortest random move, in standard errors; it is far enough to leave a shallow valley. */
  static final double SHORTEST_MOVE = 4;

  /** That move changes a parameter without curvature by about this share of its span. */
  private static final double FLAT_MOVE = 0.1;

  /** A quick search takes at most this many iterations, and one more for each parameter. */
  private static final int ITERATIONS = 100;

  /** It also ends when ten iterations gain less than this. */
  private static final double LEAST_GAIN = 1e-2;

  private final DifferentiableFunction objective;
  private final Box box;
  private final Runnable poll;
  private final Curvature curvature;

  LocalSearch(FitWithHessian optimum, DifferentiableFunction objective, Box box, Runnable poll) {
    this.objective = objective;
    this.box = box;
    this.poll = poll;
    double[] point = optimum.fit().point();
    double[][] hessian = new double[point.length][];
    for (int i = 0; i < point.length; i++) {
      // Adding 1/sd^2 to the diagonal keeps every parameter's standard error below that sd.
      double inverseSd = SHORTEST_MOVE / (FLAT_MOVE * box.span(i, point[i]));
      hessian[i] = optimum.hessian()[i].clone();
      hessian[i][i] += inverseSd * inverseSd;
    }
    this.curvature = new Curvature(hessian, box, new boolean[point.length], 0);
  }

  Curvature curvature() {
    return curvature;
  }

  /** A normal vector with the optimum's covariance. */
  double[] draw(ContinuousSampler normal) {
    return curvature.draw(normal);
  }

  /** Searches from a start until it is clear how low the valley there goes. */
  LineSearch descend(double[] start) {
    LineSearch search = new LineSearch(objective, box, start, poll);
    new QuasiNewton(search, curvature.inverse(), curvature.conditionalVariances())
        .run(ITERATIONS + start.length, Minimiser.TOLERANCE, LEAST_GAIN);
    return search;
  }
}
