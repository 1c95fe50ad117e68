package org.chela.steps.fit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chela.analysis.Request;
import org.chela.diagnostics.Plausibility;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.fit.Uncertainty;
import org.chela.input.Settings;
import org.chela.model.Description;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.summary.FitSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.ReferencePointSummary;
import org.chela.steps.Optima;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;
import org.chela.store.Sha256;

/** The fit at the adopted optimum or, as an {@code evaluation}, the starting values unmoved. */
public record FitStep(boolean evaluation) implements Step {
  private static final Map<String, String> EVALUATION = Map.of("method", "evaluate");

  public static final StepKind KIND = new FitKind();

  private static final class FitKind implements StepKind {
    @Override
    public String name() {
      return StoredSteps.FIT;
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of());
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(
          Datasets.ESTIMATES.folder(),
          Datasets.QUANTITIES.folder(),
          Datasets.SERIES_FITS.folder(),
          Datasets.COMPOSITION_FITS.folder(),
          Datasets.SERIES_DIAGNOSTICS.folder(),
          Datasets.CURVES.folder(),
          Datasets.SURVEY_INDEX.folder(),
          Datasets.SURVEY_MAPS.folder());
    }

    @Override
    public String checkpointNames() {
      return "fit|report-\\p{XDigit}{16}";
    }

    @Override
    public void checkApplies(RecordedModel model) {
      // A model without parameters still has its reference points computed.
    }

    @Override
    public Step plan(Request request, RecordedModel model) {
      return new FitStep(request.goal() == Request.Goal.EVALUATE);
    }

    @Override
    public boolean restoresDatasets() {
      return true;
    }

    @Override
    public Optional<String> correction(StoredSteps stored) {
      return FitVerification.correction(stored);
    }
  }

  /** The phased fit from the starting values. */
  record Fitting() implements WorkUnit<Fit> {
    @Override
    public String id() {
      return StoredSteps.FIT;
    }

    @Override
    public Fit run(UnitContext context) {
      return context.fitter().fit(context.model());
    }
  }

  /** Standard errors, datasets and summary at one fit. */
  record Reporting(Fit fit) implements WorkUnit<Findings> {
    @Override
    public String id() {
      return "report-" + Sha256.ofValues((Object) fit.point()).substring(0, 16);
    }

    @Override
    public Findings run(UnitContext context) {
      RecordedModel model = context.model();
      Estimate estimate = Estimate.of(model, fit);
      Uncertainty errors = context.fitter().uncertainty(model, fit.point());
      // Without parameters the delta method gives 0, which would read as certainty.
      Map<String, Double> quantityErrors =
          model.estimated().isEmpty() ? Map.of() : errors.quantityErrors();
      new FitDatasets(model, estimate, context.results())
          .write(errors.parameterErrors(), quantityErrors);
      return findings(model, estimate, errors.parameterErrors(), quantityErrors, false);
    }
  }

  public static boolean isEvaluation(Map<String, String> settings) {
    return settings.equals(EVALUATION);
  }

  @Override
  public Map<String, String> settings() {
    return evaluation ? EVALUATION : Map.of("method", "fit");
  }

  @Override
  public Findings run(StepContext context, int size) {
    if (evaluation) {
      Estimate estimate = evaluate(context.model());
      new FitDatasets(context.model(), estimate, context.results()).write(new double[0], Map.of());
      return findings(context.model(), estimate, new double[0], Map.of(), true);
    }
    Fit first = context.run(List.of(new Fitting()), Fit.class).get(0).require();
    Reporting reporting =
        new Reporting(context.stored().jittered().map(Optima::best).orElse(first));
    // The datasets may hold another optimum's estimates, so an old checkpoint proves nothing.
    reporting.checkpoint(context.checkpoints()).delete();
    return context.run(List.of(reporting), Findings.class).get(0).require();
  }

  /** The findings of an evaluation, for a command that has no result folder. */
  public static Findings evaluation(RecordedModel model) {
    return findings(model, evaluate(model), new double[0], Map.of(), true);
  }

  /** A fitter with all of this machine's cores, for the little that is not done in units. */
  static Fitter localFitter() {
    return new Fitter(Runtime.getRuntime().availableProcessors(), () -> {});
  }

  private static Estimate evaluate(RecordedModel model) {
    return Estimate.of(model, localFitter().judge(model, model.start()));
  }

  private static Findings findings(
      RecordedModel model,
      Estimate estimate,
      double[] parameterErrors,
      Map<String, Double> errors,
      boolean evaluated) {
    Fit fit = estimate.fit();
    List<String> warnings = new ArrayList<>(model.model().warnings(estimate.quantities()));
    if (!evaluated && fit.converged()) {
      warnings.addAll(Plausibility.warnings(model, fit.point()));
    }
    FitSummary summary =
        new FitSummary(
            fit.objective(),
            fit.maxGradient(),
            fit.converged(),
            model.estimated().size(),
            estimate.components(),
            evaluated,
            Outcome.statusOf(fit),
            fit.cause(),
            fit.onBound(),
            fit.flat(),
            warnings,
            (int) model.estimated().stream().filter(Parameter::random).count(),
            varianceParameters(model, fit.point(), parameterErrors));
    // An evaluation has done its job wherever the objective is a number.
    boolean done = evaluated ? Double.isFinite(fit.objective()) : fit.converged();
    return Findings.of(KIND.table(), summary, done, true)
        .with(ReferencePointSummary.KEY, referencePoints(model, estimate, errors));
  }

  private static List<FitSummary.VarianceEstimate> varianceParameters(
      RecordedModel model, double[] point, double[] errors) {
    Set<String> names = model.hasRandomEffects() ? model.model().varianceParameters() : Set.of();
    return IntStream.range(0, point.length)
        .filter(i -> names.contains(model.estimated().get(i).name()))
        .mapToObj(
            i ->
                new FitSummary.VarianceEstimate(
                    model.estimated().get(i).name(),
                    point[i],
                    i < errors.length ? errors[i] : Double.NaN))
        .toList();
  }

  private static ReferencePointSummary referencePoints(
      RecordedModel model, Estimate estimate, Map<String, Double> errors) {
    Map<ReferencePoint, Double> estimates = new EnumMap<>(ReferencePoint.class);
    Map<ReferencePoint, Double> standardErrors = new EnumMap<>(ReferencePoint.class);
    for (ReferencePoint point : ReferencePoint.values()) {
      estimates.put(point, estimate.quantity(point.quantity()));
      standardErrors.put(point, errors.getOrDefault(point.quantity(), Double.NaN));
    }
    Map<String, Double> byFleet = new LinkedHashMap<>();
    estimate.quantities().keySet().stream()
        .filter(QuantityName::isFleetOfl)
        .forEach(name -> byFleet.put(QuantityName.of(name).index(), estimate.quantity(name)));
    Integer tier = model.model().description().rule().map(Description.Rule::tier).orElse(null);
    return new ReferencePointSummary(tier, estimates, byFleet, standardErrors);
  }
}
