package org.chela.steps.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.diagnostics.Plausibility;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.model.RecordedModel;
import org.chela.results.review.NumberText;
import org.chela.results.summary.FitSummary;
import org.chela.results.summary.ReferencePointSummary;
import org.chela.steps.Recomputation;
import org.chela.steps.StoredSteps;
import org.chela.store.Ledger;

/** Whether a fit that another Chela stored still holds. */
final class FitVerification {
  private FitVerification() {}

  /** Why it does not, if it does not. */
  static Optional<String> correction(StoredSteps stored) {
    Optional<Fit> first = stored.firstFit();
    if (first.isEmpty()) {
      return reportedFigures(stored, stored.model().start());
    }
    Estimate estimate = new Estimate(first.get(), Map.of(), Map.of());
    return Recomputation.difference(stored.model(), estimate, "the fit")
        .or(() -> reportedFigures(stored, stored.optima().best().point()))
        .or(() -> unstatedWarning(stored))
        .or(() -> plateau(stored.model(), first.get()));
  }

  /** The objective and reference points of the summary, which belong to this point. */
  private static Optional<String> reportedFigures(StoredSteps stored, double[] point) {
    Optional<Ledger.Entry> entry = stored.entry(StoredSteps.FIT);
    Optional<FitSummary> summary = stored.summary(FitStep.KIND, FitSummary.class);
    if (summary.isEmpty() || !isCurrent(stored, entry.orElseThrow())) {
      return Optional.empty();
    }
    Map<String, Double> quantities = new HashMap<>();
    entry
        .map(Ledger.Entry::findings)
        .flatMap(findings -> findings.part(ReferencePointSummary.KEY, ReferencePointSummary.class))
        .ifPresent(
            points ->
                points
                    .estimates()
                    .forEach((each, value) -> quantities.put(each.quantity(), value)));
    Fit fit =
        new Fit(
            Fit.Status.CONVERGED, "", point, summary.get().objective(), 0, List.of(), List.of(), 0);
    return Recomputation.difference(
        stored.model(), new Estimate(fit, Map.of(), quantities), "the fit");
  }

  /** A run that was stopped just after its jitter still has the summary of the first fit. */
  private static boolean isCurrent(StoredSteps stored, Ledger.Entry entry) {
    return stored.firstFit().isEmpty()
        || entry.basis().equals(FitStep.KIND.basis(stored, entry.settings()));
  }

  /** Version 0.1.0 did not ask whether an optimum was plausible. */
  private static Optional<String> unstatedWarning(StoredSteps stored) {
    Fit adopted = stored.optima().best();
    boolean stated =
        stored
            .summary(FitStep.KIND, FitSummary.class)
            .filter(fit -> fit.warnings().isEmpty())
            .isEmpty();
    return stated || !adopted.converged()
        ? Optional.empty()
        : Plausibility.warnings(stored.model(), adopted.point()).stream()
            .findFirst()
            .map(warning -> "its optimum is not plausible (" + warning + ")");
  }

  /** A fit with parameters on bounds, or undetermined, may have stopped short of the optimum. */
  private static Optional<String> plateau(RecordedModel model, Fit stored) {
    if (!stored.converged() || (stored.onBound().isEmpty() && stored.flat().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(FitStep.localFitter().fit(model))
        .filter(fresh -> fresh.improvesOn(stored))
        .map(
            fresh ->
                "it had stopped short of the optimum, at an objective of %s instead of %s"
                    .formatted(
                        NumberText.fixed(stored.objective(), 3),
                        NumberText.fixed(fresh.objective(), 3)));
  }
}
