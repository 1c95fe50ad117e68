package org.chela.fit;

import java.util.Arrays;
import java.util.function.Supplier;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.Curvature;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.QuasiNewton;
import org.chela.model.DifferentiableFunction;

/** Finds a local minimum: a quasi-Newton search, then Newton steps. */
public final class Minimiser {
  /** The largest absolute gradient that a minimum may have. */
  static final double TOLERANCE = 1e-6;

  /** A search aims below the tolerance, so that rounding cannot leave it just above. */
  static final double AIM = TOLERANCE / 10;

  /** The most Hessians that one search computes. Each costs two gradients for each parameter. */
  private static final int HESSIANS = 12;

  /** Without bounds, Newton steps take over when ten iterations gain less than this. */
  private static final double LEAST_GAIN = 1e-4;

  /** The first guess at a variance, over the squared range: a standard deviation of 1% of it. */
  private static final double FIRST_VARIANCE = 1e-4;

  /** BFGS takes at most this many iterations, and a further number for each parameter. */
  private static final int BFGS_ITERATIONS = 200;

  private static final int BFGS_ITERATIONS_EACH = 10;

  /** The same limits for the iterations that follow one Hessian. */
  private static final int NEWTON_ITERATIONS = 100;

  private static final int NEWTON_ITERATIONS_EACH = 2;

  /** The first damping of a Hessian that curves down, on a unit diagonal (Marquardt 1963). */
  private static final double LEAST_DAMPING = 1e-4;

  /** The damping grows by this factor until the Hessian is positive definite. */
  private static final double DAMPING_FACTOR = 30;

  /** Beyond this damping a step is plain steepest descent, so more would change nothing. */
  private static final double MOST_DAMPING = 1e3;

  /**
   * Where a search ended.
   *
   * @param position the lowest point that was found
   * @param value the function there; NaN if it is undefined at the start
   * @param maxGradient the largest absolute gradient there
   * @param evaluations how many gradients were computed
   */
  public record Minimum(double[] position, double value, double maxGradient, int evaluations) {}

  final LineSearch search;
  private final Supplier<DifferentiableFunction> functions;
  private final int threads;
  private final Runnable poll;
  private final int size;

  /** The last Hessian that was computed. */
  double[][] hessian = {};

  private int hessianGradients;

  Minimiser(
      Supplier<DifferentiableFunction> functions,
      Box box,
      double[] start,
      int threads,
      Runnable poll) {
    this(functions.get(), functions, box, start, threads, poll);
  }

  /** Searches one instance of a function, and takes others for its Hessians. */
  Minimiser(
      DifferentiableFunction searched,
      Supplier<DifferentiableFunction> functions,
      Box box,
      double[] start,
      int threads,
      Runnable poll) {
    this.search = new LineSearch(searched, box, start, poll);
    this.functions = functions;
    this.threads = threads;
    this.poll = poll;
    this.size = start.length;
  }

  /**
   * Minimises without bounds, aiming for a largest absolute gradient below 1e-6.
   *
   * @param poll called at every evaluation; it cancels by throwing
   */
  public static Minimum minimise(DifferentiableFunction function, double[] start, Runnable poll) {
    Minimiser minimiser =
        new Minimiser(() -> function, Box.unbounded(start.length), start, 1, poll);
    LineSearch search = minimiser.search;
    if (Double.isFinite(search.value())) {
      minimiser.quasiNewton(LEAST_GAIN);
      minimiser.finish();
    }
    return new Minimum(
        search.position(), search.value(), search.maxGradient(), minimiser.gradients());
  }

  /** How many gradients have been computed, in searches and for Hessians. */
  int gradients() {
    return search.evaluations() + hessianGradients;
  }

  /** Searches until the gradient is small, or ten iterations gain less than {@code gain}. */
  void quasiNewton(double gain) {
    double[] variances = new double[size];
    for (int i = 0; i < size; i++) {
      variances[i] = FIRST_VARIANCE * search.box().range(i) * search.box().range(i);
    }
    new QuasiNewton(search, new double[size][size], variances)
        .run(BFGS_ITERATIONS + BFGS_ITERATIONS_EACH * size, AIM, gain);
  }

  /** Takes Newton steps, and returns the curvature where they end. */
  Curvature finish() {
    for (int round = 1; round < HESSIANS; round++) {
      Curvature curvature = curvature();
      if (search.maxGradient() >= TOLERANCE) {
        descend(curvature);
      } else if (!escape(curvature)) {
        return curvature;
      }
    }
    return curvature();
  }

  /** Computes the Hessian at the present point. */
  Curvature curvature() {
    hessianGradients += 2 * size;
    hessian = Hessian.of(functions, search.box(), search.position(), threads, poll);
    return new Curvature(hessian, search.box(), held(0), 0);
  }

  /** Secant updates keep the Hessian current between its evaluations. */
  private void descend(Curvature curvature) {
    Curvature convex = curvature;
    for (double damping = LEAST_DAMPING;
        convex.concave().isPresent() && damping < MOST_DAMPING;
        damping *= DAMPING_FACTOR) {
      convex = new Curvature(hessian, search.box(), held(0), damping);
    }
    new QuasiNewton(search, convex.inverse(), convex.conditionalVariances())
        .run(NEWTON_ITERATIONS + NEWTON_ITERATIONS_EACH * size, AIM, Double.NEGATIVE_INFINITY);
  }

  /** Leaves a saddle. A parameter on a bound counts as free if its gradient is nearly zero. */
  private boolean escape(Curvature curvature) {
    boolean[] pressed = held(TOLERANCE);
    Curvature wider =
        Arrays.equals(pressed, held(0))
            ? curvature
            : new Curvature(hessian, search.box(), pressed, 0);
    return wider.concave().filter(search::escape).isPresent();
  }

  /** The coordinates that a gradient of at least this size presses against a bound. */
  private boolean[] held(double pressure) {
    boolean[] held = new boolean[size];
    for (int i = 0; i < size; i++) {
      held[i] = search.isHeld(i) && Math.abs(search.gradient()[i]) >= pressure;
    }
    return held;
  }
}
