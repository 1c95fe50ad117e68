package org.chela.steps.mse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.management.ClosedLoop;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.MseRows;
import org.chela.steps.OtherModel;
import org.chela.steps.Step;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.steps.posterior.PosteriorKind;
import org.chela.steps.projection.ProjectionKind;
import org.chela.store.DatasetFolder;

/** Management strategy evaluation as a kind of step, and its table in an analysis file. */
public final class MseKind implements StepKind {
  public static final StepKind KIND = new MseKind();

  static final String ASSESSMENT = "assessment";
  static final String TRUE_STATES = "true-states";
  static final String REPLICATES = "replicates";
  private static final int USUAL_REPLICATES = 100;
  private static final int MOST_REPLICATES = 9_999;
  private static final int MOST_ROWS = 2_000_000;

  /** The keys of [projection] that say how to fish and for how long, which [mse] says itself. */
  private static final List<String> NOT_SHARED =
      List.of("years", "replicates", "cap", "f", "f-shares", "fmsy-shares", "catches", "rules");

  private MseKind() {}

  @Override
  public String name() {
    return "mse";
  }

  @Override
  public void checkKeys(Settings given) {
    given.allowOnly(
        Stream.concat(ClosedLoop.KEYS.stream(), Stream.of(REPLICATES, ASSESSMENT, TRUE_STATES))
            .toList());
  }

  @Override
  public List<DatasetFolder> datasets() {
    return List.of(MseRows.YEARS.folder(), MseRows.BANDS.folder());
  }

  @Override
  public String checkpointNames() {
    return "strategy-\\d+-\\d{5,}|" + OtherModel.ID;
  }

  @Override
  public List<StepKind> needs() {
    return List.of(PosteriorKind.KIND);
  }

  @Override
  public boolean isReported() {
    return true;
  }

  @Override
  public boolean restoresDatasets() {
    return true;
  }

  @Override
  public void checkApplies(RecordedModel model) {
    StepKind.requireParameters(model);
    ProjectionKind.KIND.checkApplies(model);
    var unused = model.model().monitoring(model.values(model.start()), true, 1);
  }

  @Override
  public Step plan(Request request, RecordedModel model) {
    Analysis analysis = request.analysis();
    Settings given = analysis.settings(table());
    Optional<OtherModel> other = OtherModel.named(analysis, table(), ASSESSMENT, model);
    if (other.isPresent() && other.get().model().model().description().rule().isEmpty()) {
      throw given.invalid(ASSESSMENT, "a model that has reference points");
    }
    Settings projection = analysis.settings(ProjectionKind.KIND.table());
    Map<String, String> shared = new HashMap<>(projection.values());
    shared.keySet().removeAll(NOT_SHARED);
    LoopSettings settings =
        new LoopSettings(given, new Settings(shared, projection.origins()), other.isPresent());
    RecordedModel assessment = other.map(OtherModel::model).orElse(model);
    if (assessment.hasRandomEffects()) {
      throw new InputException(
          "mse is not implemented for an assessment with random; name one without it as "
              + ASSESSMENT);
    }
    ClosedLoop loop = settings.loop(model, assessment);
    if (other.isPresent() && loop.hasPerfectInformation()) {
      throw given.invalid(ASSESSMENT, "nothing, since perfect information has no assessment");
    }
    int most = Math.min(MOST_REPLICATES, MOST_ROWS / (loop.strategies().size() * loop.years()));
    return new MseStep(
        given.integer(REPLICATES, USUAL_REPLICATES, 1, most),
        analysis.seed(),
        given.choice(TRUE_STATES, List.of("draws", "fit")),
        settings,
        loop,
        other,
        assessment);
  }

  @Override
  public String basis(StoredSteps stored, Map<String, String> settings) {
    return "fit".equals(settings.get(TRUE_STATES))
        ? StepKind.super.basis(stored, settings)
        : ProjectionKind.KIND.basis(stored, Map.of());
  }
}
