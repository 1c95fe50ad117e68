package org.chela.laplace;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chela.autodiff.Replay;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The Laplace approximation f(t, u*) + ln det(H)/2 - n ln(2 pi)/2, where the n random effects u*
 * minimise f and H is its Hessian in them. The bounds of u play no part. Not thread-safe.
 */
public final class LaplaceIntegral {
  private static final double HALF_LOG_TWO_PI = 0.5 * StrictMath.log(2 * Math.PI);

  private static final int ITERATIONS = 200;

  /** The search ends at this squared distance from the mode, in standard deviations. */
  private static final double SOLVED = 1e-22;

  /** Within this one, a step that brings the mode no nearer has met the gradient's rounding. */
  private static final double NEARLY_SOLVED = 1e-13;

  /** An old Hessian serves while each step cuts the squared distance to this share. */
  private static final double CONTRACTION = 0.1;

  /** The relative error of an objective that sums many thousands of rounded terms. */
  private static final double RELATIVE_NOISE = 1e-11;

  /** A Newton step is halved at most this often. */
  private static final int HALVINGS = 30;

  /** The first damping of a Hessian that curves down, as a share of its diagonal. */
  private static final double LEAST_DAMPING = 1e-3;

  private static final double MOST_DAMPING = 1e6;

  /** The step of a difference, in standard deviations: its errors are then both near 1e-7. */
  private static final double DIFFERENCE_STEP = 1e-3;

  private final int[] fixed;
  private final int[] random;
  private final Replay inner;
  private final Replay outer;
  private final RandomHessian hessian;

  LaplaceIntegral(Integrand integrand) {
    fixed = integrand.fixed;
    random = integrand.random;
    inner = integrand.inner.newReplay();
    outer = integrand.outer.newReplay();
    hessian = integrand.hessians.get();
  }

  /** ln det(H)/2 - n ln(2 pi)/2 at a point as it stands; NaN unless H is positive definite. */
  public double volumeTerm(double[] point) {
    return HessianFactor.of(hessian.at(point)).map(this::volumeTerm).orElse(Double.NaN);
  }

  private double volumeTerm(HessianFactor factor) {
    return factor.halfLogDeterminant() - random.length * HALF_LOG_TWO_PI;
  }

  /**
   * The mode for a point's fixed effects, searched from its random ones; empty if none is found.
   */
  public Optional<ConditionalMode> modeFrom(double[] start) {
    return search(start.clone(), Optional.empty());
  }

  /** The mode for other fixed effects, searched from a known one and with its Hessian. */
  public Optional<ConditionalMode> modeNear(ConditionalMode known, double[] fixedEffects) {
    double[] point = known.point().clone();
    for (int i = 0; i < fixed.length; i++) {
      point[fixed[i]] = fixedEffects[i];
    }
    return search(point, Optional.of(known.factor()));
  }

