package org.chela.steps.posterior;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.steps.Recomputation;
import org.chela.steps.Step;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.steps.fit.JitterStep;
import org.chela.store.DatasetFolder;
import org.chela.store.Frame;
import org.chela.store.Parquet;
import org.chela.store.Place;
import org.chela.store.Sha256;

/** The mcmc step, which is MCMC or a bootstrap according to the model. */
public final class PosteriorKind implements StepKind {
  public static final StepKind KIND = new PosteriorKind();

  private PosteriorKind() {}

  @Override
  public String name() {
    return "mcmc";
  }

  @Override
  public void checkKeys(Settings given) {
    given.allowOnly(McmcStep.KEYS);
  }

  @Override
  public List<DatasetFolder> datasets() {
    return List.of(Datasets.DRAWS, Datasets.OFL, Datasets.POSTERIOR.folder());
  }

  @Override
  public String checkpointNames() {
    return "(search|stage|chain|verdict)(-chain|-\\d+)*-\\d{5,}|" + DrawDatasets.CHECKPOINT_NAMES;
  }

  @Override
  public boolean isUsual() {
    return true;
  }

  @Override
  public boolean restoresDatasets() {
    return true;
  }

  @Override
  public void checkApplies(RecordedModel model) {
    if (model.model().bootstrap().isEmpty()) {
      StepKind.requireParameters(model);
    }
  }

  @Override
  public Step plan(Request request, RecordedModel model) {
    Settings settings = request.analysis().settings(table());
    boolean resampled = model.model().bootstrap().isPresent();
    // Among several models, each takes the settings of its own method.
    for (String key : McmcStep.KEYS) {
      boolean applies = resampled ? BootstrapStep.KEYS.contains(key) : !key.equals("replicates");
      if (!applies && settings.text(key).isPresent() && request.analysis().hasOneModel()) {
        throw new InputException(
            "%s: %s does not apply: this model is %s"
                .formatted(
                    settings.origins().get(key),
                    key,
                    resampled ? "bootstrapped" : "sampled by MCMC"));
      }
    }
    long seed = request.analysis().seed();
    return resampled ? BootstrapStep.of(settings, seed) : McmcStep.of(settings, model, seed);
  }

  @Override
  public String basis(StoredSteps stored, Map<String, String> settings) {
    return Sha256.ofValues(stored.optima().competitive());
  }

  @Override
  public Optional<String> correction(StoredSteps stored) {
    return JitterStep.correctionOfRuns(stored, name(), ModeSearch.RUN)
        .or(() -> correctionOfDraws(stored));
  }

  /** Recomputes the last draw of each file of draws, so every chain is seen where it ended. */
  private static Optional<String> correctionOfDraws(StoredSteps stored) {
    RecordedModel model = stored.model();
    for (Place file : Datasets.DRAWS.parts(stored.results().place())) {
      Frame draws = Parquet.read(file, column -> true);
      Map<String, Double> last = new HashMap<>();
      draws
          .columns()
          .forEach(column -> last.put(column.name(), column.numbers()[draws.rowCount() - 1]));
      double[] point =
          model.estimated().stream()
              .mapToDouble(each -> last.getOrDefault(each.name(), Double.NaN))
              .toArray();
      Optional<String> correction =
          Double.isFinite(model.reportedObjective(point))
              ? Recomputation.difference(model, point, last, "a draw")
              : Optional.of(
                  "the arithmetic was corrected, and a chain lies where the model is undefined");
      if (correction.isPresent()) {
        return correction;
      }
    }
    return Optional.empty();
  }
}
