package org.chela.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.util.FastMath;
import org.chela.fit.Hessian;
import org.chela.fit.Minimiser;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;
import org.chela.model.Ridges;

/**
 * The normal approximation to the posterior near an optimum. It is made in the unconstrained
 * coordinates u, whose Jacobian gives an estimate on a bound a mode inside, and a flat direction a
 * finite width. Its mass is 0.92 of the truth for a parameter pressed against a bound, and 1.04 for
 * one on which the objective does not depend.
 *
 * @param logMass the logarithm of the integral of exp(-objective) over the mode
 */
record Laplace(Basins.Mode mode, Coordinates coordinates, double logMass) {
  /** A flat parameter's u has a variance below 5, and no direction is taken to be wider. */
  private static final double LEAST_CURVATURE = 0.2;

  private static final double LOG_ROOT_TWO_PI = FastMath.log(2 * Math.PI) / 2;

  /** Empty if the density is not a number at the optimum. */
  static Optional<Laplace> at(RecordedModel model, double[] optimum, int threads, Runnable poll) {
    Ridges ridges = model.ridges(optimum);
    Bounds bounds = Bounds.of(model.estimated(), ridges.followers());
    Placement placement = new Placement(bounds, ridges);
    Supplier<DifferentiableFunction> densities =
        () -> new Unbounded(model.objective(), new Placement(bounds, ridges));
    Minimiser.Minimum minimum =
        Minimiser.minimise(densities.get(), placement.invert(optimum), poll);
    if (!Double.isFinite(minimum.value())) {
      return Optional.empty();
    }
    double[] mode = minimum.position();
    Metric metric = metric(mode, Hessian.of(densities, mode, threads, poll));
    double[] deviations = deviations(placement, metric);
    placement.apply(mode);
    return Optional.of(
        new Laplace(
            new Basins.Mode(placement.point.clone(), deviations),
            new Coordinates(optimum, bounds, List.of(), metric),
            bounds.logScale()
                + metric.logDeterminant()
                + mode.length * LOG_ROOT_TWO_PI
                - minimum.value()));
  }

  /** The optimum of the objective from which the mode was found. */
  double[] optimum() {
    return coordinates.estimate();
  }

  /**
   * How much the log mass would grow if the mode kept its height, but its most tightly determined
   * parameters spread over their whole ranges.
   */
  double gainFromFreeing(int parameters) {
    Bounds bounds = coordinates.bounds();
    double[][] root = coordinates.metric().rows;
    double[] gains = new double[root.length];
    Arrays.setAll(gains, i -> FastMath.log(bounds.range(i) / root[i][i]) - LOG_ROOT_TWO_PI);
    return Arrays.stream(gains)
        .map(gain -> Math.max(0, gain))
        .sorted()
        .skip(Math.max(0, gains.length - parameters))
        .sum();
  }

  /** Undefined curvature counts as none. A Hessian that cannot be factorised gives its diagonal. */
  private static Metric metric(double[] mode, double[][] hessian) {
    for (double[] row : hessian) {
      Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
    }
    try {
      return Metric.ofHessian(mode, hessian, LEAST_CURVATURE);
    } catch (MathIllegalArgumentException | MathIllegalStateException illConditioned) {
      double[][] root = new double[mode.length][mode.length];
      for (int i = 0; i < root.length; i++) {
        root[i][i] = 1 / Math.sqrt(Math.max(Math.abs(hessian[i][i]), LEAST_CURVATURE));
      }
      return new Metric(mode, root);
    }
  }

  /** Each parameter's standard deviation, from a step each way along every axis of the metric. */
  private static double[] deviations(Placement placement, Metric metric) {
    double[] deviations = new double[metric.centre.length];
    for (double[] axis : metric.columns) {
      double[] u = metric.centre.clone();
      Matrices.addScaled(u, 1, axis);
      placement.apply(u);
      double[] ahead = placement.point.clone();
      Matrices.addScaled(u, -2, axis);
      placement.apply(u);
      Arrays.setAll(
          deviations, i -> FastMath.hypot(deviations[i], (ahead[i] - placement.point[i]) / 2));
    }
    return deviations;
  }
}
