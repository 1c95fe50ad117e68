package org.chela.mcmc.transform;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.chela.autodiff.LaneArithmetic;
import org.chela.model.Parameter;

/**
 * The bijection from the real line onto each parameter's range: x = lower + s (softplus(u + r/2) -
 * softplus(u - r/2)). The softness s is the width of the zone beside a bound in which the map
 * curves, and r is the range divided by s. Elsewhere the map is linear, so unlike the logit it
 * keeps a linear correlation between parameters linear. Immutable.
 */
public final class BoundsTransform {
  /** exp(-37) is lost in rounding beside 1, so farther from a bound the map is straight. */
  private static final double LINEAR_DISTANCE = 37;

  /** The nearest, in units of softness, that a point is taken to lie to its bound. */
  private static final double MIN_DISTANCE = 1e-12;

  /** Below this, log(1 + x) is taken as x, which is then in error by less than x^2 / 2. */
  private static final double SMALL = 1e-8;

  /** The first softness is the range over this, which makes the map nearly the logistic. */
  private static final double INITIAL_RANGE = 4;

  /** A ridge's offset needs a straighter map, so a follower's first softness is divided by this. */
  private static final double FOLLOWER_SHARPENING = 10;

  private final double[] lower;
  private final double[] upper;
  private final double[] softness;

  private final double[] expMinusRange;

  /** Each array has a value for each parameter. */
  public BoundsTransform(double[] lower, double[] upper, double[] softness) {
    this.lower = lower;
    this.upper = upper;
    this.softness = softness;
    this.expMinusRange = new double[lower.length];
    Arrays.setAll(expMinusRange, i -> FastMath.exp(-range(i)));
  }

  /**
   * The transform before any adaptation.
   *
   * @param followers the parameters that have an offset from the model's ridges
   */
  public static BoundsTransform of(List<Parameter> parameters, int[] followers) {
    double[] softness =
        parameters.stream()
            .mapToDouble(each -> (each.upper() - each.lower()) / INITIAL_RANGE)
            .toArray();
    for (int follower : followers) {
      softness[follower] /= FOLLOWER_SHARPENING;
    }
    return new BoundsTransform(
        parameters.stream().mapToDouble(Parameter::lower).toArray(),
        parameters.stream().mapToDouble(Parameter::upper).toArray(),
        softness);
  }

  /** Each parameter's lower bound. */
  public double[] lower() {
    return lower;
  }

  /** Each parameter's upper bound. */
  public double[] upper() {
    return upper;
  }

  /** Each parameter's s, in the parameter's own unit. */
  public double[] softness() {
    return softness;
  }

  /**
   * Writes parameter i's x, its dx/du, and the derivative in u of minus the log Jacobian. Returns
   * minus the log Jacobian, without its constant part.
   */
  double apply(int i, double u, double[] x, double[] slope, double[] jacobianGradient) {
    double inside = range(i) / 2 - Math.abs(u);
    if (inside > LINEAR_DISTANCE) {
      x[i] = (lower[i] + upper[i]) / 2 + softness[i] * u;
      slope[i] = softness[i];
      jacobianGradient[i] = 0;
      return 0;
    }
    // dx/du = s (1 - exp(-r)) / ((1 + near) (1 + far)).
    double near = LaneArithmetic.exp(-inside);
    double far = expMinusRange[i] / near;
    double logFar = far < SMALL ? far : LaneArithmetic.log(1 + far);
    double logNear = near < SMALL ? near : LaneArithmetic.log(1 + near);
    double gap =
        inside > -1
            ? inside + logNear - logFar
            : FastMath.log1p((1 - expMinusRange[i]) / (near * (1 + far)));
    x[i] = u > 0 ? upper[i] - softness[i] * gap : lower[i] + softness[i] * gap;
    slope[i] = softness[i] * (1 - expMinusRange[i]) / ((1 + near) * (1 + far));
    jacobianGradient[i] = Math.copySign(near / (1 + near) - far / (1 + far), u);
    return logNear + logFar;
  }

  /** The constant part of the log Jacobian, which {@link #apply} leaves out. */
  public double logScale() {
    double sum = 0;
    for (int i = 0; i < softness.length; i++) {
      sum += FastMath.log(softness[i] * (1 - expMinusRange[i]));
    }
    return sum;
  }

  /** The inverse map, from x to u. */
  double[] invert(double[] x) {
    double[] u = new double[x.length];
    for (int i = 0; i < u.length; i++) {
      double below = Math.max(MIN_DISTANCE, (x[i] - lower[i]) / softness[i]);
      double above = Math.max(MIN_DISTANCE, (upper[i] - x[i]) / softness[i]);
      u[i] = (below - above) / 2;
      if (Math.min(below, above) <= LINEAR_DISTANCE) {
        u[i] += FastMath.log(FastMath.expm1(-below) / FastMath.expm1(-above));
      }
    }
    return u;
  }

  /** r, the parameter's range in units of its softness. */
  public double range(int i) {
    return (upper[i] - lower[i]) / softness[i];
  }
}
