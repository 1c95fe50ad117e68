package org.chela.cli;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.chela.execution.Cluster;
import org.chela.execution.Progress;
import org.chela.input.InputException;
import org.chela.results.datasets.Rows;
import org.chela.run.Nightly;
import org.chela.store.Place;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the analyses that have changed, and says in a line each what moved. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Runs changed analyses into dated folders; says what moved.",
    footer = {
      "",
      "Exit status: 0 nothing moved; 4 something did; 3 not converged; 2 and 1 as ever.",
      "Example: chela nightly stocks/*.toml --out results/nightly"
    })
final class NightlyCommand implements Callable<Integer> {
  private static final int MOVED = 4;

  /** The exit status is the gravest of all analyses'. */
  private static final List<Integer> GRAVEST_FIRST =
      List.of(Main.FAULT, Main.BAD_INPUT, Main.NOT_CONVERGED, MOVED, Main.DONE);

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "MODEL", arity = "1..*", description = "The analyses.")
  List<String> models;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: results/nightly.")
  String out = "results/nightly";

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description = "The share by which the OFL or status may move. Default: 0.05.")
  double threshold = 0.05;

  @Option(
      names = "--rho-threshold",
      paramLabel = "X",
      description = "How far Mohn's rho may move. Default: 0.05.")
  double rhoThreshold = 0.05;

  @Option(names = "--date", paramLabel = "YYYY-MM-DD", description = "Default: today.")
  @Nullable LocalDate date;

  @Mixin CommonOptions common;

  @Override
  public Integer call() {
    if (!(threshold >= 0 && rhoThreshold >= 0)) {
      throw new InputException(
          "expected thresholds of 0 or more, found " + threshold + " and " + rhoThreshold);
    }
    CommonOptions.warnIfSlow(spec.commandLine());
    LocalDate night = Objects.requireNonNullElse(date, LocalDate.now(ZoneId.systemDefault()));
    List<CompletableFuture<List<Nightly.Verdict>>> runs = new ArrayList<>();
    try (Cluster cluster = common.cluster();
        Progress progress = CommonOptions.progress(spec.commandLine());
        Nightly nightly =
            new Nightly(CommonOptions.runner(cluster, progress), Place.of(out), night.toString())) {
      for (String model : models) {
        runs.add(
            CompletableFuture.supplyAsync(
                () -> nightly.run(common.read(model)), work -> new Thread(work).start()));
      }
      runs.forEach(run -> run.exceptionally(reportedBelow -> List.of()).join());
    }
    List<Integer> statuses = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      try {
        runs.get(i).join().forEach(verdict -> statuses.add(tell(verdict)));
      } catch (CompletionException failure) {
        spec.commandLine().getOut().println(models.get(i) + ": FAILED");
        Exception cause = failure.getCause() instanceof Exception own ? own : failure;
        statuses.add(Main.failed(cause, spec.commandLine().getErr()));
      }
    }
    return GRAVEST_FIRST.stream().filter(statuses::contains).findFirst().orElse(Main.DONE);
  }

  private void tellChanges(Nightly.Verdict verdict) {
    verdict
        .changes()
        .forEach(change -> spec.commandLine().getOut().println("  changed: " + change));
  }

  private int tell(Nightly.Verdict verdict) {
    Rows.Night latest = verdict.latest();
    String name = latest.analysis() + (latest.model().isEmpty() ? "" : "/" + latest.model());
    String ofl = "OFL " + TerminalNumbers.significant(latest.ofl());
    PrintWriter writer = spec.commandLine().getOut();
    if (!verdict.ran()) {
      String state = latest.converged() ? ofl : "that run did not converge";
      writer.printf("%s: unchanged since %s; %s%n", name, latest.folder(), state);
      return Main.DONE;
    }
    String since = verdict.lastGood().map(Rows.Night::folder).orElse("");
    if (!latest.converged()) {
      String what = since.isEmpty() ? "NOT CONVERGED" : "STOPPED CONVERGING since " + since;
      writer.printf("%s: %s; see %s/%s/%s%n", name, what, out, latest.analysis(), latest.folder());
      tellChanges(verdict);
      return Main.NOT_CONVERGED;
    }
    List<String> moves =
        verdict
            .lastGood()
            .map(before -> new Movement(threshold, rhoThreshold).between(before, latest))
            .orElse(List.of());
    if (!moves.isEmpty()) {
      writer.printf("%s: MOVED since %s: %s%n", name, since, String.join("; ", moves));
      tellChanges(verdict);
      return MOVED;
    }
    String what = since.isEmpty() ? "first good run" : "within the thresholds of " + since;
    writer.printf("%s: %s; %s%n", name, what, ofl);
    return Main.DONE;
  }
}
