package org.chela.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chela.input.InputException;
import org.chela.report.Report;
import org.chela.results.Results;
import org.chela.results.datasets.Rows;
import org.chela.steps.record.RecordFiles;
import org.chela.store.Place;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sets the models of several result folders side by side. */
@Command(
    description = "Writes one page that sets several result folders side by side.",
    sortOptions = false,
    footer = {"", "Example: chela compare results/last-year results/this-year"})
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FOLDER",
      arity = "1..*",
      description = "Result folders. Changes are measured from the first.")
  List<String> folders;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where report.html goes. Default: results/comparison.")
  String out = "results/comparison";

  @Option(
      names = "--sum",
      description = "The models are areas of one stock: also gives their summed OFL and ABC.")
  boolean sum;

  @Option(
      names = "--record",
      paramLabel = "CSV",
      description = "With --sum, the whole stock's management record.")
  @Nullable String record;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Override
  public Integer call() {
    if (record != null && !sum) {
      throw new InputException("--record: expected --sum as well, found none");
    }
    List<Results> results = folders.stream().map(Place::of).map(Results::new).toList();
    PrintWriter writer = spec.commandLine().getOut();
    writer.println(
        Report.compare(results, sum ? Optional.of(record()) : Optional.empty(), Place.of(out)));
    writer.flush();
    return Main.DONE;
  }

  private List<Rows.RecordYear> record() {
    return record == null ? List.of() : RecordFiles.specifications(Place.of(record));
  }
}
