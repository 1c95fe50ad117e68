package org.chela.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.chela.analysis.Request;
import org.chela.autodiff.Program;
import org.chela.execution.Progress;
import org.chela.execution.Threads;
import org.chela.execution.UnitRunner;
import org.chela.results.ReportFiles;
import org.chela.results.Results;
import org.chela.results.summary.Summary;
import org.chela.steps.StepKind;
import org.chela.steps.fit.FitStep;
import org.chela.store.Findings;
import org.chela.store.Place;

/**
 * Carries out requests. Inputs and settings are all checked before a result folder is touched.
 *
 * @param reporter writes a folder's report, after {@code run} and whenever it has an older one
 */
public record Runner(UnitRunner units, Progress progress, Consumer<Results> reporter) {
  /**
   * One model's outcome.
   *
   * @param name the model's, within its analysis; empty if it is the only one
   * @param results absent for a check or an evaluation that was given no folder
   * @param complete false if a time budget left work undone
   */
  public record Finished(
      String name,
      Optional<Results> results,
      Summary summary,
      boolean converged,
      boolean complete) {}

  /** The models of an analysis run at once. */
  public List<Finished> run(Request request) {
    boolean checking = request.goal() == Request.Goal.CHECK;
    boolean evaluating = request.goal() == Request.Goal.EVALUATE;
    if (request.out().isEmpty() && (checking || evaluating)) {
      return Plan.all(request).stream().map(plan -> unstored(plan, evaluating)).toList();
    }
    if (!checking) {
      Threads.begin(Program::prepareKernels);
      Threads.begin(Results::prepareWriter);
    }
    return run(request, Plan.all(request));
  }

  List<Finished> run(Request request, List<Plan> plans) {
    try (Destination destination = Destination.claim(request, plans)) {
      Runnable startSpark = () -> units.prepare(request.analysis().name(), log(destination));
      boolean needsSpark = plans.stream().anyMatch(plan -> plan.steps().size() > 1);
      StepRunner.Resources resources =
          new StepRunner.Resources(units, startSpark, progress, plans.size() == 1 || !needsSpark);
      List<CompletableFuture<Finished>> started = new ArrayList<>();
      for (Plan plan : destination.plans()) {
        started.add(
            Threads.start(() -> finish(request, plan, destination.folder(plan), resources)));
      }
      List<Finished> finished = Threads.joinAll(started);
      destination.index(finished);
      boolean compared = new ReportFiles(destination.root()).exist();
      if (!plans.get(0).name().isEmpty() && (compared || request.goal() == Request.Goal.RUN)) {
        reporter.accept(new Results(destination.root()));
      }
      return finished;
    }
  }

  private Finished finish(Request request, Plan plan, Place out, StepRunner.Resources resources) {
    boolean reported =
        new ReportFiles(out).exist()
            || plan.steps().keySet().stream().anyMatch(StepKind::isReported);
    Finished finished = new ModelRun(plan, out, resources).run(request);
    if (reported || request.goal() == Request.Goal.RUN) {
      reporter.accept(new Results(out));
    }
    return finished;
  }

  private static Finished unstored(Plan plan, boolean evaluating) {
    SummaryBuilder summary = new SummaryBuilder(plan);
    boolean defined = true;
    if (evaluating) {
      Findings findings = FitStep.evaluation(plan.model());
      summary.add(findings);
      defined = findings.converged();
    }
    return new Finished(plan.name(), Optional.empty(), summary.build(), defined, true);
  }

  /** Beside the results if they are on this machine, or else in the working folder. */
  private static Path log(Destination destination) {
    Place root = destination.root();
    return Path.of(root.isLocal() ? root.address() : "", "spark.log");
  }
}
