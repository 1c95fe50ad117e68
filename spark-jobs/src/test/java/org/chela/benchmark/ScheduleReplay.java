package org.chela.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Replays a real run's stages on simulated cores. Units take their measured CPU time, and all that
 * lay between stages stays serial and takes its measured time.
 *
 * @param seconds the real run's whole time
 * @param stages in the order of their submission
 */
record ScheduleReplay(double seconds, List<UnitBatch> stages) {
  /** The driver's time for each unit that it hands out; docs/cluster.md has the measurement. */
  private static final double SCHEDULING_SECONDS = 0.0047;

  /**
   * The units of one stage. Times are in seconds from the start of the process.
   *
   * @param begun when its first unit began
   */
  record UnitBatch(
      String step, double submitted, double begun, double ended, List<Double> cpuSeconds) {}

  /** The simulated time of the whole run. */
  double on(int cores) {
    PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
    Map<UnitBatch, Double> ends = new HashMap<>();
    List<UnitBatch> waiting = new ArrayList<>(stages);
    while (!waiting.isEmpty()) {
      UnitBatch next = Collections.min(waiting, Comparator.comparing(each -> ready(each, ends)));
      waiting.remove(next);
      double handedOut = ready(next, ends);
      double end = handedOut;
      for (double cpu : next.cpuSeconds()) {
        handedOut += SCHEDULING_SECONDS;
        double done = Math.max(handedOut, free.remove()) + cpu;
        free.add(done);
        end = Math.max(end, done);
      }
      ends.put(next, end);
    }
    double lastEnd = stages.stream().mapToDouble(UnitBatch::ended).max().orElseThrow();
    return Collections.max(ends.values()) + seconds - lastEnd;
  }

  /** The units' CPU time in all. */
  double unitSeconds() {
    return stages.stream().flatMap(each -> each.cpuSeconds().stream()).reduce(0.0, Double::sum);
  }

  /** When a stage can begin; infinite until those before it have been placed. */
  private double ready(UnitBatch stage, Map<UnitBatch, Double> ends) {
    List<UnitBatch> before =
        stages.stream()
            .filter(other -> other.submitted() < stage.submitted())
            .filter(other -> other.ended() <= stage.submitted())
            .toList();
    // Within a step, a stage waits for that step alone.
    List<UnitBatch> own = before.stream().filter(each -> each.step().equals(stage.step())).toList();
    double real = 0;
    double simulated = 0;
    for (UnitBatch each : own.isEmpty() ? before : own) {
      real = Math.max(real, each.ended());
      simulated = Math.max(simulated, ends.getOrDefault(each, Double.POSITIVE_INFINITY));
    }
    // No stage begins before Spark has started.
    return Math.max(simulated + stage.submitted() - real, stages.get(0).begun());
  }
}
