package org.chela.steps;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.chela.execution.Outcome;
import org.chela.execution.Progress;
import org.chela.execution.UnitQueue;
import org.chela.execution.WorkUnit;
import org.chela.fit.Fit;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.store.Findings;
import org.chela.store.Place;

/**
 * All that a running step is given.
 *
 * @param stored the steps that have ended, to read from
 * @param results where to write datasets; not the stored folder while results are being replaced
 * @param earlier what this same step found when it was smaller, if it is being extended
 */
public record StepContext(
    StepKind kind,
    StoredSteps stored,
    Results results,
    Optional<Findings> earlier,
    UnitQueue queue,
    Progress progress) {

  public RecordedModel model() {
    return stored.model();
  }

  /** The optimum that the results use. */
  public Fit adopted() {
    return stored.optima().best();
  }

  /** This step's folder of checkpoints. */
  public Place checkpoints() {
    return queue.checkpoints();
  }

  /** Findings whose part of the summary goes under this step's key. */
  public Findings findings(Record summary, boolean converged, boolean complete) {
    return Findings.of(kind.table(), summary, converged, complete);
  }

  /** Each unit's outcome, in order, with a progress bar of the step's name. */
  public <R> List<Outcome<R>> run(List<? extends WorkUnit<R>> units, Class<R> type) {
    try (Progress.Bar bar = progress.bar(kind.name(), units.size())) {
      return run(units, type, bar, 1);
    }
  }

  /** Each unit's outcome, in order; {@code weight} is what one unit counts for on the bar. */
  public <R> List<Outcome<R>> run(
      List<? extends WorkUnit<R>> units, Class<R> type, Progress.Bar bar, int weight) {
    Pattern names = Pattern.compile(kind.checkpointNames());
    for (WorkUnit<R> unit : units) {
      if (!names.matcher(unit.id()).matches()) {
        throw new IllegalStateException(kind.name() + " declares no checkpoint " + unit.id());
      }
    }
    return queue.run(units, type, bar, weight);
  }
}
