package org.chela.steps.mse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chela.execution.Outcome;
import org.chela.management.ClosedLoop;
import org.chela.model.RecordedModel;
import org.chela.results.datasets.MseRows;
import org.chela.results.summary.MseSummary;
import org.chela.steps.OtherModel;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.steps.StepKind;
import org.chela.steps.mse.ManagedPath.FollowedYears;
import org.chela.steps.posterior.PosteriorKind;
import org.chela.store.Findings;

/**
 * Follows each strategy through the same replicates, and compares them.
 *
 * @param size the number of replicates
 * @param source of the true states: "draws" or "fit"
 * @param assessment the model that is refitted, which is {@code other} if there is one
 */
record MseStep(
    int size,
    long seed,
    String source,
    LoopSettings loopSettings,
    ClosedLoop loop,
    Optional<OtherModel> other,
    RecordedModel assessment)
    implements Step {

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>(loopSettings.given().values());
    loopSettings
        .projection()
        .values()
        .forEach((key, value) -> settings.put("projection." + key, value));
    settings.remove(MseKind.REPLICATES);
    settings.putAll(
        Step.settings("seed", seed, "years", loop.years(), MseKind.TRUE_STATES, source));
    other.ifPresent(model -> settings.put(MseKind.ASSESSMENT, model.source().digest()));
    return settings;
  }

  private boolean fromDraws() {
    return source.equals("draws");
  }

  @Override
  public List<StepKind> prerequisites() {
    return fromDraws() ? List.of(PosteriorKind.KIND) : List.of();
  }

  @Override
  public Optional<String> cost() {
    return Optional.of(LoopCost.line(loop, assessment, size, fromDraws()));
  }

  @Override
  public Findings run(StepContext context, int replicates) {
    other.ifPresent(model -> model.fit(context));
    double[] estimate = context.adopted().point();
    List<TrueState> states =
        fromDraws()
            ? TrueState.ofDraws(context.stored(), replicates)
            : Collections.nCopies(replicates, new TrueState(0, estimate));
    int strategies = loop.strategies().size();
    List<ManagedPath> units = new ArrayList<>();
    for (int replicate = 1; replicate <= replicates; replicate++) {
      for (int strategy = 1; strategy <= strategies; strategy++) {
        units.add(
            new ManagedPath(
                strategy, replicate, loopSettings, states.get(replicate - 1), estimate));
      }
    }
    List<Outcome<FollowedYears>> outcomes = context.run(units, FollowedYears.class);
    if (Outcome.results(outcomes).isEmpty()) {
      var unused = outcomes.get(0).require();
    }
    context
        .results()
        .write(
            MseRows.YEARS,
            Outcome.results(outcomes).stream().flatMap(path -> path.years().stream()).toList());
    // A replicate counts for all strategies or for none, so that they meet the same stocks.
    List<List<FollowedYears>> finished =
        IntStream.range(0, replicates)
            .mapToObj(i -> Outcome.results(outcomes.subList(i * strategies, (i + 1) * strategies)))
            .filter(
                paths -> paths.size() == strategies && paths.stream().allMatch(MseStep::isDefined))
            .toList();
    List<StrategyPaths> all = new ArrayList<>();
    for (String name : loop.strategies()) {
      int place = all.size();
      all.add(
          new StrategyPaths(
              name, finished.stream().map(paths -> paths.get(place).years()).toList()));
    }
    context
        .results()
        .write(MseRows.BANDS, all.stream().flatMap(each -> each.bands().stream()).toList());
    MseSummary summary =
        new MseSummary(
            source,
            loop.hasPerfectInformation()
                ? MseSummary.NONE
                : loopSettings.given().text(MseKind.ASSESSMENT).orElse(MseSummary.SAME),
            replicates,
            finished.size(),
            loop.firstYear(),
            loop.firstYear() + loop.years() - 1,
            all.stream().map(each -> each.performance(all.get(0))).toList(),
            loop.hasPerfectInformation() ? List.of() : schedule(context.model(), estimate));
    return context.findings(summary, finished.size() == replicates, Outcome.inTime(outcomes));
  }

  private static boolean isDefined(FollowedYears path) {
    return path.years().stream()
        .allMatch(year -> Double.isFinite(year.stockStatus() + year.deadCatch() + year.ofl()));
  }

  private static List<MseSummary.FutureSeries> schedule(RecordedModel model, double[] point) {
    return model.model().monitoring(model.values(point), true, 1).schedules().stream()
        .map(each -> new MseSummary.FutureSeries(each.series(), each.lastYear(), each.interval()))
        .toList();
  }
}
