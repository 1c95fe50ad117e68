package org.chela.fit;

import java.util.Optional;
import java.util.function.Predicate;
import org.chela.fit.Fitter.FitWithHessian;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.QuasiNewton;
import org.chela.fit.optimiser.Vectors;
import org.chela.model.DifferentiableFunction;

/**
 * Follows a parameter's likelihood profile away from an optimum, in search of a pass into another
 * valley. A random move seldom stays in a narrow, curved valley, but a profile does.
 */
final class ProfileSearch {
  /** A profile is given up this far above the optimum, a likelihood ratio of 3,000. */
  private static final double HIGHEST_PASS = 8;

  /** Where a quadratic objective has risen by that much, in standard errors. */
  private static final double QUADRATIC_REACH = Math.sqrt(2 * HIGHEST_PASS);

  /** An objective that is within this of a quadratic there needs no profile. */
  private static final double QUADRATIC_TOLERANCE = 3;

  /** The first step, in standard errors. */
  private static final double FIRST_STEP = 2;

  /** A step along which the profile rose by less than this is followed by a longer one. */
  private static final double GENTLE_RISE = 1;

  private static final double GROWTH = 1.5;
  private static final int MOST_STEPS = 12;

  /** A point of the profile is settled when ten iterations gain less than this. */
  private static final double LEAST_GAIN = 0.1;

  private static final int ITERATIONS = 100;

  private final DifferentiableFunction objective;
  private final Box box;
  private final Runnable poll;
  private final LocalSearch around;
  private final double[][] covariance;
  private final LineSearch optimum;

  ProfileSearch(FitWithHessian from, DifferentiableFunction objective, Box box, Runnable poll) {
    this.objective = objective;
    this.box = box;
    this.poll = poll;
    this.around = new LocalSearch(from, objective, box, poll);
    this.covariance = around.curvature().inverse();
    this.optimum = new LineSearch(objective, box, from.fit().point(), poll);
  }

  /**
   * The lowest point beyond a pass of every {@code stride}th parameter, if it is below the optimum.
   */
  Optional<double[]> lowest(int first, int stride, Predicate<double[]> allowed) {
    LineSearch best = optimum;
    for (int parameter = first; parameter < covariance.length; parameter += stride) {
      for (int side : new int[] {-1, 1}) {
        LineSearch found = beyondPass(parameter, side).orElse(best);
        if (found.value() < best.value() - Fit.SAME_OBJECTIVE && allowed.test(found.position())) {
          best = found;
        }
      }
    }
    return best.value() < optimum.value() ? Optional.of(best.position()) : Optional.empty();
  }

  /**
   * The bottom of the valley beyond the first pass, if the profile has one on that side.
   *
   * @param side 1 to raise the parameter, or -1 to lower it
   */
  private Optional<LineSearch> beyondPass(int parameter, int side) {
    double error = Math.sqrt(covariance[parameter][parameter]);
    // Near the optimum the profile follows the parameter's column of the covariance.
    double[] step = new double[covariance.length];
    Vectors.addScaled(step, side / error, covariance[parameter]);
    if (!(error > 0) || isQuadratic(parameter, step)) {
      return Optional.empty();
    }
    double[][] inverse = around.curvature().inverse();
    double length = FIRST_STEP;
    LineSearch last = optimum;
    for (int count = 0; count < MOST_STEPS; count++) {
      if (box.blocks(parameter, last.position()[parameter], side)) {
        break;
      }
      LineSearch next = settled(moved(last, length, step), parameter, inverse);
      if (!(next.value() < optimum.value() + HIGHEST_PASS)) {
        break;
      }
      if (next.value() < last.value() - LEAST_GAIN) {
        return Optional.of(around.descend(next.position()));
      }
      step = next.position().clone();
      Vectors.addScaled(step, -1, last.position());
      length = next.value() < last.value() + GENTLE_RISE ? GROWTH : 1;
      last = next;
    }
    return Optional.empty();
  }

  /** Whether a straight line rises as a quadratic would, and leaves little for a refit to gain. */
  private boolean isQuadratic(int parameter, double[] step) {
    LineSearch far = new LineSearch(objective, box, moved(optimum, QUADRATIC_REACH, step), poll);
    double[] gradient = far.gradient();
    double[] newton = Vectors.times(covariance, gradient);
    double own = newton[parameter] * newton[parameter] / covariance[parameter][parameter];
    double gain = (Vectors.dot(gradient, newton) - own) / 2;
    return Math.abs(far.value() - optimum.value() - HIGHEST_PASS) + gain < QUADRATIC_TOLERANCE;
  }

  /** Refits all other parameters. The inverse Hessian is carried from one point to the next. */
  private LineSearch settled(double[] start, int parameter, double[][] inverse) {
    Box held = new Box(box.lower().clone(), box.upper().clone());
    held.lower()[parameter] = box.clamp(parameter, start[parameter]);
    held.upper()[parameter] = held.lower()[parameter];
    LineSearch search = new LineSearch(objective, held, start, poll);
    new QuasiNewton(search, inverse, around.curvature().conditionalVariances())
        .run(ITERATIONS, Minimiser.TOLERANCE, LEAST_GAIN);
    return search;
  }

  private static double[] moved(LineSearch from, double length, double[] step) {
    double[] point = from.position().clone();
    Vectors.addScaled(point, length, step);
    return point;
  }
}
