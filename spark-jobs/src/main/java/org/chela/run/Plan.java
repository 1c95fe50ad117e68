package org.chela.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.chela.analysis.Analysis;
import org.chela.analysis.ModelSource;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.model.RecordedModel;
import org.chela.steps.Step;
import org.chela.steps.StepKind;
import org.chela.steps.fit.FitStep;
import org.chela.store.FileChecksum;
import org.chela.store.Sha256;

/**
 * What one command will do with one model, with every setting checked.
 *
 * @param name the model's, within its analysis; empty if it is the only one
 * @param skipped why a step that the analysis asks for does not apply to this model
 */
record Plan(
    String name,
    Optional<FileChecksum> analysisFile,
    ModelSource source,
    String digest,
    RecordedModel model,
    long seed,
    double unitSeconds,
    Map<StepKind, Step> steps,
    Map<String, String> skipped) {

  /** The first version's fingerprints began with its number, and nightly histories hold them. */
  private static final String FINGERPRINT_FORMAT = "0.1.0";

  /** One for each model of the analysis. */
  static List<Plan> all(Request request) {
    request.analysis().allowTables(Steps.OPTIONAL.stream().map(StepKind::table).toList());
    return request.analysis().sources(request.startFile()).entrySet().stream()
        .map(model -> of(request, model.getKey(), model.getValue()))
        .toList();
  }

  static Plan of(Request request, String name, ModelSource source) {
    Analysis analysis = request.analysis();
    String digest = source.digest();
    RecordedModel model = source.model(digest);
    GmacsFiles.check(request, model);
    Map<StepKind, Step> steps = new LinkedHashMap<>();
    Map<String, String> skipped = new LinkedHashMap<>();
    steps.put(FitStep.KIND, FitStep.KIND.plan(request, model));
    Steps.OPTIONAL.forEach(kind -> kind.checkKeys(analysis.settings(kind.table())));
    for (StepKind kind : Steps.askedFor(request, model)) {
      Optional<String> obstacle = obstacle(kind, model);
      if (obstacle.isEmpty()) {
        steps.put(kind, kind.plan(request, model));
      } else if (request.goal() == Request.Goal.STEP && name.isEmpty()) {
        throw new InputException(kind.name() + " does not apply: " + obstacle.get());
      } else {
        skipped.put(kind.name(), obstacle.get());
      }
    }
    if (request.goal() == Request.Goal.CHECK) {
      steps.clear();
    }
    return new Plan(
        name,
        analysis.file(),
        source,
        digest,
        model,
        analysis.seed(),
        analysis.unitSeconds(),
        steps,
        skipped);
  }

  /** This plan with the prerequisites of its steps, but for those that are {@code stored}. */
  Plan completed(Request request, Predicate<StepKind> stored) {
    Map<StepKind, Step> all = new LinkedHashMap<>();
    for (StepKind kind : Steps.ALL) {
      if (steps.containsKey(kind)) {
        all.put(kind, steps.get(kind));
      } else if (steps.values().stream().anyMatch(step -> step.prerequisites().contains(kind))
          && !stored.test(kind)) {
        all.put(kind, kind.plan(request, model));
      }
    }
    return new Plan(name, analysisFile, source, digest, model, seed, unitSeconds, all, skipped);
  }

  private static Optional<String> obstacle(StepKind kind, RecordedModel model) {
    try {
      kind.checkApplies(model);
      return Optional.empty();
    } catch (InputException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    }
  }

  /** A checksum of all inputs and settings that decide the results. */
  String fingerprint() {
    List<Object> parts = new ArrayList<>(List.of(FINGERPRINT_FORMAT, name, digest));
    steps.forEach(
        (kind, step) ->
            parts.add(
                List.of(
                    kind.name().toUpperCase(Locale.ROOT),
                    step.settings(),
                    step.limits(),
                    step.size())));
    return Sha256.ofValues(parts);
  }
}
