package org.chela.benchmark;

import static org.chela.benchmark.Measure.format;
import static org.chela.benchmark.Measure.median;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.benchmark.Build.Timed;
import org.chela.diagnostics.Mixing;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Timing;

/** Measures whole runs of the sampler on one assessment. */
record PosteriorMeasures(Path folder, Path work, Build chela, Optional<Build> baseline) {
  /** The cluster that is simulated, and the chains that this Chela runs on it. */
  private static final int CORES = 64;

  /** Twice the default, which lets the baseline converge on snow crab. */
  private static final int BASELINE_DRAWS = 20_000;

  /** Each cost is that of a whole process: the fit, Spark, the search, warm-up and sampling. */
  List<Measure> draws(int seeds, List<Object> options, double gmacsRate)
      throws IOException, InterruptedException {
    List<Timed> own = new ArrayList<>();
    List<Timed> earlier = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      List<Object> line = new ArrayList<>(List.of("mcmc", folder, "--seed", seed));
      line.addAll(options);
      own.add(chela.run(work.resolve("mcmc-" + seed), line.toArray()));
      if (baseline.isPresent()) {
        line.addAll(options.isEmpty() ? List.of("--max-draws", BASELINE_DRAWS) : List.of());
        earlier.add(baseline.get().run(work.resolve("baseline-mcmc-" + seed), line.toArray()));
      }
    }
    String note = described(own) + (earlier.isEmpty() ? "" : "; baseline " + described(earlier));
    return List.of(
        new Measure("posterior, s", Double.NaN, seconds(earlier), seconds(own), false, note),
        new Measure(
            "effective draws of the OFL per CPU second, if converged",
            gmacsRate,
            rate(earlier),
            rate(own),
            true,
            ""));
  }

  /** The bulk ESS of the OFL per CPU second, in GMACS's random walk. */
  static double rate(Gmacs.Walk walk, RecordedModel model) {
    int ofl = model.quantities().names().indexOf(Quantities.OFL);
    double[] draws =
        walk.draws().stream()
            .map(model.quantities().evaluator())
            .mapToDouble(values -> ofl < 0 ? Double.NaN : values[ofl])
            .toArray();
    return Mixing.of(Quantities.OFL, new double[][] {draws}).essBulk() / walk.cost().cpuSeconds();
  }

  /** A whole analysis with a chain for each simulated core. The baseline keeps its defaults. */
  List<Measure> scale() throws IOException, InterruptedException {
    String text = "[model]\nfolder = '%s'\n[mcmc]\nchains = %d\n".formatted(folder, CORES);
    Path analysis = Files.writeString(Files.createDirectories(work).resolve("many.toml"), text);
    Timed own = chela.run(work.resolve("scale"), "run", analysis);
    ScheduleReplay replay = replay(own, own.results().read(Timing.DATASET));
    String note = checked(own, replay);
    double earlier = Double.NaN;
    if (baseline.isPresent()) {
      Path events = Files.createDirectories(work.resolve("events"));
      String logging =
          "CHELA_JAVA_OPTIONS=-Dspark.eventLog.enabled=true -Dspark.eventLog.compress=false"
              + " -Dspark.eventLog.rolling.enabled=false -Dspark.eventLog.dir="
              + events.toUri();
      Timed run =
          baseline
              .get()
              .under(List.of("env", logging), work.resolve("baseline-run"), "run", folder);
      ScheduleReplay other = replay(run, RecordedStages.fromEventLog(events));
      earlier = other.on(CORES);
      note += "; baseline " + checked(run, other);
    }
    String name = "run on %d simulated cores, s".formatted(CORES);
    return List.of(new Measure(name, Double.NaN, earlier, replay.on(CORES), false, note));
  }

  /** Checks the replay of a run on all cores against that run, and against one on a single core. */
  List<Measure> replay() throws IOException, InterruptedException {
    Timed all = chela.run(work.resolve("all-cores"), "run", folder);
    Timed one = chela.under(List.of("taskset", "-c", "0"), work.resolve("one-core"), "run", folder);
    ScheduleReplay replay = replay(all, all.results().read(Timing.DATASET));
    return List.of(
        Measure.alone("run, s", all.cost().seconds(), checked(all, replay)),
        Measure.alone(
            "run on one core, s",
            one.cost().seconds(),
            format("replayed in %.0f s", replay.on(1))));
  }

  private static ScheduleReplay replay(Timed run, List<Timing> rows) {
    return new ScheduleReplay(run.cost().seconds(), RecordedStages.of(rows, run.start()));
  }

  private static String checked(Timed run, ScheduleReplay replay) {
    int cores = Runtime.getRuntime().availableProcessors();
    return format(
        "%s on %d real cores, replayed there in %.0f s, with %.0f CPU s in units",
        described(List.of(run)), cores, replay.on(cores), replay.unitSeconds());
  }

  private static double seconds(List<Timed> runs) {
    return median(runs.stream().mapToDouble(run -> run.cost().seconds()));
  }

  private static double rate(List<Timed> runs) {
    return median(
        runs.stream()
            .filter(run -> run.results().summary().mcmc().orElseThrow().converged())
            .flatMapToDouble(
                run ->
                    run.results().read(Datasets.POSTERIOR).stream()
                        .filter(row -> row.name().equals(Quantities.OFL))
                        .mapToDouble(row -> row.essBulk() / run.cost().cpuSeconds())));
  }

  private static String described(List<Timed> runs) {
    List<String> parts = new ArrayList<>();
    for (Timed run : runs) {
      String verdict = run.results().summary().mcmc().orElseThrow().verdict();
      parts.add(
          format("%s in %.0f s (%.0f MB)", verdict, run.cost().seconds(), run.cost().megabytes()));
    }
    return String.join(", ", parts);
  }
}
