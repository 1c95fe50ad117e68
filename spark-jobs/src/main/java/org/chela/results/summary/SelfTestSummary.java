package org.chela.results.summary;

import java.util.Optional;

/** How well refits to simulated data recover the OFL and the last year's biomass. */
public record SelfTestSummary(
    int runs, int converged, Optional<Accuracy> ofl, Optional<Accuracy> biomass) {
  /** The relative bias with its standard error, and the coverage of 95% intervals. */
  public record Accuracy(double bias, double biasError, double coverage) {}
}
