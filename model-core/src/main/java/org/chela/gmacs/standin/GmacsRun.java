package org.chela.gmacs.standin;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chela.diagnostics.Convergence;
import org.chela.diagnostics.Plausibility;
import org.chela.fit.Fit;
import org.chela.gmacs.output.ReportLayout;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.model.PsvFile;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;

/** One run of the stand-in: the fit, the MCMC and the pass through the draws, as they are asked. */
final class GmacsRun {
  private static final String DRAWS = "gmacs.psv";
  private static final String REPORT = "gmacs.rep";

  private final RunInputs inputs;
  private final Flags flags;
  private final RecordedModel model;
  private final OutputFolder output;
  private final PrintStream out;
  private final int threads = Runtime.getRuntime().availableProcessors();

  GmacsRun(RunInputs inputs, OutputFolder output, PrintStream out) {
    this.inputs = inputs;
    this.flags = inputs.flags();
    this.model = new RecordedModel(inputs.model());
    this.output = output;
    this.out = out;
  }

  /** Returns whether everything converged that should have. */
  boolean run(SavedDraws.SamplingEffort effort) {
    if (flags.draws() > 0 && model.estimated().isEmpty()) {
      throw new InputException("-mcmc: expected a model with estimated parameters, found none");
    }
    describe();
    boolean converged = true;
    if (flags.fits()) {
      int seed = flags.jitterSeed().orElse(0);
      // Runs that start within one second must still differ, so the seed is not the clock's.
      seed = seed > 0 ? seed : 1 + new SecureRandom().nextInt(Integer.MAX_VALUE - 1);
      Estimation estimation = Estimation.of(model, inputs, seed, threads);
      converged = report(estimation, seed);
      if (flags.draws() > 0) {
        Optional<Fit> optimum = estimation.fit().filter(Fit::converged);
        if (optimum.isEmpty()) {
          warn("no draws are made, since the sampler starts from a converged fit");
        }
        converged = optimum.isPresent() && sample(optimum.get(), effort);
      }
    }
    if (flags.evaluatesDraws() && (converged || inputs.folder().find(DRAWS).isPresent())) {
      evaluateDraws();
    }
    return converged;
  }

  private void describe() {
    VersionChoice version = inputs.version();
    out.printf(
        "Chela in place of GMACS %s (%s): %s, %d to %d%n",
        version.inputs().version(),
        version.reason().orElse("assumed; set " + VersionChoice.VARIABLE + " to choose"),
        version.inputs().specification().labels().stock(),
        model.model().description().firstYear(),
        model.model().description().lastYear());
    version.warnings().forEach(this::warn);
    model.model().description().doubts().stream()
        .map(doubt -> doubt.replace("Give --gmacs-version", "Set " + VersionChoice.VARIABLE))
        .forEach(this::warn);
  }

  /** Writes the files of the point, and returns whether it is all that was asked for. */
  private boolean report(Estimation estimation, int seed) {
    double[] point = estimation.point();
    out.println(
        "Start: "
            + inputs.pin().map(InputFile::name).orElse("the control file")
            + (inputs.jitter().isPresent() ? ", jittered with the seed " + seed : ""));
    double objective = model.reportedObjective(point);
    if (!Double.isFinite(objective)) {
      warn("the objective is undefined at the start, so no files are written");
      return false;
    }
    boolean failed = estimation.fit().filter(fit -> !fit.converged()).isPresent();
    // GMACS computes no Hessian when the limit in gmacs.dat stops it.
    boolean errors =
        flags.hessian() && (estimation.fit().isPresent() || inputs.callLimit().isEmpty());
    Map<String, byte[]> files =
        new LinkedHashMap<>(EchoFiles.of(inputs.folder(), inputs.version().inputs()));
    if (inputs.jitter().isPresent()) {
      files.put("jitter.txt", (seed + "\n").getBytes(StandardCharsets.UTF_8));
    }
    files.putAll(model.model().ownFormat().ofEstimate(point, errors));
    if (failed) {
      // Scripts take this file as the sign of convergence.
      files.remove("gmacs.std");
    }
    // gmacsr takes this file as the sign that a run has ended.
    files.put(REPORT, Objects.requireNonNull(files.remove(REPORT)));
    output.write(files);

    Map<String, Double> quantities = model.quantities().named(point);
    Double ofl = quantities.get(Quantities.OFL);
    out.printf(
        Locale.ROOT,
        "%s: objective %.4f%s%n",
        estimation.fit().isEmpty()
            ? "Stopped by the limit on function calls"
            : failed ? "NOT CONVERGED" : "Converged",
        objective,
        ofl == null ? "" : String.format(Locale.ROOT, ", OFL %.6g", ofl));
    estimation.fit().map(Fit::cause).filter(cause -> !cause.isEmpty()).ifPresent(this::warn);
    model.model().warnings(quantities).forEach(this::warn);
    if (estimation.fit().isPresent() && !failed) {
      Plausibility.warnings(model, point).forEach(this::warn);
    }
    out.printf(
        "Read Gmacsall.out with gmacsr as version \"%s\".%n",
        ReportLayout.of(inputs.version().inputs()).label());
    return !failed;
  }

  private boolean sample(Fit fit, SavedDraws.SamplingEffort effort) {
    out.println("Searching for other optima, then sampling.");
    SavedDraws draws = SavedDraws.of(model, fit, flags.draws(), effort, threads);
    Convergence convergence = draws.convergence();
    out.printf(
        Locale.ROOT,
        "MCMC %s: largest R-hat %.3f, smallest ESS %.0f, %d divergences%n",
        convergence.verdict().word(),
        convergence.maxRhat(),
        Math.min(convergence.minEssBulk(), convergence.minEssTail()),
        convergence.divergences());
    convergence.findings().forEach(this::warn);
    if (draws.lowestObjective() < fit.objective() - Fit.SAME_OBJECTIVE) {
      warn(
          String.format(
              Locale.ROOT,
              "the search found an optimum with the objective %.4f, below that in Gmacsall.out; chela jitter adopts it",
              draws.lowestObjective()));
    }
    if (convergence.verdict() == Convergence.Verdict.UNUSABLE) {
      warn("the draws are not saved");
    } else {
      output.write(Map.of(DRAWS, PsvFile.write(draws.points())));
      out.println(draws.points().size() + " draws are in " + DRAWS + ", with no burn-in to drop.");
    }
    return convergence.verdict() == Convergence.Verdict.CONVERGED;
  }

  private void evaluateDraws() {
    List<double[]> points = PsvFile.read(inputs.folder().require(DRAWS), model.estimated());
    Map<String, byte[]> files =
        new LinkedHashMap<>(
            model.model().ownFormat().ofDraws(points, Settings.NONE, SavedDraws.SEED));
    files.remove(DRAWS);
    output.write(files);
    out.println("From " + points.size() + " draws: " + String.join(", ", files.keySet()));
  }

  private void warn(String text) {
    out.println("Warning: " + text);
  }
}
