package org.chela.results.datasets;

import org.chela.store.Dataset;
import org.chela.store.DatasetFolder;

/**
 * A row of the timings dataset: one work unit, or what the driver did before a stage.
 *
 * @param stage counts, from 1, the batches of units that the step waited for in turn
 * @param unit the unit's name, or {@link #DRIVER}
 * @param start in seconds since 1970
 * @param cpuSeconds those of the one thread that did the work
 */
public record Timing(
    String step, int stage, String unit, double start, double seconds, double cpuSeconds) {
  public static final String DRIVER = "driver";

  /** The dataset, which belongs to no step. It covers the latest command that had work to share. */
  public static final Dataset<Timing> DATASET =
      new Dataset<>(new DatasetFolder("timings", "part"), Timing.class);
}
