package org.chela.results.summary;

import java.util.List;
import org.chela.results.datasets.Rows;

/**
 * Refits from scattered starting values. The base is the fit from the model's own starting values.
 *
 * @param atBest how many runs ended at the best optimum, which is the lowest that is plausible
 * @param adopted whether the results use another optimum than the base
 * @param adopt the rule that decided it; empty in results of version 0.1.0, which always adopted
 * @param competitiveOptima how many lie within {@link #COMPETITIVE} of the best, the best included
 */
public record JitterSummary(
    int runs,
    int converged,
    int atBest,
    double bestObjective,
    double baseObjective,
    double baseOfl,
    boolean adopted,
    String adopt,
    int competitiveOptima,
    List<Rows.Optimum> optima) {

  /** An optimum whose objective is this far above another's has e^-5, under 1%, of its density. */
  public static final double COMPETITIVE = 5;
}
