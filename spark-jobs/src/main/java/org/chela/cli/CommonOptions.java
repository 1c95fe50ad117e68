package org.chela.cli;

import java.util.Optional;
import org.chela.analysis.Analysis;
import org.chela.autodiff.Program;
import org.chela.execution.Cluster;
import org.chela.execution.Processor;
import org.chela.execution.Progress;
import org.chela.execution.Threads;
import org.chela.report.Report;
import org.chela.run.Runner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of every command that reads an analysis. */
final class CommonOptions {
  @Option(names = "--seed", paramLabel = "N", description = "Seeds all random numbers. Default: 1.")
  @Nullable String seed;

  @Option(names = "--master", paramLabel = "URL", description = "Spark's. Default: local[*].")
  @Nullable String master;

  @Option(
      names = "--gmacs-version",
      paramLabel = "VERSION",
      description = "Whose arithmetic to use. Default: the newest of the files' layout.")
  @Nullable String gmacsVersion;

  @Option(
      names = "--arithmetic",
      paramLabel = "RULES",
      description = "gmacs (the default) matches GMACS's quirks; corrected mends them.")
  @Nullable String arithmetic;

  @Option(
      names = "--gmacs-files",
      description = "Also writes gmacs.par, Gmacsall.out and the like, in DIR/gmacs-files.")
  boolean gmacsFiles;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  Analysis read(String location) {
    Analysis analysis = override(Analysis.read(location), "", "seed", seed);
    analysis = override(analysis, "", "gmacs-files", gmacsFiles ? "true" : null);
    analysis = override(analysis, "model", "gmacs-version", gmacsVersion);
    return override(analysis, "model", "arithmetic", arithmetic);
  }

  /** An option has its setting's name, and is checked where that setting is. */
  static Analysis override(Analysis analysis, String table, String key, @Nullable String value) {
    return value == null ? analysis : analysis.with(table, key, value, "--" + key);
  }

  Cluster cluster() {
    return new Cluster(Optional.ofNullable(master));
  }

  static Runner runner(Cluster cluster, Progress progress) {
    cluster.reportTo(progress);
    return new Runner(cluster, progress, Report::write);
  }

  static Progress progress(CommandLine line) {
    return new Progress(line.getErr(), Boolean.getBoolean("chela.terminal"));
  }

  static void warnIfSlow(CommandLine line) {
    // Asking takes some hundredths of a second, which a short fit should not wait for.
    Threads.begin(
        () -> {
          if (!Processor.hasFusedMultiplyAdd()) {
            line.getErr().println("This machine " + Processor.NO_FUSED_MULTIPLY_ADD + ".");
          }
        });
    if (!Program.isVectorised()) {
      line.getErr()
          .println(
              "This Java has no Vector API, so Chela is slower; the results are the same."
                  + " Start Java with --add-modules jdk.incubator.vector.");
    }
  }
}
