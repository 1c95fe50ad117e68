package org.chela.mcmc;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.chela.model.Parameter;

/**
 * Maps the real line onto each parameter's range: x = lower + s (softplus(u + r/2) - softplus(u -
 * r/2)), where s is the parameter's softness and r its range over s. The map is straight except
 * within a few s of a bound, so unlike the logit it does not bend a ridge between parameters.
 * Immutable.
 */
final class Bounds {
  /** exp(-37) is lost in rounding beside 1, so farther from a bound the map is straight. */
  private static final double FAR = 37;

  /** The nearest, in units of softness, that a point is taken to lie to its bound. */
  private static final double NEAREST = 1e-12;

  /** The most that a standard deviation may exceed the softness. */
  private static final double SHARPEST = 60;

  final double[] lower;
  final double[] upper;
  final double[] softness;

  /** exp(-r). */
  private final double[] overlap;

  Bounds(double[] lower, double[] upper, double[] softness) {
    this.lower = lower;
    this.upper = upper;
    this.softness = softness;
    this.overlap = new double[lower.length];
    Arrays.setAll(overlap, i -> FastMath.exp(-range(i)));
  }

  /** So soft that the map is nearly the logistic, except where an offset needs it straight. */
  static Bounds of(List<Parameter> parameters, int[] followers) {
    double[] softness =
        parameters.stream().mapToDouble(each -> (each.upper() - each.lower()) / 4).toArray();
    for (int follower : followers) {
      softness[follower] /= 10;
    }
    return new Bounds(
        parameters.stream().mapToDouble(Parameter::lower).toArray(),
        parameters.stream().mapToDouble(Parameter::upper).toArray(),
        softness);
  }

  /**
   * With each softness suited to these draws of the parameters: half the standard deviation, which
   * makes a bound gentle, but not much above the width of a ridge that runs into the bound.
   */
  Bounds suitedTo(Cloud draws) {
    double[][] values = Matrices.transpose(draws.positions());
    double[][] gradients = Matrices.transpose(draws.gradients());
    double[] suited = new double[lower.length];
    for (int i = 0; i < suited.length; i++) {
      double deviation = Math.sqrt(StatUtils.populationVariance(values[i]));
      double width = 1 / Math.sqrt(StatUtils.sumSq(gradients[i]) / draws.size());
      suited[i] =
          deviation > 0
              ? Math.min(deviation / 2, Math.max(3 * width, deviation / SHARPEST))
              : softness[i];
    }
    return new Bounds(lower, upper, suited);
  }

  /**
   * Writes one parameter's x, dx/du, and the derivative of minus the log Jacobian; returns minus
   * the log Jacobian, less a constant.
   */
  double apply(int i, double u, double[] x, double[] slope, double[] pull) {
    double inside = range(i) / 2 - Math.abs(u);
    if (inside > FAR) {
      x[i] = (lower[i] + upper[i]) / 2 + softness[i] * u;
      slope[i] = softness[i];
      pull[i] = 0;
      return 0;
    }
    // dx/du = s (1 - exp(-r)) / ((1 + near) (1 + far)).
    double near = FastMath.exp(-inside);
    double far = overlap[i] / near;
    double logFar = far < 1e-8 ? far : FastMath.log(1 + far);
    double logNear = near < 1e-8 ? near : FastMath.log(1 + near);
    double gap =
        inside > -1
            ? inside + logNear - logFar
            : FastMath.log1p((1 - overlap[i]) / (near * (1 + far)));
    x[i] = u > 0 ? upper[i] - softness[i] * gap : lower[i] + softness[i] * gap;
    slope[i] = softness[i] * (1 - overlap[i]) / ((1 + near) * (1 + far));
    pull[i] = Math.copySign(near / (1 + near) - far / (1 + far), u);
    return logNear + logFar;
  }

  /** The constant part of the log Jacobian, which {@link #apply} leaves out. */
  double logScale() {
    double sum = 0;
    for (int i = 0; i < softness.length; i++) {
      sum += FastMath.log(softness[i] * (1 - overlap[i]));
    }
    return sum;
  }

  /** The u of a point. */
  double[] invert(double[] x) {
    double[] u = new double[x.length];
    for (int i = 0; i < u.length; i++) {
      double below = Math.max(NEAREST, (x[i] - lower[i]) / softness[i]);
      double above = Math.max(NEAREST, (upper[i] - x[i]) / softness[i]);
      u[i] = (below - above) / 2;
      if (Math.min(below, above) <= FAR) {
        u[i] += FastMath.log(FastMath.expm1(-below) / FastMath.expm1(-above));
      }
    }
    return u;
  }

  /** r, the parameter's range in units of its softness. */
  double range(int i) {
    return (upper[i] - lower[i]) / softness[i];
  }
}
