package org.chela.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.model.Conversion;
import org.chela.model.Conversion.VersionResult;
import org.chela.model.ModelReader;
import org.chela.store.Place;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a GMACS model in a newer layout, and prints what the newer version changes. */
@Command(
    sortOptions = false,
    description = "Writes a GMACS model for a newer version, and says what that changes.",
    footer = {"", "Example: chela convert my-stock --to 2.20.32b --out my-stock-32b"})
final class ConvertCommand implements Callable<Integer> {
  /** The last decimal that is shown. */
  private static final double LEAST_SHOWN = 1e-4;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "MODEL", description = "A folder holding gmacs.dat, or that file.")
  String model;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "VERSION",
      description = "The version of GMACS to write for.")
  String version;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder for the files.")
  String out;

  @Option(
      names = "--par",
      paramLabel = "FILE",
      description = "The estimates to carry over. Default: the model's gmacs.par, if it has one.")
  @Nullable String par;

  @Option(
      names = "--gmacs-version",
      paramLabel = "VERSION",
      description = "The version of the old files. Default: the newest of their layout.")
  @Nullable String gmacsVersion;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @Override
  public Integer call() {
    Place source = Place.of(model);
    if (!source.exists() || source.name().toLowerCase(Locale.ROOT).endsWith(".toml")) {
      throw new InputException(
          "%s: expected a folder of GMACS files or its gmacs.dat, found %s"
              .formatted(model, source.exists() ? "an analysis file" : "nothing"));
    }
    Place destination = Place.of(out);
    // Any file there could be overwritten or, like a stale gmacs.pin, change the new model.
    if (destination.exists() && !(destination.isFolder() && destination.list().isEmpty())) {
      throw new InputException(
          "--out: expected a new or empty folder, found %s, which %s"
              .formatted(out, destination.isFolder() ? "holds files" : "is a file"));
    }
    Map<String, String> settings = new HashMap<>();
    if (!source.isFolder()) {
      settings.put("file", source.name());
    }
    if (gmacsVersion != null) {
      settings.put("gmacs-version", gmacsVersion);
    }
    Conversion conversion =
        ModelReader.of("gmacs")
            .convert(
                (source.isFolder() ? source : source.parent()).folder(),
                new Settings(settings, Map.of("gmacs-version", "--gmacs-version")),
                version,
                Optional.ofNullable(par)
                    .map(Place::of)
                    .map(file -> file.parent().folder().require(file.name())));
    conversion.files().forEach(file -> destination.resolve(file.name()).write(file.bytes()));
    PrintWriter writer = spec.commandLine().getOut();
    writer.print(text(conversion));
    writer.flush();
    return Main.DONE;
  }

  private String text(Conversion conversion) {
    List<VersionResult> results = conversion.results();
    VersionResult first = results.get(0);
    VersionResult last = results.get(results.size() - 1);
    TerminalLines lines = new TerminalLines();
    lines.line("Converted %s from GMACS %s to %s.", model, first.version(), last.version());
    lines.line(
        "Wrote %s in %s.",
        conversion.files().stream().map(InputFile::name).collect(Collectors.joining(", ")), out);
    lines.line("Read back with the old arithmetic, the new files give the same model.");
    lines.line("%nAt %s, without refitting:", conversion.point());
    lines.line("  %-10s %16s %14s  %s", "version", "objective", "OFL", "what changed");
    for (VersionResult result : results) {
      lines.line(
          "  %-10s %16.4f %14s  %s",
          result.version(),
          result.objective(),
          result.ofl().isPresent() ? decimals(result.ofl().getAsDouble()) : "none",
          result.change());
    }
    if (!Double.isFinite(first.objective()) || !Double.isFinite(last.objective())) {
      lines.line("The objective is undefined there, so give --par to compare the versions.");
    } else if (results.stream().allMatch(result -> result.change().isEmpty())) {
      lines.line("The new version changes neither.");
    } else {
      movedComponents(first, last, lines);
      lines.line("%nThe estimates may move too, so fit the new files before using their OFL.");
    }
    conversion.notes().forEach(note -> lines.line("%nNote: %s", note));
    return lines.toString();
  }

  private static void movedComponents(
      VersionResult first, VersionResult last, TerminalLines lines) {
    Set<String> names = new LinkedHashSet<>(first.components().keySet());
    names.addAll(last.components().keySet());
    List<List<String>> rows = new ArrayList<>();
    for (String name : names) {
      double before = first.components().getOrDefault(name, 0.0);
      double after = last.components().getOrDefault(name, 0.0);
      if (Math.abs(after - before) >= LEAST_SHOWN) {
        rows.add(List.of(name, decimals(before), decimals(after)));
      }
    }
    if (!rows.isEmpty()) {
      lines.line("%nThese parts of the objective moved:");
      rows.add(0, List.of("", first.version(), last.version()));
      lines.table(rows);
    }
  }

  private static String decimals(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }
}
