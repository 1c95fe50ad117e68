package org.chela.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.execution.Cluster;
import org.chela.execution.Progress;
import org.chela.run.Runner;
import org.chela.run.Steps;
import org.chela.store.Place;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command on a model. Its own options, but for files, are settings of its step's table. */
@Command(sortOptions = false, abbreviateSynopsis = true)
final class ModelCommand implements Callable<Integer> {
  private final Request.Goal goal;
  private final String step;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "MODEL",
      description = "A folder holding gmacs.dat, that file, or an analysis .toml.")
  String model;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The result folder: a path or any Hadoop URI. Default: one under ./results.")
  @Nullable String out;

  @Option(names = "--overwrite", description = "Replaces results of other inputs or settings.")
  boolean overwrite;

  @Mixin CommonOptions common;

  ModelCommand(Request.Goal goal, String step) {
    this.goal = goal;
    this.step = step;
  }

  @Override
  public Integer call() {
    return carryOut(request(), common, spec.commandLine());
  }

  /** Runs a request, prints its closing tables and returns the exit status. */
  static int carryOut(Request request, CommonOptions common, CommandLine line) {
    if (request.goal() != Request.Goal.CHECK) {
      CommonOptions.warnIfSlow(line);
    }
    try (Cluster cluster = common.cluster()) {
      List<Runner.Finished> finished;
      try (Progress progress = CommonOptions.progress(line)) {
        finished = CommonOptions.runner(cluster, progress).run(request);
      }
      PrintWriter writer = line.getOut();
      finished.forEach(model -> writer.print(new ClosingTable(model, request).text()));
      writer.flush();
      boolean converged = finished.stream().allMatch(Runner.Finished::converged);
      return converged ? Main.DONE : Main.NOT_CONVERGED;
    }
  }

  private Request request() {
    Analysis analysis = common.read(model);
    for (OptionSpec option : spec.options()) {
      if (Commands.isSetting(option)) {
        String key = option.longestName().substring("--".length());
        Object value = option.getValue();
        analysis =
            CommonOptions.override(
                analysis, Steps.table(step), key, value == null ? null : value.toString());
      }
    }
    return new Request(
        analysis,
        goal,
        step,
        Optional.ofNullable(out).map(Place::of),
        overwrite,
        file("--par"),
        file("--psv"));
  }

  private Optional<String> file(String option) {
    return Optional.ofNullable(spec.findOption(option)).map(OptionSpec::getValue);
  }
}
