package org.chela.steps.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.execution.Outcome;
import org.chela.execution.Progress;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Fit;
import org.chela.fit.Jitter;
import org.chela.fit.Optimum;
import org.chela.model.RecordedModel;
import org.chela.results.summary.Solution;
import org.chela.steps.Optima;
import org.chela.steps.StepContext;
import org.chela.steps.StoredSteps;
import org.chela.steps.fit.Candidate;
import org.chela.steps.fit.JitterStep;
import org.chela.steps.fit.KnownOptima;
import org.chela.steps.fit.Solutions;
import org.chela.store.Ledger;

/**
 * Finds the optima from which chains start. No verdict can show a mode that no chain has visited,
 * so the sampler makes jitter runs of its own unless enough are stored. It adopts nothing.
 *
 * @param starts the lowest first
 * @param runs how many it made itself
 * @param solutions empty unless it found a lower optimum than the adopted one
 * @param failure why the search is unfinished; empty if it is finished
 */
record ModeSearch(List<double[]> starts, int runs, List<Solution> solutions, String failure) {
  /** Starts the id of each run. */
  static final String RUN = "search";

  /** The default jitter's run of the same number and seed. */
  record Search(int run) implements WorkUnit<Jitter.Run> {
    @Override
    public String id() {
      return WorkUnit.numbered(RUN, run);
    }

    @Override
    public Jitter.Run run(UnitContext context) {
      return JitterStep.brief(
          Jitter.DEFAULT.run(context.fitter(), context.model(), context.seed(), run));
    }
  }

  static ModeSearch of(StepContext context, int runs) {
    StoredSteps stored = context.stored();
    if (runs <= storedRuns(stored)) {
      return new ModeSearch(stored.optima().competitive(), 0, List.of(), "");
    }
    List<Search> units = IntStream.rangeClosed(1, runs).mapToObj(Search::new).toList();
    List<Outcome<Jitter.Run>> outcomes;
    try (Progress.Bar bar = context.progress().bar("searching for optima", runs)) {
      outcomes = context.run(units, Jitter.Run.class, bar, 1);
    }
    RecordedModel model = context.model();
    KnownOptima searched =
        KnownOptima.of(
            model, stored.firstFit().orElseThrow(), Optimum.group(Outcome.results(outcomes)));
    Candidate adopted = Candidate.of(model, context.adopted());
    List<double[]> starts = new ArrayList<>(searched.chainStarts(adopted));
    for (double[] point : stored.jittered().map(Optima::competitive).orElse(List.of())) {
      double gain = model.reportedObjective(starts.get(0)) - model.reportedObjective(point);
      if (starts.stream().noneMatch(start -> Arrays.equals(start, point))) {
        starts.add(gain > Fit.SAME_OBJECTIVE ? 0 : starts.size(), point);
      }
    }
    String failure =
        outcomes.stream()
            .filter(outcome -> outcome.status().equals(Outcome.TIMED_OUT))
            .map(Outcome::cause)
            .findFirst()
            .orElse("");
    return new ModeSearch(starts, runs, Solutions.ofSearch(searched, adopted), failure);
  }

  /** GMACS's formulas do not search on after each fit, and miss optima that the default finds. */
  private static int storedRuns(StoredSteps stored) {
    return stored
        .jittered()
        .flatMap(optima -> stored.entry(StoredSteps.JITTER))
        .filter(jitter -> Jitter.DEFAULT.method().label().equals(jitter.settings().get("method")))
        .map(Ledger.Entry::size)
        .orElse(0);
  }
}
