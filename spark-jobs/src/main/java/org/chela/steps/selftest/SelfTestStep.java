package org.chela.steps.selftest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;

/** Refits to data simulated from the fit, for the bias and coverage of each derived quantity. */
public record SelfTestStep(int size, long seed) implements Step {

  public static final StepKind KIND = new SelfTestKind();

  private static final class SelfTestKind implements StepKind {
    @Override
    public String name() {
      return "selftest";
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of("runs"));
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(Datasets.SELFTEST.folder(), Datasets.SELFTEST_SUMMARY.folder());
    }

    @Override
    public String checkpointNames() {
      return "replicate-\\d{5,}";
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
          request.analysis().seed());
    }
  }

  /** One simulated data set and its fit. */
  record SimulatedFit(int number, double[] truth) implements WorkUnit<SelfTest> {
    @Override
    public String id() {
      return WorkUnit.numbered("replicate", number);
    }

    @Override
    public SelfTest run(UnitContext context) {
      SelfTest test =
          SelfTest.run(context.fitter(), context.model(), truth, context.seed(), number);
      String status = Outcome.statusOf(test.estimate().fit());
      List<Rows.Replicate> rows = new ArrayList<>();
      for (String name : test.estimate().quantities().keySet()) {
        double error = test.standardErrors().getOrDefault(name, Double.NaN);
        rows.add(new Rows.Replicate(number, status, name, test.estimate().quantity(name), error));
      }
      context.results().write(Datasets.SELFTEST, id(), rows);
      return test;
    }
  }

  @Override
  public Map<String, String> settings() {
    return Step.settings("seed", seed);
  }

  @Override
  public Findings run(StepContext context, int runs) {
    Fit fit = context.adopted();
    List<SimulatedFit> units =
        IntStream.rangeClosed(1, runs).mapToObj(i -> new SimulatedFit(i, fit.point())).toList();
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
    Map<String, Double> truth = Estimate.of(context.model(), fit).quantities();
    for (SelfTest.Summary each : SelfTest.summarise(truth, tests)) {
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
            runs, (int) converged, accuracy(rows, Quantities.OFL), accuracy(rows, biomass));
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
