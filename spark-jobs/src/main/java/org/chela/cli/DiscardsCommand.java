package org.chela.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.preparation.Discards;
import org.chela.store.Place;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints every discard estimate that a folder's tables allow. */
@Command(
    sortOptions = false,
    description = "Estimates discards from observer data; prints them as CSV.",
    footer = {"", "Example: chela discards conf/norton-sound-2024/discards > discards.csv"})
final class DiscardsCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FOLDER",
      description =
          "Holds fish_tickets.csv, observer.csv and, optionally, trawl_method_inputs.csv.")
  String location;

  @Option(
      names = "--handling-mortality",
      paramLabel = "X",
      description = "The share of discards that die. Default: 0.2.")
  double handlingMortality = 0.2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Override
  public Integer call() {
    if (!(handlingMortality >= 0 && handlingMortality <= 1)) {
      throw new InputException(
          "--handling-mortality: expected a share from 0 to 1, found " + handlingMortality);
    }
    Folder folder = Place.of(location).folder();
    List<Discards.YearlyDiscards> estimates =
        Discards.estimate(
            folder.require("fish_tickets.csv"),
            folder.require("observer.csv"),
            folder.find("trawl_method_inputs.csv"),
            handlingMortality);
    PrintWriter out = spec.commandLine().getOut();
    out.println("year,source,method,discarded_crab,dead_lb");
    for (Discards.YearlyDiscards estimate : estimates) {
      String name = estimate.year() + "," + estimate.source() + "," + estimate.method();
      String label = name.toLowerCase(Locale.ROOT);
      String crab = estimate.crab().isPresent() ? whole(estimate.crab().getAsDouble()) : "";
      out.println(label + "," + crab + "," + whole(estimate.deadPounds()));
      if (estimate.deadPounds() < 0) {
        spec.commandLine().getErr().println(label + " is negative, so it is of no use that year");
      }
    }
    out.flush();
    return Main.DONE;
  }

  private static String whole(double value) {
    return Double.isFinite(value) ? String.valueOf(Math.round(value)) : "NA";
  }
}
