package org.chela.steps.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Estimate;
import org.chela.fit.Jitter;
import org.chela.fit.Optimum;
import org.chela.input.Settings;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.QuantityName;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.JitterSummary;
import org.chela.results.summary.Solution;
import org.chela.steps.Optima;
import org.chela.steps.Recomputation;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.steps.StoredSteps;
import org.chela.store.DatasetFolder;
import org.chela.store.Findings;

/**
 * Refits from scattered starting values, groups them into optima, and decides which to adopt.
 *
 * @param adopt empty if the user named no rule, and then the folder's earlier one holds
 */
public record JitterStep(Jitter jitter, int size, long seed, Optional<Adoption> adopt)
    implements Step {
  private static final String RUN = "run";

  public static final StepKind KIND = new JitterKind();

  private static final class JitterKind implements StepKind {
    @Override
    public String name() {
      return StoredSteps.JITTER;
    }

    @Override
    public void checkKeys(Settings given) {
      given.allowOnly(List.of("runs", "sd", "method", Adoption.KEY));
    }

    @Override
    public List<DatasetFolder> datasets() {
      return List.of(
          Datasets.JITTER.folder(), Datasets.JITTER_PARAMETERS.folder(), Datasets.OPTIMA.folder());
    }

    @Override
    public String checkpointNames() {
      return "optima|run-\\d{5,}";
    }

    @Override
    public boolean isUsual() {
      return true;
    }

    @Override
    public Step plan(Request request, RecordedModel model) {
      return of(request.analysis().settings(table()), request.analysis().seed());
    }

    @Override
    public String basis(StoredSteps stored, Map<String, String> settings) {
      return "";
    }

    @Override
    public Optional<String> correction(StoredSteps stored) {
      return correctionOfRuns(stored, name(), RUN);
    }
  }

  private static JitterStep of(Settings settings, long seed) {
    double sd = Analysis.positive(settings, "sd", Jitter.DEFAULT.sd());
    List<String> methods = Arrays.stream(Jitter.Method.values()).map(Jitter.Method::label).toList();
    Jitter.Method method =
        settings.text("method").isEmpty()
            ? Jitter.DEFAULT.method()
            : Jitter.Method.named(settings.choice("method", methods));
    return new JitterStep(
        new Jitter(method, sd),
        settings.integer("runs", 20, 1, 99_999),
        seed,
        Adoption.of(settings));
  }

  /** One run. */
  record Refit(Jitter jitter, int run) implements WorkUnit<Jitter.Run> {
    @Override
    public String id() {
      return WorkUnit.numbered(RUN, run);
    }

    @Override
    public Jitter.Run run(UnitContext context) {
      Jitter.Run result = jitter.run(context.fitter(), context.model(), context.seed(), run);
      double[] point = result.estimate().fit().point();
      List<Rows.JitterParameter> rows = new ArrayList<>();
      for (Parameter parameter : context.model().estimated()) {
        int i = rows.size();
        rows.add(new Rows.JitterParameter(run, parameter.name(), result.start()[i], point[i]));
      }
      context.results().write(Datasets.JITTER_PARAMETERS, id(), rows);
      return brief(result);
    }
  }

  /** How a step's stored jitter runs differ from what this Chela computes at their optima. */
  public static Optional<String> correctionOfRuns(
      StoredSteps stored, String step, String idPrefix) {
    return stored
        .unitResults(step, idPrefix, Jitter.Run.class)
        .filter(run -> run.estimate().fit().converged())
        .flatMap(
            run ->
                Recomputation.difference(stored.model(), run.estimate(), "jitter run " + run.run())
                    .stream())
        .findFirst();
  }

  /** A run without its yearly series. */
  public static Jitter.Run brief(Jitter.Run run) {
    return new Jitter.Run(
        run.run(),
        run.start(),
        QuantityName.brief(run.landing()),
        QuantityName.brief(run.estimate()));
  }

  @Override
  public Map<String, String> settings() {
    return Step.settings("method", jitter.method().label(), "sd", jitter.sd(), "seed", seed);
  }

  @Override
  public Map<String, String> limits() {
    return adopt.map(rule -> Map.of(Adoption.KEY, rule.word())).orElse(Map.of());
  }

  @Override
  public Findings run(StepContext context, int runs) {
    List<Refit> units = IntStream.rangeClosed(1, runs).mapToObj(i -> new Refit(jitter, i)).toList();
    List<Outcome<Jitter.Run>> outcomes = context.run(units, Jitter.Run.class);
    List<Optimum> found = Optimum.group(Outcome.results(outcomes));
    KnownOptima optima =
        KnownOptima.of(context.model(), context.stored().firstFit().orElseThrow(), found);
    List<Rows.Optimum> rows = writeDatasets(context.results(), outcomes, found, optima);

    Adoption rule = adopt.orElseGet(() -> storedRule(context.stored()));
    Adoption.Decision decision = rule.decide(optima);
    Candidate adopted = decision.adopted();
    new Optima(adopted.fit(), optima.chainStarts(adopted)).write(context.checkpoints());

    Candidate best = optima.counted(adopted).get(0);
    int atBest =
        IntStream.range(0, found.size())
            .filter(i -> optima.found().get(i).isSameAs(best))
            .map(i -> rows.get(i).runs())
            .findFirst()
            .orElse(0);
    JitterSummary summary =
        new JitterSummary(
            runs,
            rows.stream().mapToInt(Rows.Optimum::runs).sum(),
            atBest,
            best.objective(),
            optima.first().objective(),
            optima.first().ofl(),
            !adopted.equals(optima.first()),
            rule.word(),
            optima.competitive(adopted),
            rows);
    return context
        .findings(summary, !found.isEmpty(), Outcome.inTime(outcomes))
        .with(Solution.KEY, Solutions.ofJitter(optima, rule, decision));
  }

  /** An optimum that version 0.1.0 adopted stays adopted, unless that jitter is being corrected. */
  private static Adoption storedRule(StoredSteps stored) {
    return stored
        .summary(KIND, JitterSummary.class)
        .flatMap(
            earlier ->
                earlier.adopt().isEmpty()
                    ? Optional.of(Adoption.ALWAYS)
                        .filter(rule -> earlier.adopted() && !stored.isCorrected(KIND.name()))
                    : Adoption.of(Settings.of(Map.of(Adoption.KEY, earlier.adopt()))))
        .orElse(Adoption.AUTO);
  }

  /** Writes the runs and the optima, and returns the optima's rows. */
  private static List<Rows.Optimum> writeDatasets(
      Results results,
      List<Outcome<Jitter.Run>> outcomes,
      List<Optimum> found,
      KnownOptima optima) {
    List<Rows.Optimum> rows = new ArrayList<>();
    Map<Integer, Integer> optimumOfRun = new HashMap<>();
    for (Optimum optimum : found) {
      int number = rows.size() + 1;
      int count = optimum.runs().size();
      optimum.runs().forEach(run -> optimumOfRun.put(run, number));
      rows.add(
          new Rows.Optimum(
              number,
              count,
              (double) count / outcomes.size(),
              optimum.best().run(),
              optimum.objective(),
              optimum.ofl(),
              optimum.landings(),
              String.join("; ", optima.found().get(number - 1).warnings())));
    }
    results.write(Datasets.OPTIMA, rows);
    results.write(
        Datasets.JITTER,
        IntStream.rangeClosed(1, outcomes.size())
            .mapToObj(run -> row(run, outcomes.get(run - 1), optimumOfRun))
            .toList());
    return rows;
  }

  private static Rows.JitterRun row(
      int run, Outcome<Jitter.Run> outcome, Map<Integer, Integer> optimumOfRun) {
    Estimate estimate = outcome.estimate(Jitter.Run::estimate);
    return new Rows.JitterRun(
        run,
        outcome.status(estimate),
        estimate.fit().cause(),
        estimate.fit().objective(),
        estimate.fit().maxGradient(),
        optimumOfRun.get(run),
        estimate.quantity(Quantities.BMSY),
        estimate.quantity(Quantities.STATUS),
        estimate.quantity(Quantities.OFL),
        outcome.estimate(Jitter.Run::landing).fit().objective());
  }
}
