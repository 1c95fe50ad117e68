package org.chela.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.analysis.InputChanges;
import org.chela.analysis.ModelSource;
import org.chela.input.InputException;
import org.chela.store.Json;
import org.chela.store.Ledger;
import org.chela.store.Place;

/**
 * The copy of a model's inputs that a nightly run keeps, so that a later one can say what changed.
 */
record NightlyInputs(Place out) {
  /** A topic's further differences are only counted. */
  private static final int MOST_SHOWN = 3;

  private Place file() {
    return out.resolve(Ledger.CHECKPOINTS).resolve("inputs.json");
  }

  void keep(ModelSource source) {
    file().write(Json.encode(source));
  }

  /** One line for each file, setting and topic in which a plan differs from this folder's run. */
  List<String> changesTo(Plan plan) {
    Ledger ledger = new Ledger(out);
    if (ledger.identity().isEmpty()) {
      return List.of("not known, since " + out + " no longer holds that run");
    }
    List<String> lines =
        new ArrayList<>(InputChanges.between("", ledger.identity(), plan.source().identity()));
    if (!lines.isEmpty()) {
      Json.read(file(), ModelSource.class)
          .filter(kept -> kept.identity().equals(ledger.identity()))
          .ifPresent(kept -> lines.addAll(byTopic(kept, plan.source())));
    }
    for (var kind : Steps.OPTIONAL) {
      var step = plan.steps().get(kind);
      var entry = ledger.entry(kind.name());
      if (step != null && entry.isPresent()) {
        lines.addAll(
            InputChanges.between(kind.name() + " ", entry.get().settings(), step.settings()));
        if (entry.get().size() != step.size()) {
          lines.add(
              "the size of %s was %d and is now %d"
                  .formatted(kind.name(), entry.get().size(), step.size()));
        }
      } else if (step != null || entry.isPresent()) {
        lines.add(kind.name() + (step == null ? " is no longer run" : " is now run"));
      }
    }
    return lines.isEmpty() ? List.of("no input file or setting") : lines;
  }

  private static List<String> byTopic(ModelSource older, ModelSource newer) {
    Map<String, List<String>> topics;
    try {
      topics = newer.differences(older);
    } catch (InputException refused) {
      return List.of("the earlier inputs are now refused: " + refused.getMessage());
    }
    List<String> lines = new ArrayList<>();
    topics.forEach(
        (topic, differences) -> {
          if (!topic.equals(ModelSource.INPUTS)) {
            int shown = Math.min(MOST_SHOWN, differences.size());
            lines.add(
                topic
                    + ": "
                    + String.join("; ", differences.subList(0, shown))
                    + (differences.size() > shown
                        ? "; and " + (differences.size() - shown) + " more"
                        : ""));
          }
        });
    return lines;
  }
}
