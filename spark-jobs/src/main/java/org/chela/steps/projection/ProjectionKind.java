package org.chela.steps.projection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.analysis.Request;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.summary.McmcSummary;
import org.chela.steps.Step;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.steps.posterior.PosteriorKind;
import org.chela.store.DatasetFolder;
import org.chela.store.Ledger;
import org.chela.store.Sha256;

/** The project step. */
public final class ProjectionKind implements StepKind {
  public static final StepKind KIND = new ProjectionKind();

  private ProjectionKind() {}

  @Override
  public String name() {
    return "project";
  }

  @Override
  public String table() {
    return "projection";
  }

  @Override
  public void checkKeys(Settings given) {
    // Its keys depend on the model, so they are checked when it is planned.
  }

  @Override
  public List<DatasetFolder> datasets() {
    return List.of(
        Datasets.PROJECTIONS,
        Datasets.PSV_QUANTITIES,
        Datasets.PROJECTION_SUMMARY.folder(),
        Datasets.PROJECTION_RISKS.folder());
  }

  @Override
  public String checkpointNames() {
    return "(block|summary-\\d+)-\\d{5,}";
  }

  @Override
  public List<StepKind> needs() {
    return List.of(PosteriorKind.KIND);
  }

  @Override
  public boolean isUsual() {
    return true;
  }

  @Override
  public void checkApplies(RecordedModel model) {
    Scalar[] point = new Graph().inputs(model.estimated().size());
    if (model.model().forecast(model.values(point)).isEmpty()) {
      throw new InputException("the model has no population to project, or no reference points");
    }
  }

  @Override
  public Step plan(Request request, RecordedModel model) {
    return ProjectStep.of(
        request.analysis().settings(table()), model, request.analysis().seed(), request.psvFile());
  }

  @Override
  public String basis(StoredSteps stored, Map<String, String> settings) {
    if (settings.containsKey(ProjectStep.PSV)) {
      return "";
    }
    Optional<McmcSummary> posterior = stored.summary(PosteriorKind.KIND, McmcSummary.class);
    if (posterior.isEmpty()) {
      return StepKind.super.basis(stored, settings);
    }
    Ledger.Entry chains = stored.entry(PosteriorKind.KIND.name()).orElseThrow();
    String draws =
        posterior.get().chains().map(each -> String.valueOf(each.drawsPerChain())).orElse("");
    return Sha256.ofValues(
        PosteriorKind.KIND.basis(stored, Map.of()), chains.basis(), chains.settings(), draws);
  }
}
