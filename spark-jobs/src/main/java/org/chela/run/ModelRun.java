package org.chela.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.chela.analysis.Request;
import org.chela.execution.Threads;
import org.chela.fit.Fit;
import org.chela.results.Results;
import org.chela.results.summary.Summary;
import org.chela.steps.Step;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.steps.fit.FitStep;
import org.chela.steps.fit.JitterStep;
import org.chela.store.Findings;
import org.chela.store.Ledger;
import org.chela.store.Place;

/** One command's work on one model, in the order that its steps need. */
final class ModelRun {
  private final Plan plan;
  private final Ledger ledger;
  private final StoredSteps stored;
  private final StepRunner.Resources resources;

  ModelRun(Plan plan, Place out, StepRunner.Resources resources) {
    this.plan = plan;
    this.ledger = new Ledger(out);
    this.stored = new StoredSteps(plan.model(), new Results(out), ledger);
    this.resources = resources;
  }

  /** The fit and the jitter settle which optimum is used. The other steps then run at once. */
  Runner.Finished run(Request request) {
    claim();
    // Spark starts while the fit runs.
    if (Steps.OPTIONAL.stream().anyMatch(this::willNeedUnits)) {
      resources.prepare().run();
    }
    StepRunner runner = new StepRunner(plan, stored, ledger, resources);
    plan.steps()
        .forEach(
            (kind, step) ->
                (isStored(kind, step) ? Optional.<String>empty() : step.cost())
                    .ifPresent(runner::note));
    Corrections.verify(stored, ledger);
    runner.perform(FitStep.KIND);
    if (plan.steps().containsKey(JitterStep.KIND)) {
      runner.perform(JitterStep.KIND);
      runner.perform(FitStep.KIND);
    }
    if (plan.steps().size() > 1 && stored.optima().best().status() == Fit.Status.UNDEFINED) {
      runner.note("Nothing more can be done: " + stored.optima().best().cause());
    } else {
      performLaterSteps(runner);
    }
    runner.tidy();
    runner.writeTimings();
    Summary summary = runner.writeSummary();
    new GmacsFiles(stored.results().place()).update(request, stored, runner::note);
    return new Runner.Finished(
        plan.name(),
        Optional.of(stored.results()),
        summary,
        all(Findings::converged, summary),
        all(Findings::complete, summary));
  }

  private boolean isStored(StepKind kind, Step step) {
    return ledger
        .entry(kind.name())
        .filter(entry -> entry.findings() != null && entry.size() >= step.size())
        .filter(entry -> entry.settings().equals(step.settings()))
        .isPresent();
  }

  private boolean willNeedUnits(StepKind kind) {
    return plan.steps().containsKey(kind)
        && !kind.checkpointNames().isEmpty()
        && ledger.findings(kind.name()).isEmpty();
  }

  /** Makes the folder this model's. Another model's results go. */
  private void claim() {
    Place out = stored.results().place();
    if (!ledger.identity().equals(plan.source().identity())) {
      boolean used = Ledger.isAt(out);
      out.resolve(Results.SUMMARY).delete();
      ledger.restart(plan.source().identity(), plan.source().startFiles());
      if (used) {
        new OwnedFiles(out).deleteResults();
      }
    }
  }

  private void performLaterSteps(StepRunner runner) {
    Map<StepKind, CompletableFuture<StepKind>> started = new LinkedHashMap<>();
    for (StepKind kind : plan.steps().keySet()) {
      if (kind.equals(FitStep.KIND) || kind.equals(JitterStep.KIND)) {
        continue;
      }
      List<CompletableFuture<StepKind>> needed =
          kind.needs().stream().filter(started::containsKey).map(started::get).toList();
      started.put(
          kind,
          Threads.start(
              () -> {
                needed.forEach(Threads::join);
                runner.perform(kind);
                return kind;
              }));
    }
    Threads.joinAll(List.copyOf(started.values()));
  }

  /** Whether every step of this command is up to date, with findings that pass a test. */
  private boolean all(Predicate<Findings> test, Summary summary) {
    return plan.steps().keySet().stream()
        .map(StepKind::name)
        .allMatch(
            step ->
                !summary.outdated().contains(step)
                    && ledger.findings(step).filter(test).isPresent());
  }
}
