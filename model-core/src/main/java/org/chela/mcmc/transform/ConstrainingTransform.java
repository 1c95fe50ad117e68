package org.chela.mcmc.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chela.model.Ridges;

/**
 * The bijection from the unconstrained coordinates u to the parameters x. A model's {@link Ridges}
 * give some parameters, the followers, an offset that depends only on the others, the leaders. A
 * leader's x is the {@link BoundsTransform} of its u, and a follower's is that of u + offset /
 * softness. The offsets preserve volume, so the Jacobian is that of the bounds alone. Not
 * thread-safe.
 */
public final class ConstrainingTransform {
  private final BoundsTransform bounds;
  private final Ridges.Evaluator ridges;
  private final int[] leaders;
  private final int[] followers;
  private final double[] slope;
  private final double[] jacobianGradient;
  private final double[] ridgeGradient;

  /** Working space with a value for each follower: its offset, or the gradient in that offset. */
  private final double[] followerValues;

  private final double[] point;

  /** Composes the ridges' offsets with the bounds. */
  public ConstrainingTransform(BoundsTransform bounds, Ridges ridges) {
    int size = bounds.lower().length;
    this.bounds = bounds;
    this.ridges = ridges.evaluator();
    this.followers = ridges.followers();
    this.leaders =
        IntStream.range(0, size).filter(i -> Arrays.binarySearch(followers, i) < 0).toArray();
    this.point = new double[size];
    this.slope = new double[size];
    this.jacobianGradient = new double[size];
    this.ridgeGradient = new double[size];
    this.followerValues = new double[followers.length];
  }

  /** The x of the last {@link #apply}, which the next one overwrites. */
  public double[] point() {
    return point;
  }

  /** Sets the {@link #point}. Returns minus the log Jacobian, without its constant part. */
  public double apply(double[] u) {
    double minusLogJacobian = 0;
    for (int i : leaders) {
      minusLogJacobian += bounds.apply(i, u[i], point, slope, jacobianGradient);
    }
    ridges.offsets(point, followerValues);
    for (int k = 0; k < followers.length; k++) {
      int i = followers[k];
      minusLogJacobian +=
          bounds.apply(
              i, u[i] + followerValues[k] / bounds.softness()[i], point, slope, jacobianGradient);
    }
    return minusLogJacobian;
  }

  /**
   * The chain rule: from the objective's gradient at the {@link #point}, writes the gradient in u
   * of the objective less the log Jacobian.
   */
  public void pullBack(double[] pointGradient, double[] gradient) {
    for (int k = 0; k < followers.length; k++) {
      int i = followers[k];
      gradient[i] = pointGradient[i] * slope[i] + jacobianGradient[i];
      followerValues[k] = gradient[i] / bounds.softness()[i];
    }
    ridges.gradient(point, followerValues, ridgeGradient);
    for (int i : leaders) {
      gradient[i] = (pointGradient[i] + ridgeGradient[i]) * slope[i] + jacobianGradient[i];
    }
  }

  /** The inverse map, from x to u. */
  public double[] invert(double[] x) {
    double[] u = bounds.invert(x);
    ridges.offsets(x, followerValues);
    for (int k = 0; k < followers.length; k++) {
      u[followers[k]] -= followerValues[k] / bounds.softness()[followers[k]];
    }
    return u;
  }
}
