package org.chela.steps.retro;

import java.util.List;
import org.chela.execution.Outcome;
import org.chela.execution.Progress;
import org.chela.execution.WorkUnit;
import org.chela.steps.StepContext;

/** Runs the units of the step's several parts, and remembers whether any ran out of time. */
final class RetroUnits {
  private final StepContext context;
  private boolean inTime = true;

  RetroUnits(StepContext context) {
    this.context = context;
  }

  StepContext context() {
    return context;
  }

  boolean inTime() {
    return inTime;
  }

  /** Each unit's outcome, in order, under a progress bar with this label. */
  <R> List<Outcome<R>> run(String label, List<? extends WorkUnit<R>> units, Class<R> type) {
    try (Progress.Bar bar = context.progress().bar(label, units.size())) {
      List<Outcome<R>> outcomes = context.run(units, type, bar, 1);
      inTime &= Outcome.inTime(outcomes);
      return outcomes;
    }
  }
}
