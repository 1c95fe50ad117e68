package org.chela.mcmc.transform;

import org.chela.model.DifferentiableFunction;

/**
 * Minus the log posterior density of the unconstrained coordinates u, up to a constant. Not
 * thread-safe.
 */
public final class UnconstrainedDensity implements DifferentiableFunction {
  private final DifferentiableFunction objective;
  private final ConstrainingTransform transform;

  /** The objective's gradient in the parameters, at the last evaluation. */
  final double[] pointGradient;

  /** The objective, less the log Jacobian of the transform. */
  public UnconstrainedDensity(DifferentiableFunction objective, ConstrainingTransform transform) {
    this.objective = objective;
    this.transform = transform;
    this.pointGradient = new double[transform.point().length];
  }

  @Override
  public int dimension() {
    return transform.point().length;
  }

  @Override
  public double evaluate(double[] u, double[] gradient) {
    double minusLogJacobian = transform.apply(u);
    double value = objective.evaluate(transform.point(), pointGradient);
    transform.pullBack(pointGradient, gradient);
    return value + minusLogJacobian;
  }
}
