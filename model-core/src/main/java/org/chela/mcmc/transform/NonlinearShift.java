package org.chela.mcmc.transform;

import static org.chela.mcmc.algebra.Matrices.addScaled;
import static org.chela.mcmc.algebra.Matrices.dot;

import org.chela.autodiff.LaneArithmetic;

/**
 * A bijection that straightens a curved ridge of the posterior, like a coupling layer of a
 * normalising flow: w = v + F(s). The predictors s are one or two coordinates of v, standardised. F
 * is a sum of terms, each a curve in s times a direction. It shifts the coordinates that are not
 * predictors, which preserves volume. If there is one predictor, the first term may also stretch it
 * monotonically, with the Jacobian 1 + F'(s) / scale.
 *
 * @param predictors the indices of the coordinates on which the shift depends
 * @param centres each predictor's mean
 * @param scales each predictor's standard deviation
 * @param knots those of the {@link MultiquadricBasis}
 * @param curves each term's coefficients in that basis
 * @param directions each term's direction, with a value for every coordinate
 */
public record NonlinearShift(
    int[] predictors,
    double[] centres,
    double[] scales,
    double[][] knots,
    double[][] curves,
    double[][] directions) {
  private static final int MAX_NEWTON_STEPS = 100;

  /** The inverse is found to this many standard deviations of the predictor. */
  private static final double NEWTON_TOLERANCE = 1e-10;

  /** Working space for one thread's use of this shift. */
  public MultiquadricBasis newBasis() {
    return new MultiquadricBasis(knots);
  }

  /** Turns v into w in place, leaving the basis at s. Returns minus the log Jacobian. */
  double apply(double[] position, MultiquadricBasis basis) {
    locate(position, basis);
    shift(position, basis, 1);
    return -LaneArithmetic.log(stretch(basis) / scales[0]);
  }

  /**
   * The chain rule, in place: turns the potential's gradient in w into that in v, the Jacobian's
   * term included.
   *
   * @param basis as {@link #apply} or {@link #invert} left it
   * @param work has room for a value for each curve
   */
  public void pullBack(double[] gradient, MultiquadricBasis basis, double[] work) {
    for (int k = 0; k < curves.length; k++) {
      work[k] = dot(directions[k], gradient);
    }
    for (int j = 0; j < predictors.length; j++) {
      for (int k = 0; k < curves.length; k++) {
        gradient[predictors[j]] += dot(basis.slopes(j), curves[k]) * work[k] / scales[j];
      }
    }
    gradient[predictors[0]] -= alongPredictor(basis.curvatures()) / (stretch(basis) * scales[0]);
  }

  /** Turns w into v in place, leaving the basis at s. */
  public void invert(double[] position, MultiquadricBasis basis) {
    locate(position, basis);
    // Newton's method, kept within the bracket found so far.
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
      double s = basis.values()[1];
      double excess =
          centres[0] - position[predictors[0]] + scales[0] * s + alongPredictor(basis.values());
      double next = s - excess / stretch(basis);
      if (Math.abs(next - s) < NEWTON_TOLERANCE) {
        break;
      }
      below = excess < 0 ? s : below;
      above = excess > 0 ? s : above;
      basis.set(0, next > below && next < above ? next : (below + above) / 2).update();
    }
    shift(position, basis, -1);
  }

  private void locate(double[] position, MultiquadricBasis basis) {
    for (int j = 0; j < predictors.length; j++) {
      basis.set(j, (position[predictors[j]] - centres[j]) / scales[j]);
    }
    basis.update();
  }

  private void shift(double[] position, MultiquadricBasis basis, double sign) {
    for (int k = 0; k < curves.length; k++) {
      addScaled(position, sign * dot(curves[k], basis.values()), directions[k]);
    }
  }

  /** The derivative of the first predictor's w in its s. */
  private double stretch(MultiquadricBasis basis) {
    return scales[0] + alongPredictor(basis.slopes(0));
  }

  /** What the first term adds to the first predictor, given the basis's values or derivatives. */
  private double alongPredictor(double[] functions) {
    return dot(curves[0], functions) * directions[0][predictors[0]];
  }
}
