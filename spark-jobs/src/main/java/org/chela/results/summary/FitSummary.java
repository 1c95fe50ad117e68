package org.chela.results.summary;

import java.util.List;
import java.util.Map;

/**
 * The fit at the adopted optimum.
 *
 * @param evaluatedOnly whether the parameters were left at the values given
 * @param cause what is wrong with the convergence; empty if nothing is
 * @param warnings why the estimates may not describe a real stock
 * @param randomEffects how many of the estimated parameters are integrated out
 * @param varianceParameters the estimated parameters of their distribution
 */
public record FitSummary(
    double objective,
    double maxGradient,
    boolean converged,
    int estimatedParameters,
    Map<String, Double> components,
    boolean evaluatedOnly,
    String status,
    String cause,
    List<String> onBound,
    List<String> flat,
    List<String> warnings,
    int randomEffects,
    List<VarianceEstimate> varianceParameters) {

  /** On the scale on which the parameter is estimated. */
  public record VarianceEstimate(String name, double estimate, double standardError) {

    /** The value itself, of a parameter that is named as a logarithm; otherwise NaN. */
    public double exponential() {
      return name.contains("log_") ? StrictMath.exp(estimate) : Double.NaN;
    }
  }
}
