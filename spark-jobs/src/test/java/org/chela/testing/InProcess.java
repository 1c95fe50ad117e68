package org.chela.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.execution.Progress;
import org.chela.execution.UnitRunner;
import org.chela.results.summary.Summary;
import org.chela.run.Runner;
import org.chela.run.Steps;
import org.chela.store.Place;

/** Runs steps as a command does, but with every unit in this process and no Spark. */
public final class InProcess {
  private InProcess() {}

  /**
   * What a step left behind.
   *
   * @param notes what it told the user while it ran
   */
  public record Ended(Summary summary, boolean converged, String notes) {}

  /** The fit and one step of a single model; each setting is "key=value". */
  public static Ended step(String step, Path analysisFile, Path out, String... settings) {
    Analysis analysis = Analysis.read(analysisFile.toString());
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      analysis = analysis.with(Steps.table(step), parts[0], parts[1], "--" + parts[0]);
    }
    Optional<Place> folder = Optional.of(Place.of(out.toString()));
    return run(
        new Request(
            analysis, Request.Goal.STEP, step, folder, false, Optional.empty(), Optional.empty()));
  }

  /** All that an analysis of a single model asks for. */
  public static Ended all(Path analysisFile, Path out) {
    return run(
        Request.run(Analysis.read(analysisFile.toString()), Optional.of(Place.of(out.toString()))));
  }

  private static Ended run(Request request) {
    StringWriter notes = new StringWriter();
    try (Progress progress = new Progress(new PrintWriter(notes), false)) {
      Runner.Finished finished =
          new Runner(UnitRunner.IN_PROCESS, progress, results -> {}).run(request).get(0);
      return new Ended(finished.summary(), finished.converged(), notes.toString());
    }
  }
}
