package org.chela.benchmark;

import static org.chela.benchmark.Measure.format;
import static org.chela.benchmark.Measure.median;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.benchmark.Build.Timed;
import org.chela.benchmark.Microbenchmarks.Call;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.model.Description;
import org.chela.model.RecordedModel;
import org.openjdk.jmh.runner.RunnerException;

/** Measures one assessment in Chela, in an earlier Chela and, where it can read it, in GMACS. */
final class Case {
  private static final int PEELS = 10;

  /** A short command's time is the median of so many runs. */
  private static final int REPEATS = 3;

  private final Path folder;
  private final Path work;
  private final Build chela;
  private final Optional<Build> baseline;
  private final RecordedModel model;
  private final Optional<Gmacs> gmacs;

  Case(Path folder, Path work, Build chela, Optional<Build> baseline, Optional<Path> executable)
      throws IOException, InterruptedException {
    this.folder = folder;
    this.work = work;
    this.chela = chela;
    this.baseline = baseline;
    this.model = GradientBenchmark.open(folder);
    if (executable.isPresent()) {
      Fit fit = new Fitter().fit(model);
      this.gmacs = Gmacs.on(executable.get(), folder, work.resolve("gmacs"), model, fit);
    } else {
      this.gmacs = Optional.empty();
    }
  }

  List<Measure> gradient() throws IOException, InterruptedException, RunnerException {
    List<Call> calls = Microbenchmarks.ofModel(chela, folder, 0);
    double earlier =
        baseline.isPresent()
            ? Microbenchmarks.ofModel(baseline.get(), folder, 0).get(0).microseconds()
            : Double.NaN;
    double peer = gmacs.isPresent() ? gmacs.get().gradientMicroseconds() : Double.NaN;
    String note = format("allocates %.0f B", calls.get(0).bytes());
    return List.of(
        new Measure(
            "gradient, microseconds", peer, earlier, calls.get(0).microseconds(), false, note),
        Measure.alone("reference points of a draw, microseconds", calls.get(1).microseconds(), ""));
  }

  /** The gradient with all years over that with a tenth of them. */
  List<Measure> years() throws RunnerException {
    Description description = model.model().description();
    int years = description.lastYear() - description.firstYear() + 1;
    int kept = Math.max(3, years / 10);
    double all = Microbenchmarks.ofModel(chela, folder, 0).get(0).microseconds();
    double few = Microbenchmarks.ofModel(chela, folder, years - kept).get(0).microseconds();
    return List.of(
        Measure.alone(format("gradient of %d years over that of %d", years, kept), all / few, ""));
  }

  List<Measure> loop() throws IOException, InterruptedException {
    return new LoopMeasures(folder, work, chela, model).all();
  }

  List<Measure> check() throws IOException, InterruptedException {
    return List.of(timed("check, s", Optional.empty(), "", "check", folder));
  }

  List<Measure> fit() throws IOException, InterruptedException {
    Optional<Cost> peer = gmacs.isPresent() ? Optional.of(gmacs.get().fit()) : Optional.empty();
    String note =
        gmacs.isPresent()
            ? format(
                "; objective %+.4f from GMACS's",
                new Fitter().fit(model).objective() - gmacs.get().objective("fit"))
            : "";
    return List.of(timed("fit with standard errors, s", peer, note, "fit", folder));
  }

  List<Measure> peels() throws IOException, InterruptedException {
    Optional<Cost> peer =
        gmacs.isPresent() ? Optional.of(gmacs.get().peels(PEELS)) : Optional.empty();
    return List.of(timed("ten peels, s", peer, "", "retro", folder, "--peels", PEELS));
  }

  List<Measure> draws(int seeds, List<Object> options, int walkIterations)
      throws IOException, InterruptedException {
    double peer =
        gmacs.isPresent()
            ? PosteriorMeasures.rate(gmacs.get().walk(walkIterations, model), model)
            : Double.NaN;
    return posterior().draws(seeds, options, peer);
  }

  PosteriorMeasures posterior() {
    return new PosteriorMeasures(folder, work, chela, baseline);
  }

  /** The two builds take turns, so that a drift in the machine's speed affects both. */
  private Measure timed(String name, Optional<Cost> peer, String note, Object... command)
      throws IOException, InterruptedException {
    List<Timed> own = new ArrayList<>();
    List<Timed> earlier = new ArrayList<>();
    for (int i = 1; i <= REPEATS; i++) {
      own.add(chela.run(work.resolve(command[0] + "-" + i), command));
      if (baseline.isPresent()) {
        earlier.add(baseline.get().run(work.resolve("baseline-" + command[0] + "-" + i), command));
      }
    }
    Cost first = own.get(0).cost();
    String costs =
        format("%.1f CPU s, %.0f MB", first.cpuSeconds(), first.megabytes())
            + peer.map(cost -> format("; GMACS %.0f MB", cost.megabytes())).orElse("");
    return new Measure(
        name,
        peer.map(Cost::seconds).orElse(Double.NaN),
        median(earlier.stream().mapToDouble(run -> run.cost().seconds())),
        median(own.stream().mapToDouble(run -> run.cost().seconds())),
        false,
        costs + note);
  }
}
