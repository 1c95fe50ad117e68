package org.chela.benchmark;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chela.benchmark.ScheduleReplay.UnitBatch;
import org.chela.results.datasets.Timing;

/** Reads the stages that a run gave to Spark. */
final class RecordedStages {
  private RecordedStages() {}

  /**
   * From the timings dataset. The fit runs on the driver, so it counts as serial time.
   *
   * @param origin when the process started, in seconds since 1970
   */
  static List<UnitBatch> of(List<Timing> rows, double origin) {
    Map<List<Object>, List<Timing>> stages = new LinkedHashMap<>();
    for (Timing row : rows) {
      if (!row.step().equals("fit")) {
        stages.computeIfAbsent(List.of(row.step(), row.stage()), key -> new ArrayList<>()).add(row);
      }
    }
    List<UnitBatch> batches = new ArrayList<>();
    for (List<Timing> stage : stages.values()) {
      Timing driver = stage.get(0);
      List<Timing> units = stage.subList(1, stage.size());
      if (!units.isEmpty()) {
        batches.add(
            new UnitBatch(
                driver.step(),
                end(driver) - origin,
                units.stream().mapToDouble(Timing::start).min().orElseThrow() - origin,
                units.stream().mapToDouble(RecordedStages::end).max().orElseThrow() - origin,
                units.stream().map(Timing::cpuSeconds).toList()));
      }
    }
    batches.sort(Comparator.comparing(UnitBatch::submitted));
    return batches;
  }

  /** The same rows from Spark's event log, for a version that has no timings dataset. */
  static List<Timing> fromEventLog(Path folder) throws IOException {
    List<Timing> rows = new ArrayList<>();
    Map<Integer, String> steps = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (String line : Files.readAllLines(files.findFirst().orElseThrow())) {
        JsonObject event = JsonParser.parseString(line).getAsJsonObject();
        String kind = event.get("Event").getAsString();
        if (kind.equals("SparkListenerJobStart")) {
          int stage = event.getAsJsonArray("Stage IDs").get(0).getAsInt();
          JsonObject properties = event.getAsJsonObject("Properties");
          steps.put(stage, properties.get("spark.scheduler.pool").getAsString());
          double submitted = event.get("Submission Time").getAsDouble() / 1e3;
          rows.add(new Timing(steps.get(stage), stage, Timing.DRIVER, submitted, 0, 0));
        } else if (kind.equals("SparkListenerTaskEnd")) {
          int stage = event.get("Stage ID").getAsInt();
          JsonObject task = event.getAsJsonObject("Task Info");
          double start = task.get("Launch Time").getAsDouble() / 1e3;
          double seconds = task.get("Finish Time").getAsDouble() / 1e3 - start;
          double cpu = event.getAsJsonObject("Task Metrics").get("Executor CPU Time").getAsDouble();
          rows.add(new Timing(steps.get(stage), stage, "task", start, seconds, cpu / 1e9));
        }
      }
    }
    return rows;
  }

  private static double end(Timing row) {
    return row.start() + row.seconds();
  }
}
