package org.chela.steps.reweight;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.analysis.Request;
import org.chela.diagnostics.Reweighting;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.ReweightSummary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;

/** Francis reweighting. It reports the weights; the other steps keep the model's own. */
public record ReweightStep() implements Step {
  public static final StepKind KIND = new ReweightKind();

  private static final class ReweightKind implements StepKind {
    @Override
    public String name() {
      return "reweight";
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of());
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(Datasets.REWEIGHTING.folder());
    }

    @Override
    public String checkpointNames() {
      return "francis";
    }

    @Override
    public void checkApplies(RecordedModel model) {
      StepKind.requireParameters(model);
      if (model.model().weights().isEmpty()) {
        throw new InputException("the model has no composition weights");
      }
    }

    @Override
    public Step plan(Request request, RecordedModel model) {
      return new ReweightStep();
    }
  }

  /** All refits, since each needs the one before. */
  record Iteration(double[] fitted) implements WorkUnit<Reweighting> {
    @Override
    public String id() {
      return "francis";
    }

    @Override
    public Reweighting run(UnitContext context) {
      return Reweighting.francis(context.fitter(), context.model(), fitted);
    }
  }

  @Override
  public Map<String, String> settings() {
    return Map.of();
  }

  @Override
  public Findings run(StepContext context, int size) {
    Iteration unit = new Iteration(context.adopted().point());
    Reweighting result = context.run(List.of(unit), Reweighting.class).get(0).require();
    List<Rows.Weight> rows = new ArrayList<>();
    for (int i = 0; i < result.steps().size(); i++) {
      Estimate estimate = result.steps().get(i).estimate();
      for (Map.Entry<String, Double> weight : result.steps().get(i).weights().entrySet()) {
        rows.add(
            new Rows.Weight(
                i,
                weight.getKey(),
                weight.getValue(),
                estimate.fit().objective(),
                estimate.quantity(Quantities.OFL)));
      }
    }
    context.results().write(Datasets.REWEIGHTING, rows);
    Estimate last = result.last().estimate();
    ReweightSummary summary =
        new ReweightSummary(
            result.converged(),
            result.cause(),
            result.steps().size() - 1,
            result.last().weights(),
            last.fit().objective(),
            last.quantity(Quantities.STATUS),
            last.quantity(Quantities.OFL));
    return context.findings(summary, result.converged(), true);
  }
}
