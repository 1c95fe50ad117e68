package org.chela.results.summary;

import java.util.List;

/**
 * The bridge from an earlier model to this one.
 *
 * @param automatic whether Chela made the steps, or else the user gave them
 * @param biomassYear the last year that all steps fit
 */
public record BridgeSummary(boolean automatic, int biomassYear, List<StepResult> steps) {
  /**
   * One step.
   *
   * @param biomass in the {@code biomassYear}
   * @param oflChange from the step before; NaN unless both converged
   * @param differences how many it has from the step before
   */
  public record StepResult(
      String name,
      double objective,
      boolean converged,
      String cause,
      double biomass,
      double bmsy,
      double stockStatus,
      double ofl,
      double oflChange,
      int differences,
      List<String> warnings) {}
}
