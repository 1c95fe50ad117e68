package org.chela.steps.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.diagnostics.Plausibility;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Implausibility;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.review.NumberText;

/**
 * Fits one step from its own starting values and from the newest model's estimates, since a move to
 * another optimum would pass for the effect of a change. A model in between takes the better fit. A
 * given model keeps the first, which is what the fit command gives it.
 *
 * @param newest the point of the newest model's fit
 */
record BridgeFit(int step, BridgeModel model, double[] newest)
    implements WorkUnit<BridgeFit.Fitted> {
  static final String STEP = "step";

  /** A step as its checkpoint holds it. */
  record Fitted(int step, Estimate estimate, int lastYear, String unit, List<String> warnings) {
    static Fitted of(int step, RecordedModel model, Fit fit, List<String> moreWarnings) {
      Estimate estimate = Estimate.of(model, fit);
      List<String> warnings = new ArrayList<>(moreWarnings);
      warnings.addAll(model.model().warnings(estimate.quantities()));
      if (fit.converged()) {
        warnings.addAll(Plausibility.warnings(model, fit.point()));
      }
      return new Fitted(
          step,
          estimate,
          model.model().description().lastYear(),
          model.model().description().weightUnit(),
          warnings);
    }
  }

  @Override
  public String id() {
    return WorkUnit.numbered(STEP, step);
  }

  @Override
  public Fitted run(UnitContext context) {
    RecordedModel built = model.build(context.model());
    Map<String, Double> estimates = context.model().named(newest);
    double[] near =
        built.estimated().stream()
            .mapToDouble(parameter -> estimates.getOrDefault(parameter.name(), parameter.start()))
            .toArray();
    Fit fromStart = context.fitter().fit(built);
    Fit fromNewest = context.fitter().refine(built, near);
    boolean improved = Implausibility.prefers(built, fromNewest, fromStart);
    if (!model.topics().isEmpty()) {
      return Fitted.of(step, built, improved ? fromNewest : fromStart, List.of());
    }
    // The newest model's own input warnings are shown already.
    List<String> warnings = new ArrayList<>(built.model().description().doubts());
    warnings.removeAll(context.model().model().description().doubts());
    if (improved) {
      warnings.add(betterOptimum(built, fromNewest));
    }
    return Fitted.of(step, built, fromStart, warnings);
  }

  private static String betterOptimum(RecordedModel model, Fit better) {
    return "it has a better optimum, with an objective of %s and an OFL of %s, so part of the next step's effect may be a move between optima"
        .formatted(
            NumberText.fixed(better.objective(), 3),
            NumberText.significant(Estimate.of(model, better).quantity(Quantities.OFL)));
  }
}
