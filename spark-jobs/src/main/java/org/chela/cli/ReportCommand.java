package org.chela.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.chela.report.Report;
import org.chela.results.Results;
import org.chela.results.units.UnitAssumption;
import org.chela.store.Place;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Rebuilds the report of a result folder. */
@Command(
    description = "Writes a result folder's report.html, with its tables and figures.",
    sortOptions = false,
    footer = {"", "Example: chela report results/my-stock --weight-unit t"})
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "FOLDER", description = "A result folder: a path or any Hadoop URI.")
  String folder;

  @Option(
      names = "--weight-unit",
      paramLabel = "UNIT",
      description =
          "What the model's weights are really in, if its label is wrong: kg, t, 1000_t, lb,"
              + " 1000_lb or million_lb. The folder remembers it.")
  @Nullable String weightUnit;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Override
  public Integer call() {
    Results root = new Results(Place.of(folder));
    List<Results> models = Report.models(root);
    for (Results model : models) {
      write(model, weightUnit);
    }
    if (!models.contains(root)) {
      write(root, null);
    }
    return Main.DONE;
  }

  private void write(Results results, @Nullable String unit) {
    Place.Lock lock = results.place().lock();
    try (lock) {
      if (unit != null) {
        UnitAssumption.state(results, unit);
      }
      PrintWriter out = spec.commandLine().getOut();
      out.println(Report.write(results));
      out.flush();
    }
  }
}
