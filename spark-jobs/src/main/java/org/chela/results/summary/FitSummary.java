package org.chela.results.summary;

import java.util.List;
import java.util.Map;

/**
 * The fit at the adopted optimum.
 *
 * @param evaluatedOnly whether the parameters were left at the values given
 * @param cause what is wrong with the convergence; empty if nothing is
 * @param warnings why the estimates may not describe a real stock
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
    List<String> warnings) {}
