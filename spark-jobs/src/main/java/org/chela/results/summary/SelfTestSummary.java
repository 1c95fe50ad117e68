package org.chela.results.summary;

import java.util.Optional;

/**
 * How well refits to simulated data recover the OFL and the last year's biomass.
 *
 * @param truth the other model from which the data were simulated, if there is one
 */
public record SelfTestSummary(
    int runs,
    int converged,
    Optional<Accuracy> ofl,
    Optional<Accuracy> biomass,
    Optional<String> truth) {
  /** The relative bias with its standard error, and the coverage of 95% intervals. */
  public record Accuracy(double bias, double biasError, double coverage) {}
}
