package org.chela.fit;

import java.util.List;

/**
 * The outcome of a fit.
 *
 * @param status how the search ended
 * @param cause what is wrong and what to try; empty if the status is CONVERGED
 * @param point the estimated parameters, in canonical form
 * @param objective as reported, without the model's anchor; NaN if undefined
 * @param maxGradient the largest absolute gradient of the parameters that no bound holds
 * @param onBound the parameters that lie on a bound
 * @param flat the parameters that load on a flat direction of the Hessian
 * @param gradients how many the searches that led to the point computed
 */
public record Fit(
    Status status,
    String cause,
    double[] point,
    double objective,
    double maxGradient,
    List<String> onBound,
    List<String> flat,
    int gradients) {

  /** Objectives this close count as equal. */
  public static final double SAME_OBJECTIVE = 1e-3;

  /** How a fit ended. */
  public enum Status {
    /** Every free gradient is below 1e-6 and the Hessian is positive definite. */
    CONVERGED,
    /** A minimum, but the objective does not determine the {@link Fit#flat} parameters. */
    FLAT,
    /** The gradient is too large, or the objective curves down. */
    NOT_CONVERGED,
    /** The objective or its gradient is not a number at the start. */
    UNDEFINED
  }

  /** Whether the point is a minimum. */
  public boolean converged() {
    return status == Status.CONVERGED || status == Status.FLAT;
  }

  /**
   * Whether to prefer this to another fit of the same model: it converged, and the other did not or
   * has an objective higher by more than 0.001.
   */
  public boolean improvesOn(Fit other) {
    return converged() && (!other.converged() || objective < other.objective - SAME_OBJECTIVE);
  }
}
