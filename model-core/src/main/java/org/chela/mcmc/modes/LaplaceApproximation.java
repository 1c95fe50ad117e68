package org.chela.mcmc.modes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.util.FastMath;
import org.chela.fit.Hessian;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.QuasiNewton;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.transform.BoundsTransform;
import org.chela.mcmc.transform.ConstrainingTransform;
import org.chela.mcmc.transform.DenseMetric;
import org.chela.mcmc.transform.Reparameterisation;
import org.chela.mcmc.transform.UnconstrainedDensity;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;
import org.chela.model.Ridges;

/**
 * Laplace's normal approximation to the posterior near an optimum. It is made in the unconstrained
 * coordinates u. Their Jacobian moves an estimate on a bound to a mode inside the bounds, and gives
 * a flat direction a finite width. The approximate mass is 0.92 of the truth for a parameter
 * pressed against a bound, and 1.04 for one on which the objective does not depend.
 *
 * @param mode the centre and spread of the approximation, in the parameters
 * @param transform the bijection under which the approximation is a standard normal
 * @param logMass the logarithm of the integral of exp(-objective) over the mode
 */
public record LaplaceApproximation(
    PosteriorMode mode, Reparameterisation transform, double logMass) {
  /** A flat parameter's u has a variance below 5, and no direction is taken to be wider. */
  private static final double MIN_CURVATURE = 0.2;

  /** The search ends when a Newton step is shorter than this many standard deviations. */
  private static final double NEAR_MODE = 0.1;

  private static final int MOST_HESSIANS = 5;

  /** Before each Hessian, BFGS runs until ten iterations gain less than this. */
  private static final double LEAST_GAIN = 1e-4;

  /** It takes at most this many iterations, and a further number for each parameter. */
  private static final int ITERATIONS = 200;

  private static final int ITERATIONS_EACH = 10;

  /** Its first guess at the variance of each u. */
  private static final double FIRST_VARIANCE = 1;

  private static final double LOG_ROOT_TWO_PI = FastMath.log(2 * Math.PI) / 2;

  /** Empty if the density is not a number at the optimum. */
  static Optional<LaplaceApproximation> at(
      RecordedModel model, double[] optimum, int threads, Runnable poll) {
    Ridges ridges = model.ridges(optimum);
    BoundsTransform bounds = BoundsTransform.of(model.estimated(), ridges.followers());
    ConstrainingTransform constraining = new ConstrainingTransform(bounds, ridges);
    Supplier<DifferentiableFunction> densities =
        () ->
            new UnconstrainedDensity(
                VarianceTether.around(model, optimum), new ConstrainingTransform(bounds, ridges));
    LineSearch search =
        new LineSearch(
            densities.get(), Box.unbounded(optimum.length), constraining.invert(optimum), poll);
    if (!Double.isFinite(search.value())) {
      return Optional.empty();
    }
    DenseMetric metric =
        descend(search, () -> Hessian.of(densities, search.position(), threads, poll));
    double[] mode = metric.centre();
    double[] deviations = deviations(constraining, metric);
    constraining.apply(mode);
    return Optional.of(
        new LaplaceApproximation(
            new PosteriorMode(constraining.point().clone(), deviations),
            new Reparameterisation(optimum, bounds, List.of(), metric),
            bounds.logScale()
                + metric.logDeterminant()
                + mode.length * LOG_ROOT_TWO_PI
                - search.value()));
  }

  /**
   * Searches for the mode, and returns the metric there. One Hessian is usually enough, since the
   * mode is needed only to a fraction of a standard deviation.
   */
  private static DenseMetric descend(LineSearch search, Supplier<double[][]> hessian) {
    int size = search.position().length;
    double[] variances = new double[size];
    Arrays.fill(variances, FIRST_VARIANCE);
    double[][] inverse = new double[size][size];
    for (int round = 1; ; round++) {
      new QuasiNewton(search, inverse, variances)
          .run(ITERATIONS + ITERATIONS_EACH * size, 0, LEAST_GAIN);
      DenseMetric metric = metric(search.position().clone(), hessian.get());
      double[] whitened = Matrices.times(new double[][] {search.gradient()}, metric.rows())[0];
      if (round == MOST_HESSIANS || Matrices.dot(whitened, whitened) < NEAR_MODE * NEAR_MODE) {
        return metric;
      }
      inverse = Matrices.gram(metric.columns());
    }
  }

  /** The optimum of the objective from which the mode was found. */
  double[] optimum() {
    return transform.estimate();
  }

  /**
   * How much the log mass would grow if the mode kept its height, but its most tightly determined
   * parameters spread over their whole ranges.
   */
  double gainFromFreeing(int parameters) {
    BoundsTransform bounds = transform.bounds();
    double[][] root = transform.metric().rows();
    double[] gains = new double[root.length];
    Arrays.setAll(gains, i -> FastMath.log(bounds.range(i) / root[i][i]) - LOG_ROOT_TWO_PI);
    return Arrays.stream(gains)
        .map(gain -> Math.max(0, gain))
        .sorted()
        .skip(Math.max(0, gains.length - parameters))
        .sum();
  }

  /** Undefined curvature counts as none. A Hessian that cannot be factorised gives its diagonal. */
  private static DenseMetric metric(double[] mode, double[][] hessian) {
    for (double[] row : hessian) {
      Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
    }
    try {
      double[][] root = Matrices.scaledEigenvectors(hessian, LaplaceApproximation::width);
      return new DenseMetric(mode, Matrices.cholesky(Matrices.gram(root)));
    } catch (MathIllegalArgumentException | MathIllegalStateException illConditioned) {
      double[][] root = new double[mode.length][mode.length];
      for (int i = 0; i < root.length; i++) {
        root[i][i] = width(hessian[i][i]);
      }
      return new DenseMetric(mode, root);
    }
  }

  /** The standard deviation in a direction that has this curvature. */
  private static double width(double curvature) {
    return 1 / Math.sqrt(Math.max(Math.abs(curvature), MIN_CURVATURE));
  }

  /** Each parameter's standard deviation, from a step each way along every axis of the metric. */
  private static double[] deviations(ConstrainingTransform constraining, DenseMetric metric) {
    double[] deviations = new double[metric.centre().length];
    for (double[] axis : metric.columns()) {
      double[] u = metric.centre().clone();
      Matrices.addScaled(u, 1, axis);
      constraining.apply(u);
      double[] ahead = constraining.point().clone();
      Matrices.addScaled(u, -2, axis);
      constraining.apply(u);
      Arrays.setAll(
          deviations, i -> FastMath.hypot(deviations[i], (ahead[i] - constraining.point()[i]) / 2));
    }
    return deviations;
  }
}
