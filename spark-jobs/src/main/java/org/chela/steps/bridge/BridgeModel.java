package org.chela.steps.bridge;

import java.util.List;
import java.util.Set;
import org.chela.analysis.ModelSource;
import org.chela.input.InputException;
import org.chela.model.RecordedModel;

/**
 * How an executor makes the model of one step.
 *
 * @param given one of the earlier models that the user named
 * @param topics those in which it is changed to be like the newest model; none for itself
 */
record BridgeModel(ModelSource given, List<String> topics) {
  RecordedModel build(RecordedModel newest) {
    RecordedModel older = given.model(given.digest());
    if (topics.isEmpty()) {
      return older;
    }
    return new RecordedModel(
        newest
            .model()
            .differencesFrom(older.model())
            .orElseThrow(() -> new InputException("the models have no steps between them"))
            .apply(Set.copyOf(topics)));
  }
}
