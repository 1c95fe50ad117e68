package org.chela.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.results.Results;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.steps.fit.FitStep;
import org.chela.store.Ledger;
import org.chela.store.Place;

/**
 * Finds the stored steps whose results this Chela no longer gives. It goes by the numbers and not
 * by version numbers, so a correction redoes only the models that it touches.
 */
final class Corrections {
  private Corrections() {}

  /** Verifies the steps that another program stored, and records what is wrong in the ledger. */
  static void verify(StoredSteps stored, Ledger ledger) {
    if (ledger.isVerified()) {
      return;
    }
    Map<String, String> found = new HashMap<>();
    for (StepKind kind : Steps.ALL) {
      if (ledger.entry(kind.name()).isPresent()) {
        ledger
            .correction(kind.name())
            .or(
                () ->
                    foundations(kind, ledger)
                        .filter(earlier -> found.containsKey(earlier.name()))
                        .map(Corrections::inheritedFrom)
                        .findFirst())
            .or(() -> kind.correction(stored))
            .ifPresent(reason -> found.put(kind.name(), reason));
      }
    }
    Place out = stored.results().place();
    if (ledger.isOfFirstVersion()) {
      new GmacsFiles(out).adoptFirstVersionFiles();
    }
    Replacement.discard(out);
    ledger.verified(found);
  }

  /** Marks the stored steps that rest on a corrected one, which is about to be replaced. */
  static void passOn(StepKind corrected, Ledger ledger) {
    for (StepKind kind : Steps.OPTIONAL) {
      if (ledger.entry(kind.name()).isPresent()
          && ledger.correction(kind.name()).isEmpty()
          && foundations(kind, ledger).anyMatch(corrected::equals)) {
        ledger.correct(kind.name(), inheritedFrom(corrected));
      }
    }
  }

  /** The fit, and the steps that this one needs, unless its stored results used none of theirs. */
  private static Stream<StepKind> foundations(StepKind kind, Ledger ledger) {
    boolean builds =
        ledger.entry(kind.name()).filter(entry -> !entry.basis().isEmpty()).isPresent();
    return Stream.concat(Stream.of(FitStep.KIND), kind.needs().stream().filter(need -> builds));
  }

  private static String inheritedFrom(StepKind corrected) {
    return "it rests on results of " + corrected.name() + " that were corrected";
  }

  /** The first corrected step of a model's stored results and why, if there is one. */
  static Optional<String> first(Place out, Plan plan) {
    Ledger ledger = new Ledger(out);
    if (!ledger.identity().equals(plan.source().identity())) {
      return Optional.empty();
    }
    verify(new StoredSteps(plan.model(), new Results(out), ledger), ledger);
    return Steps.ALL.stream()
        .flatMap(
            kind -> ledger.correction(kind.name()).map(why -> kind.name() + ": " + why).stream())
        .findFirst();
  }
}
