package org.chela.execution;

import java.util.ArrayList;
import java.util.List;
import org.chela.results.datasets.Timing;

/** Records where one step's time goes. It is for the thread that runs the step. */
public final class StepTimings {
  private final String step;
  private final List<Timing> rows = new ArrayList<>();
  private Stopwatch driver = new Stopwatch();
  private int stage;

  public StepTimings(String step) {
    this.step = step;
  }

  /** Ends a stretch of the driver's own work. */
  void beginStage() {
    stage++;
    add(Timing.DRIVER, driver.span());
  }

  void endStage(List<? extends WorkUnit<?>> units, List<Outcome.Packed> outcomes) {
    for (int i = 0; i < units.size(); i++) {
      add(units.get(i).id(), outcomes.get(i).span());
    }
    driver = new Stopwatch();
  }

  /** All rows, the last of which is the driver's work after the last stage. */
  public List<Timing> finish() {
    beginStage();
    return List.copyOf(rows);
  }

  private void add(String unit, Stopwatch.Span span) {
    rows.add(new Timing(step, stage, unit, span.start(), span.seconds(), span.cpuSeconds()));
  }
}
