package org.chela.steps.mse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chela.results.datasets.MseRows;
import org.chela.results.datasets.MseRows.LoopYear;
import org.chela.results.summary.MseSummary;
import org.chela.results.summary.MseSummary.MonteCarloMean;
import org.chela.steps.SortedValues;

/**
 * One strategy's paths, by replicate and then year. Each figure is first found for each path, since
 * paths are independent and a path's years are not.
 */
record StrategyPaths(String strategy, List<List<LoopYear>> paths) {
  /** A catch must exceed the OFL by this share, which is beyond the error of solving for F. */
  private static final double EXCESS = 1e-6;

  /** The MSST as a share of BMSY. */
  private static final double OVERFISHED = 0.5;

  private static final String REFIT = "refit";
  private static final String FAILED = "failed";

  /** Differences in catch are from the strategy {@code first}, replicate by replicate. */
  MseSummary.Performance performance(StrategyPaths first) {
    return new MseSummary.Performance(
        strategy,
        shareOfYears(year -> year.deadCatch() > (1 + EXCESS) * year.ofl()),
        shareOfYears(year -> year.stockStatus() < OVERFISHED),
        shareOfPaths(year -> year.stockStatus() < OVERFISHED),
        shareOfYears(year -> year.tac() == 0),
        mean(StrategyPaths::meanCatch),
        mean(
            IntStream.range(0, paths.size())
                .mapToDouble(i -> meanCatch(paths.get(i)) - meanCatch(first.paths.get(i)))
                .toArray()),
        mean(StrategyPaths::catchVariation),
        mean(path -> sum(path, LoopYear::stockStatus) / path.size()),
        shareOfPaths(year -> year.stockStatus() >= 1),
        mean(path -> (double) path.stream().takeWhile(year -> year.stockStatus() < 1).count()),
        bias(LoopYear::estimatedOfl, LoopYear::ofl),
        bias(LoopYear::estimatedBiomass, LoopYear::biomass),
        shareOfYears(LoopYear::catchNotTaken),
        count(REFIT) + count(FAILED),
        count(FAILED));
  }

  /** The quantiles that the report draws. */
  List<MseRows.LoopBand> bands() {
    List<MseRows.LoopBand> bands = new ArrayList<>();
    addBands(bands, "biomass", LoopYear::biomass);
    addBands(bands, "stock_status", LoopYear::stockStatus);
    addBands(bands, "retained_catch", LoopYear::retainedCatch);
    addBands(bands, "biomass_error", year -> year.estimatedBiomass() / year.biomass() - 1);
    return bands;
  }

  private void addBands(
      List<MseRows.LoopBand> bands, String name, ToDoubleFunction<LoopYear> value) {
    for (int place = 0; !paths.isEmpty() && place < paths.get(0).size(); place++) {
      int year = place;
      SortedValues values =
          SortedValues.of(paths.stream().map(path -> path.get(year)).mapToDouble(value).toArray());
      bands.add(
          new MseRows.LoopBand(
              strategy,
              name,
              paths.get(0).get(year).year(),
              values.quantile(0.05),
              values.quantile(0.25),
              values.quantile(0.5),
              values.quantile(0.75),
              values.quantile(0.95)));
    }
  }

  private static double meanCatch(List<LoopYear> path) {
    return sum(path, LoopYear::retainedCatch) / path.size();
  }

  /** The mean absolute change between years, over the mean catch; 0 if the fishery never opens. */
  private static double catchVariation(List<LoopYear> path) {
    double change = 0;
    for (int year = 1; year < path.size(); year++) {
      change += Math.abs(path.get(year).retainedCatch() - path.get(year - 1).retainedCatch());
    }
    return sum(path, LoopYear::tac) == 0 ? 0 : change / (path.size() - 1) / meanCatch(path);
  }

  /** A ratio of sums over the years with a refit, since one year's true OFL may be nearly 0. */
  private MonteCarloMean bias(
      ToDoubleFunction<LoopYear> estimate, ToDoubleFunction<LoopYear> truth) {
    return mean(
        path -> {
          List<LoopYear> refitted =
              path.stream().filter(year -> year.advice().equals(REFIT)).toList();
          return sum(refitted, estimate) / sum(refitted, truth) - 1;
        });
  }

  private int count(String advice) {
    return (int)
        paths.stream().flatMap(List::stream).filter(year -> year.advice().equals(advice)).count();
  }

  private MonteCarloMean shareOfYears(Predicate<LoopYear> event) {
    return mean(path -> (double) path.stream().filter(event).count() / path.size());
  }

  private MonteCarloMean shareOfPaths(Predicate<LoopYear> event) {
    return mean(path -> path.stream().anyMatch(event) ? 1 : 0);
  }

  private MonteCarloMean mean(ToDoubleFunction<List<LoopYear>> ofPath) {
    return mean(paths.stream().mapToDouble(ofPath).toArray());
  }

  private static MonteCarloMean mean(double[] byPath) {
    SortedValues values = SortedValues.of(byPath);
    int count = values.sorted().length;
    return new MonteCarloMean(
        values.mean(), count < 2 ? Double.NaN : values.sd() / Math.sqrt(count));
  }

  private static double sum(List<LoopYear> years, ToDoubleFunction<LoopYear> value) {
    return years.stream().mapToDouble(value).reduce(0, Double::sum);
  }
}
