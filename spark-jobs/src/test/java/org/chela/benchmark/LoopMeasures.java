package org.chela.benchmark;

import static org.chela.benchmark.Measure.format;
import static org.chela.benchmark.Measure.median;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.benchmark.Build.Timed;
import org.chela.fit.Fitter;
import org.chela.fit.WarmStart;
import org.chela.input.Settings;
import org.chela.management.ClosedLoop;
import org.chela.model.Forecast;
import org.chela.model.Model;
import org.chela.model.Monitoring;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Timing;

/** Measures the closed loop on one assessment, with the estimates as the truth. */
record LoopMeasures(Path folder, Path work, Build chela, RecordedModel model) {
  /** The small run's replicates. The large one has ten times as many. */
  private static final int REPLICATES = 25;

  /** Timings in this process are medians of so many, after as many that warm up the compiler. */
  private static final int ROUNDS = 8;

  List<Measure> all() throws IOException, InterruptedException {
    if (model.model().description().rule().isEmpty()) {
      return List.of(Measure.alone("closed loop", Double.NaN, "it has no reference points"));
    }
    Measure refit = refit();
    Timed small = run("0,1", REPLICATES);
    Timed large = run("0,1", 10 * REPLICATES);
    Timed alone = run("0", 10 * REPLICATES);
    return List.of(
        refit,
        Measure.alone(
            "closed loop, speed on two cores over that on one",
            alone.cost().seconds() / large.cost().seconds(),
            format(
                "%.0f s and %.0f s; %.2f for the units alone",
                large.cost().seconds(), alone.cost().seconds(), unitSpan(alone) / unitSpan(large))),
        Measure.alone(
            "closed loop, time at ten times the replicates",
            large.cost().seconds() / small.cost().seconds(),
            format(
                "%.0f s for %d and %.0f s for %d",
                small.cost().seconds(), REPLICATES, large.cost().seconds(), 10 * REPLICATES)),
        Measure.alone(
            "closed loop, memory at ten times the replicates",
            large.cost().megabytes() / small.cost().megabytes(),
            format("%.0f MB and %.0f MB", small.cost().megabytes(), large.cost().megabytes())));
  }

  /**
   * A year of the loop has its data, refit and advice. It is set against a fit, from the starting
   * values, of the model at the middle of the loop. Both record their objectives.
   */
  private Measure refit() {
    double[] estimate = new Fitter().fit(model).point();
    ClosedLoop loop = ClosedLoop.of(model, model.model(), Settings.NONE, Settings.NONE);
    WarmStart start = WarmStart.at(new Fitter(), model, estimate);
    double[] years = new double[2 * ROUNDS];
    double[] fits = new double[2 * ROUNDS];
    for (int round = 0; round < years.length; round++) {
      int replicate = round + 1;
      years[round] =
          cpuSeconds(() -> loop.follow(0, estimate, () -> start, 1, replicate)) / loop.refits();
      Model longer = extended(estimate, loop.years() / 2, replicate);
      fits[round] = cpuSeconds(() -> new Fitter().fit(new RecordedModel(longer)));
    }
    double year = median(Arrays.stream(years).skip(ROUNDS));
    double fit = median(Arrays.stream(fits).skip(ROUNDS));
    return Measure.alone(
        "a year of the closed loop over a fit from the starting values",
        year / fit,
        format("%.0f ms and %.0f ms of processor time", 1e3 * year, 1e3 * fit));
  }

  /** The model with more years of data, from a stock with its last recruits and its recent F. */
  private Model extended(double[] estimate, int years, long seed) {
    double[] values = model.values(estimate);
    Forecast forecast = model.model().forecast(Scalar.each(values)).orElseThrow();
    Monitoring monitoring = model.model().monitoring(values, true, 1);
    Scalar[] numbers = forecast.numbers();
    Scalar[] recruits = forecast.recruits(model.model().description().lastYear());
    Scalar[] fishing = forecast.currentFishing();
    Model longer = model.model();
    for (int year = 0; year < years; year++) {
      longer =
          monitoring.observe(
              longer,
              constants(numbers),
              constants(recruits),
              constants(fishing),
              seed * years + year);
      numbers = forecast.advance(numbers, recruits, fishing, true).next();
    }
    return longer;
  }

  private static double[] constants(Scalar[] scalars) {
    return Arrays.stream(scalars).mapToDouble(Scalar::value).toArray();
  }

  private static double cpuSeconds(Runnable task) {
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    task.run();
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
  }

  private Timed run(String cores, int replicates) throws IOException, InterruptedException {
    return chela.under(
        List.of("taskset", "-c", cores),
        work.resolve("loop-" + replicates + "-on-" + cores.replace(',', '-')),
        "mse",
        folder,
        "--true-states",
        "fit",
        "--rules",
        "abc",
        "--replicates",
        replicates);
  }

  /** From the start of the first path to the end of the last. */
  private static double unitSpan(Timed run) {
    List<Timing> units =
        run.results().read(Timing.DATASET).stream()
            .filter(row -> row.step().equals("mse") && !row.unit().equals(Timing.DRIVER))
            .toList();
    return units.stream().mapToDouble(row -> row.start() + row.seconds()).max().orElseThrow()
        - units.stream().mapToDouble(Timing::start).min().orElseThrow();
  }
}
