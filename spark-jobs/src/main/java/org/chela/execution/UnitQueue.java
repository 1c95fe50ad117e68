package org.chela.execution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.chela.store.Json;
import org.chela.store.Ledger;
import org.chela.store.Place;

/**
 * Runs those of a step's units that have no checkpoint yet.
 *
 * @param prepare makes the runner ready; it is called only when there is work for it
 */
public record UnitQueue(
    Assignment assignment, String step, UnitRunner runner, Runnable prepare, StepTimings timings) {
  /** The step's folder of checkpoints. */
  public Place checkpoints() {
    return Ledger.checkpoints(Place.of(assignment.out()), step);
  }

  /**
   * Each unit's outcome, in order: from its checkpoint if it has one, or else by running it.
   *
   * @param weight what one unit counts for on the bar
   */
  public <R> List<Outcome<R>> run(
      List<? extends WorkUnit<R>> units, Class<R> type, Progress.Bar bar, int weight) {
    Place folder = checkpoints();
    Set<String> finished = new HashSet<>(folder.list());
    List<? extends WorkUnit<R>> due =
        units.stream().filter(unit -> !finished.contains(unit.checkpoint(folder).name())).toList();
    bar.skip((long) weight * (units.size() - due.size()));
    Iterator<Outcome.Packed> fresh = Collections.emptyIterator();
    if (!due.isEmpty()) {
      prepare.run();
      timings.beginStage();
      List<Outcome.Packed> done =
          runner.run(assignment, step, due, count -> bar.watch(() -> weight * count.getAsLong()));
      timings.endStage(due, done);
      fresh = done.iterator();
    }
    List<Outcome<R>> outcomes = new ArrayList<>();
    for (WorkUnit<R> unit : units) {
      Place checkpoint = unit.checkpoint(folder);
      outcomes.add(
          finished.contains(checkpoint.name())
              ? new Outcome<>(Json.read(checkpoint, type), "", "")
              : fresh.next().unpack(type));
    }
    return outcomes;
  }
}