  /** Newton's method, which moves the random effects within {@code point}. */
  private Optional<ConditionalMode> search(double[] point, Optional<HessianFactor> guess) {
    inner.hold(select(point, fixed));
    double[] outputs = new double[random.length + 1];
    inner.run(select(point, random), outputs);
    Optional<HessianFactor> factor = guess;
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < ITERATIONS && isFinite(outputs); iteration++) {
      boolean fresh = factor.isEmpty();
      factor = factor.or(() -> dampedFactor(point));
      if (factor.isEmpty()) {
        break;
      }
      double[] step = factor.get().solve(Arrays.copyOf(outputs, random.length));
      double distance = dot(step, outputs);
      boolean slow = distance > CONTRACTION * before;
      if (distance < SOLVED || (slow && distance < NEARLY_SOLVED)) {
        return HessianFactor.of(hessian.at(point))
            .map(
                exact ->
                    new ConditionalMode(point, outputs[step.length] + volumeTerm(exact), exact));
      }
      if ((fresh || !slow) && descend(point, step, outputs, fresh ? HALVINGS : 0)) {
        before = distance;
      } else if (fresh) {
        break;
      } else {
        factor = Optional.empty();
      }
    }
    return Optional.empty();
  }

  /** Takes minus the step, or the first half of it that is no worse; false if none is. */
  private boolean descend(double[] point, double[] step, double[] outputs, int halvings) {
    int size = random.length;
    double ceiling = outputs[size] + RELATIVE_NOISE * (1 + Math.abs(outputs[size]));
    double[] effects = new double[size];
    double[] trial = new double[size + 1];
    for (int halved = 0; halved <= halvings; halved++) {
      for (int i = 0; i < size; i++) {
        effects[i] = point[random[i]] - Math.scalb(step[i], -halved);
      }
      inner.run(effects, trial);
      if (trial[size] <= ceiling && isFinite(trial)) {
        IntStream.range(0, size).forEach(i -> point[random[i]] = effects[i]);
        System.arraycopy(trial, 0, outputs, 0, trial.length);
        return true;
      }
    }
    return false;
  }

  /** Far from the mode H may curve down, and its diagonal is then raised (Marquardt 1963). */
  private Optional<HessianFactor> dampedFactor(double[] point) {
    DMatrixSparseCSC upper = hessian.at(point);
    Optional<HessianFactor> factor = HessianFactor.of(upper);
    for (double damping = LEAST_DAMPING;
        factor.isEmpty() && damping < MOST_DAMPING;
        damping *= 10) {
      for (int j = 1; j <= random.length; j++) {
        int diagonal = upper.col_idx[j] - 1;
        upper.nz_values[diagonal] += damping * (1 + Math.abs(upper.nz_values[diagonal]));
      }
      factor = HessianFactor.of(upper);
    }
    return factor;
  }

  /**
   * The approximation's gradient in the fixed effects. With s the gradient of ln det(H)/2, it is
   * df/dt + s(t) - (d2f/dt du) inv(H) s(u), whose last term allows for the mode's moving with t.
   */
  public double[] gradient(ConditionalMode mode) {
    double[] slopes = hessian.logDeterminantGradient(mode.point(), mode.factor());
    double[] gradient = new double[fixed.length];
    outer.hold(mode.point());
    outer.run(mode.factor().solve(select(slopes, random)), gradient);
    Arrays.setAll(gradient, i -> gradient[i] + slopes[fixed[i]]);
    return gradient;
  }

  /**
   * The means of some functions q of a point over the random effects, given the data and the fixed
   * effects. This is the epsilon method (Thorson and Kristensen 2016) written out: q + tr(inv(H)
   * q'')/2 - q' inv(H) s(u), whose terms allow for the effects' spread and their skew.
   */
  public double[] means(ConditionalMode mode, UnaryOperator<double[]> functions) {
    double[] centre = functions.apply(mode.point());
    double[] slopes = hessian.logDeterminantGradient(mode.point(), mode.factor());
    double[] skew = mode.factor().solve(select(slopes, random));
    double[] means = centre.clone();
    for (int sign = -1; sign <= 1; sign += 2) {
      double step = sign * DIFFERENCE_STEP;
      double[] along = functions.apply(moved(mode, skew, step));
      Arrays.setAll(means, i -> means[i] - (along[i] - centre[i]) / (2 * step));
    }
    for (int k = 0; k < random.length; k++) {
      double[] axis = mode.factor().axis(k);
      double[] ahead = functions.apply(moved(mode, axis, DIFFERENCE_STEP));
      double[] behind = functions.apply(moved(mode, axis, -DIFFERENCE_STEP));
      double scale = 2 * DIFFERENCE_STEP * DIFFERENCE_STEP;
      Arrays.setAll(means, i -> means[i] + (ahead[i] - 2 * centre[i] + behind[i]) / scale);
    }
    return means;
  }

  private double[] moved(ConditionalMode mode, double[] direction, double step) {
    double[] point = mode.point().clone();
    for (int i = 0; i < random.length; i++) {
      point[random[i]] += step * direction[i];
    }
    return point;
  }

  private static double[] select(double[] values, int[] places) {
    double[] selected = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      selected[i] = values[places[i]];
    }
    return selected;
  }

  /** Over the length of the first. */
  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static boolean isFinite(double[] values) {
    return Double.isFinite(dot(values, values));
  }
}
