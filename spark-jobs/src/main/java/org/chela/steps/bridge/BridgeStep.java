package org.chela.steps.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.execution.Outcome;
import org.chela.fit.Fit;
import org.chela.input.InputException;
import org.chela.steps.Recomputation;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StoredSteps;
import org.chela.steps.bridge.BridgeFit.Fitted;
import org.chela.steps.bridge.BridgePlan.Heading;
import org.chela.store.Findings;
import org.chela.store.Json;
import org.chela.store.Place;

/** Fits the steps from an earlier model to this one. The last is this model's own stored fit. */
record BridgeStep(BridgePlan plan) implements Step {
  /** The checkpoint that keeps the earlier models, so that a later Chela can verify their fits. */
  static final String PLAN = "plan";

  @Override
  public Map<String, String> settings() {
    List<String> digests =
        plan.models().stream().map(model -> model.given().digest()).distinct().toList();
    return Step.settings(
        "steps",
        String.join("; ", plan.headings().stream().map(Heading::name).toList()),
        "checksums",
        String.join(",", digests));
  }

  @Override
  public Findings run(StepContext context, int size) {
    planFile(context.checkpoints()).write(Json.encode(plan));
    Fit first = context.stored().firstFit().orElseThrow();
    List<BridgeFit> units =
        IntStream.range(0, plan.models().size())
            .mapToObj(i -> new BridgeFit(i, plan.models().get(i), first.point()))
            .toList();
    List<Outcome<Fitted>> outcomes = new ArrayList<>(context.run(units, Fitted.class));
    List<Heading> headings = new ArrayList<>(plan.headings(context.queue().assignment().source()));
    outcomes.add(stored(context, outcomes.size(), first));
    // A better optimum is no effect of the last change, so it is a step of its own.
    if (context.adopted().improvesOn(first) || first.improvesOn(context.adopted())) {
      headings.add(new Heading("the jitter's optimum", Map.of()));
      outcomes.add(stored(context, outcomes.size(), context.adopted()));
    } else {
      outcomes.set(units.size(), stored(context, units.size(), context.adopted()));
    }
    return context.findings(
        new BridgeTables(plan.automatic(), headings, outcomes).write(context.results()),
        Outcome.allConverged(outcomes, Fitted::estimate),
        Outcome.inTime(outcomes));
  }

  private static Outcome<Fitted> stored(StepContext context, int step, Fit fit) {
    return new Outcome<>(Optional.of(Fitted.of(step, context.model(), fit, List.of())), "", "");
  }

  private static Place planFile(Place checkpoints) {
    return checkpoints.resolve(PLAN + ".json");
  }

  /** How this Chela's figures differ at the stored estimates of some step, if they do. */
  static Optional<String> correction(StoredSteps stored) {
    String name = BridgeKind.KIND.name();
    List<BridgeModel> models =
        Json.read(planFile(stored.checkpoints(name)), BridgePlan.class)
            .map(BridgePlan::models)
            .orElse(List.of());
    try {
      return stored
          .unitResults(name, BridgeFit.STEP, Fitted.class)
          .filter(fitted -> fitted.step() < models.size())
          .flatMap(
              fitted ->
                  Recomputation.difference(
                      models.get(fitted.step()).build(stored.model()),
                      fitted.estimate(),
                      "step " + fitted.step())
                      .stream())
          .findFirst();
    } catch (InputException refused) {
      return Optional.of("one of its models is now refused: " + refused.getMessage());
    }
  }
}
