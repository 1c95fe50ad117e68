package org.chela.steps.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.execution.Outcome;
import org.chela.fit.Estimate;
import org.chela.model.Quantities;
import org.chela.results.Results;
import org.chela.results.datasets.BridgeRows;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.summary.BridgeSummary;
import org.chela.steps.bridge.BridgeFit.Fitted;
import org.chela.steps.bridge.BridgePlan.Heading;

/** Turns the fitted steps into the bridge's datasets and its part of the summary. */
record BridgeTables(boolean automatic, List<Heading> headings, List<Outcome<Fitted>> outcomes) {
  BridgeSummary write(Results results) {
    int sharedYear = Outcome.results(outcomes).stream().mapToInt(Fitted::lastYear).min().orElse(0);
    List<BridgeRows.StepFit> rows = new ArrayList<>();
    List<BridgeSummary.StepResult> listed = new ArrayList<>();
    for (int step = 0; step < outcomes.size(); step++) {
      BridgeRows.StepFit row = row(step, sharedYear);
      rows.add(row);
      listed.add(
          new BridgeSummary.StepResult(
              row.name(),
              row.objective(),
              row.converged(),
              row.cause(),
              row.biomass(),
              row.bmsy(),
              row.stockStatus(),
              row.ofl(),
              row.oflChange(),
              headings.get(step).differences().values().stream().mapToInt(List::size).sum(),
              warnings(step)));
    }
    results.write(Datasets.BRIDGE, rows);
    results.write(Datasets.BRIDGE_DIFFERENCES, differences());
    results.write(Datasets.BRIDGE_QUANTITIES, quantities());
    return new BridgeSummary(automatic, sharedYear, listed);
  }

  private Estimate estimate(int step) {
    return outcomes.get(step).estimate(Fitted::estimate);
  }

  private BridgeRows.StepFit row(int step, int sharedYear) {
    Estimate estimate = estimate(step);
    boolean comparable =
        step > 0 && estimate.fit().converged() && estimate(step - 1).fit().converged();
    return new BridgeRows.StepFit(
        step,
        headings.get(step).name(),
        outcomes.get(step).status(estimate),
        estimate.fit().converged(),
        estimate.fit().cause(),
        estimate.fit().objective(),
        estimate.fit().maxGradient(),
        outcomes.get(step).result().map(Fitted::lastYear).orElse(null),
        estimate.quantity(Quantities.indexed(Quantities.BIOMASS, sharedYear)),
        estimate.quantity(Quantities.PROJECTED_BIOMASS),
        estimate.quantity(Quantities.BMSY),
        estimate.quantity(Quantities.STATUS),
        estimate.quantity(Quantities.OFL),
        comparable
            ? estimate.quantity(Quantities.OFL) - estimate(step - 1).quantity(Quantities.OFL)
            : Double.NaN);
  }

  private List<String> warnings(int step) {
    List<String> warnings =
        new ArrayList<>(outcomes.get(step).result().map(Fitted::warnings).orElse(List.of()));
    Optional<String> unit = outcomes.get(step).result().map(Fitted::unit);
    Optional<String> before = outcomes.get(Math.max(0, step - 1)).result().map(Fitted::unit);
    if (unit.isPresent() && before.isPresent() && !unit.get().equalsIgnoreCase(before.get())) {
      warnings.add(
          "its weights are in %s and the step before's in %s, and neither is converted"
              .formatted(unit.get(), before.get()));
    }
    return warnings;
  }

  private List<BridgeRows.Difference> differences() {
    List<BridgeRows.Difference> rows = new ArrayList<>();
    for (int step = 0; step < headings.size(); step++) {
      for (var topic : headings.get(step).differences().entrySet()) {
        for (String text : topic.getValue()) {
          rows.add(new BridgeRows.Difference(step, topic.getKey(), text));
        }
      }
    }
    return rows;
  }

  private List<BridgeRows.StepQuantity> quantities() {
    List<BridgeRows.StepQuantity> rows = new ArrayList<>();
    for (int step = 0; step < outcomes.size(); step++) {
      Estimate estimate = estimate(step);
      for (String name : estimate.quantities().keySet()) {
        QuantityName parts = QuantityName.of(name);
        rows.add(
            new BridgeRows.StepQuantity(
                step,
                estimate.fit().converged(),
                name,
                parts.quantity(),
                parts.year(),
                estimate.quantity(name)));
      }
    }
    return rows;
  }
}
