package org.chela.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.analysis.InputChanges;
import org.chela.analysis.ModelSource;
import org.chela.input.InputFile;
import org.chela.steps.StepKind;
import org.chela.steps.fit.FitStep;
import org.chela.store.Ledger;
import org.chela.store.Place;

/** Whether a plan's results can join those that a folder holds. */
record Compatibility(Place out, Ledger ledger) {
  Compatibility(Place out) {
    this(out, new Ledger(out));
  }

  /** The --par file of the stored fit, if that is a fit of this model. */
  Optional<InputFile> startFile(ModelSource source) {
    boolean fitted = storedSettings(FitStep.KIND).isPresent();
    return ledger.startFiles().stream()
        .findFirst()
        .filter(file -> fitted && ledger.identity().equals(source.startingFrom(file).identity()));
  }

  /** Why they cannot, if they cannot. */
  Optional<String> conflict(Plan plan) {
    if (ledger.identity().isEmpty() && Ledger.isAt(out)) {
      return Optional.of("its format is a later version's");
    }
    if (ledger.isEmpty()) {
      return Optional.empty();
    }
    List<String> changes = InputChanges.between("", ledger.identity(), plan.source().identity());
    plan.steps()
        .forEach(
            (kind, step) ->
                storedSettings(kind)
                    .ifPresent(
                        stored ->
                            changes.addAll(
                                InputChanges.between(kind.name() + " ", stored, step.settings()))));
    return changes.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", changes));
  }

  /** A stored evaluation counts for nothing: any fit may replace it. */
  private Optional<Map<String, String>> storedSettings(StepKind kind) {
    return ledger
        .entry(kind.name())
        .map(Ledger.Entry::settings)
        .filter(stored -> !FitStep.isEvaluation(stored));
  }
}
