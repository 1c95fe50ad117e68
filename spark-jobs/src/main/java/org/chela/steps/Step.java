package org.chela.steps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.store.Findings;

/** One {@link StepKind} with its settings checked. */
public interface Step {
  /** All that decides its results, but for the model and {@link #size()}. */
  Map<String, String> settings();

  /** Keys and values, in turn. */
  static Map<String, String> settings(Object... keysAndValues) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      settings.put((String) keysAndValues[i], keysAndValues[i + 1].toString());
    }
    return settings;
  }

  /** Settings that a later command may change without undoing any work, such as a time budget. */
  default Map<String, String> limits() {
    return Map.of();
  }

  /** How many runs, peels or draws are asked for. A stored step grows to a larger size. */
  default int size() {
    return 0;
  }

  /** The steps that a command must do first, unless their results are stored. */
  default List<StepKind> prerequisites() {
    return List.of();
  }

  /** A line on how long it will take, to be printed before any work. */
  default Optional<String> cost() {
    return Optional.empty();
  }

  /** Does the units that have no checkpoint, and writes the step's datasets. */
  Findings run(StepContext context, int size);
}
