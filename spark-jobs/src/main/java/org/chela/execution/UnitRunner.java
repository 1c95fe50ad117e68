package org.chela.execution;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Where work units run. Any number of threads may use one at once. */
public interface UnitRunner {
  /** Runs one unit after another in this process, each with all of the machine's cores. */
  UnitRunner IN_PROCESS =
      (assignment, step, units, watcher) -> {
        int threads = Runtime.getRuntime().availableProcessors();
        return units.stream()
            .map(unit -> assignment.perform(step, unit, threads, () -> {}))
            .toList();
      };

  /**
   * The units' outcomes, in their order.
   *
   * @param watcher may be given a count of the units that have finished
   */
  List<Outcome.Packed> run(
      Assignment assignment,
      String step,
      List<? extends WorkUnit<?>> units,
      Consumer<LongSupplier> watcher);

  /** Begins to get ready, and returns at once. It must be called before any unit is run. */
  default void prepare(String name, Path log) {}

  /** How many units can run at once, as far as is known yet. */
  default int cores() {
    return 1;
  }
}
