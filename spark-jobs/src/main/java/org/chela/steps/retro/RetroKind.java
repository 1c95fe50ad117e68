package org.chela.steps.retro;

import java.util.List;
import java.util.Optional;
import org.chela.analysis.Request;
import org.chela.fit.Streams;
import org.chela.input.Settings;
import org.chela.model.Description;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.RetroRows;
import org.chela.steps.Step;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.store.DatasetFolder;

/** The retrospective analysis as a kind of step, and its table in an analysis file. */
public final class RetroKind implements StepKind {
  public static final StepKind KIND = new RetroKind();

  private static final int MOST_REPLICATES = 99_999;

  private RetroKind() {}

  @Override
  public String name() {
    return "retro";
  }

  @Override
  public void checkKeys(Settings given) {
    given.allowOnly(List.of("peels", "replicates", "leave-out", "posterior", "warmup", "draws"));
  }

  @Override
  public List<DatasetFolder> datasets() {
    return List.of(
        Datasets.RETRO.folder(),
        Datasets.PEELS.folder(),
        RetroRows.NULL.folder(),
        RetroRows.LEFT_OUT.folder(),
        RetroRows.POSTERIOR.folder());
  }

  @Override
  public String checkpointNames() {
    return "(peel|replicate|without|posterior)(-\\d+)*-\\d{5,}";
  }

  @Override
  public boolean isUsual() {
    return true;
  }

  @Override
  public void checkApplies(RecordedModel model) {
    StepKind.requireParameters(model);
    var unused = model.model().peel(1);
  }

  /** By default ten peels, or a quarter of the years of a short series. */
  @Override
  public Step plan(Request request, RecordedModel model) {
    Settings settings = request.analysis().settings(table());
    long seed = request.analysis().seed();
    Description about = model.model().description();
    int span = Math.max(1, about.lastYear() - about.firstYear());
    int usual = Math.max(1, Math.min(10, (span + 1) / 4));
    int replicates = settings.integer("replicates", 0, 0, MOST_REPLICATES);
    if (replicates > 0) {
      var unused = model.model().simulate(model.values(model.start()), Streams.of(0, "trial", 0));
    }
    boolean leaveOut = settings.flag("leave-out", false);
    if (leaveOut && model.model().dataSeries().size() < 2) {
      throw settings.invalid("leave-out", "false, since the model has no series to spare");
    }
    return new RetroStep(
        settings.integer("peels", usual, 1, span),
        new SimulatedPeels(replicates, seed),
        leaveOut,
        PeelPosteriors.of(settings, model, seed));
  }

  @Override
  public Optional<String> correction(StoredSteps stored) {
    return stored
        .unitResults(name(), RetroStep.PEEL, FittedPeel.class)
        .flatMap(peel -> peel.correction(stored.model()).stream())
        .findFirst();
  }
}
