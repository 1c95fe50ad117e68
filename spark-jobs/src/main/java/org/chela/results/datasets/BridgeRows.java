package org.chela.results.datasets;

import org.jspecify.annotations.Nullable;

/** The rows of the bridge's {@link Datasets}. docs/bridge.md explains each column. */
public final class BridgeRows {
  private BridgeRows() {}

  /** One step; 0 is the oldest model. */
  public record StepFit(
      int step,
      String name,
      String status,
      boolean converged,
      String cause,
      double objective,
      double maxGradient,
      @Nullable Integer lastYear,
      double biomass,
      double projectedBiomass,
      double bmsy,
      double stockStatus,
      double ofl,
      double oflChange) {}

  /** One way in which a step differs from the step before. */
  public record Difference(int step, String topic, String difference) {}

  /** A derived quantity of one step. */
  public record StepQuantity(
      int step,
      boolean converged,
      String name,
      String quantity,
      @Nullable Integer year,
      double estimate) {}
}
