package org.chela.steps.selftest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chela.analysis.Request;
import org.chela.diagnostics.SelfTest;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Streams;
import org.chela.input.Settings;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.SelfTestSummary;
import org.chela.steps.OtherModel;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;

/**
 * Refits to data simulated from the fit, for the bias and coverage of each derived quantity.
 *
 * @param other the model whose fit is the truth instead
 * @param truth that model as the user named it
 */
public record SelfTestStep(int size, long seed, Optional<OtherModel> other, Optional<String> truth)
    implements Step {

  public static final StepKind KIND = new SelfTestKind();

  private static final String TRUTH = "truth";

  private static final class SelfTestKind implements StepKind {
    @Override
    public String name() {
      return "selftest";
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of("runs", TRUTH));
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(Datasets.SELFTEST.folder(), Datasets.SELFTEST_SUMMARY.folder());
    }

    @Override
    public String checkpointNames() {
      return "replicate-\\d{5,}|" + OtherModel.ID;
    }

    @Override
    public void checkApplies(RecordedModel model) {
      StepKind.requireParameters(model);
      var unused = model.model().simulate(model.values(model.start()), Streams.of(0, "trial", 0));
    }

    @Override
    public Step plan(Request request, RecordedModel model) {
      return new SelfTestStep(
          request.analysis().settings(table()).integer("runs", 100, 1, 99_999),
          request.analysis().seed(),
          OtherModel.named(request.analysis(), table(), TRUTH, model),
          request.analysis().settings(table()).text(TRUTH));
    }
  }

  /** One simulated data set and its fit. The truth is {@code estimate}, or the other model's. */
  record SimulatedFit(int number, double[] estimate, boolean fromOther)
      implements WorkUnit<SelfTest> {
    @Override
    public String id() {
      return WorkUnit.numbered("replicate", number);
    }

    @Override
    public SelfTest run(UnitContext context) {
      SelfTest test = test(context);
      String status = Outcome.statusOf(test.estimate().fit());
      List<Rows.Replicate> rows = new ArrayList<>();
      for (String name : test.estimate().quantities().keySet()) {
        double error = test.standardErrors().getOrDefault(name, Double.NaN);
        rows.add(new Rows.Replicate(number, status, name, test.estimate().quantity(name), error));
      }
      context.results().write(Datasets.SELFTEST, id(), rows);
      return test;
    }

    private SelfTest test(UnitContext context) {
      if (!fromOther) {
        return SelfTest.run(context.fitter(), context.model(), estimate, context.seed(), number);
      }
      OtherModel.OtherFit truth = OtherModel.stored(context);
      return SelfTest.run(
          context.fitter(),
          context.model().model(),
          estimate,
          truth.model(),
          truth.fit().point(),
          context.seed(),
          number);
    }
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = Step.settings("seed", seed);
    other.ifPresent(model -> settings.put(TRUTH, model.source().digest()));
    return settings;
  }

  @Override
  public Findings run(StepContext context, int runs) {
    Fit fit = context.adopted();
    Estimate ofTruth =
        other
            .map(model -> model.fit(context))
            .map(fitted -> Estimate.of(fitted.model(), fitted.fit()))
            .orElseGet(() -> Estimate.of(context.model(), fit));
    List<SimulatedFit> units =
        IntStream.rangeClosed(1, runs)
            .mapToObj(i -> new SimulatedFit(i, fit.point(), other.isPresent()))
            .toList();
    List<Outcome<SelfTest>> outcomes = context.run(units, SelfTest.class);
    for (SimulatedFit unit : units) {
      Outcome<SelfTest> outcome = outcomes.get(unit.number() - 1);
      if (outcome.result().isEmpty()) {
        Rows.Replicate row =
            new Rows.Replicate(
                unit.number(), outcome.status(), Quantities.OFL, Double.NaN, Double.NaN);
        context.results().write(Datasets.SELFTEST, unit.id(), List.of(row));
      }
    }
    List<SelfTest> tests = Outcome.results(outcomes);
    long converged = tests.stream().filter(test -> test.estimate().fit().converged()).count();

    List<Rows.Recovery> rows = new ArrayList<>();
    Map<String, Double> shared = new LinkedHashMap<>(ofTruth.quantities());
    shared.keySet().retainAll(Set.copyOf(context.model().quantities().names()));
    for (SelfTest.Summary each : SelfTest.summarise(shared, tests)) {
      QuantityName parts = QuantityName.of(each.quantity());
      rows.add(
          new Rows.Recovery(
              each.quantity(),
              parts.quantity(),
              parts.year(),
              each.truth(),
              each.replicates(),
              each.bias(),
              each.biasError(),
              each.medianBias(),
              each.coverage()));
    }
    context.results().write(Datasets.SELFTEST_SUMMARY, rows);
    String biomass =
        Quantities.indexed(Quantities.BIOMASS, context.model().model().description().lastYear());
    SelfTestSummary summary =
        new SelfTestSummary(
            runs, (int) converged, accuracy(rows, Quantities.OFL), accuracy(rows, biomass), truth);
    return context.findings(summary, converged > 0, Outcome.inTime(outcomes));
  }

  private static Optional<SelfTestSummary.Accuracy> accuracy(
      List<Rows.Recovery> rows, String name) {
    return rows.stream()
        .filter(row -> row.name().equals(name))
        .map(row -> new SelfTestSummary.Accuracy(row.bias(), row.biasError(), row.coverage()))
        .findFirst();
  }
}
