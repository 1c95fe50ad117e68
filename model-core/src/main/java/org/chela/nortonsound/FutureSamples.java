package org.chela.nortonsound;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.model.Model;
import org.chela.model.Monitoring;
import org.chela.nortonsound.spec.CompositionSource;
import org.chela.nortonsound.spec.Stock;

/** Draws each future year's data. It runs the year from the forecast's numbers. */
final class FutureSamples implements Monitoring {
  /** The fishery is closed at a lower F. */
  private static final double LEAST_F = 1e-7;

  /** One series, with its last real observation. */
  private record Sampled<R>(R last, boolean ofFishery, SeriesSchedule schedule) {}

  private final ObservationModel truth;
  private final Stock stock;
  private final double cvMultiplier;
  private final List<Sampled<Stock.Index>> indices;
  private final List<Sampled<Stock.LengthSample>> compositions;
  private int years;
  private int openYears;

  FutureSamples(ObservationModel truth, double cvMultiplier) {
    this.truth = truth;
    this.stock = truth.population().stock;
    this.cvMultiplier = cvMultiplier;
    this.indices =
        series(
            stock.indices(),
            ObservationModel::name,
            Stock.Index::year,
            index -> index.measure() != Stock.Measure.TRAWL);
    Set<CompositionSource> surveys = Set.of(CompositionSource.TRAWL, CompositionSource.WINTER_POT);
    this.compositions =
        series(
            stock.compositions(),
            sample -> "sizes, " + ObservationModel.name(sample),
            Stock.LengthSample::year,
            sample -> !surveys.contains(sample.sampling()));
  }

  private <R> List<Sampled<R>> series(
      List<R> rows, Function<R, String> name, Function<R, Integer> year, Predicate<R> ofFishery) {
    List<Sampled<R>> found = new ArrayList<>();
    rows.stream()
        .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (label, own) -> {
              R last = Collections.max(own, Comparator.comparing(year));
              List<Integer> possible =
                  stock.catches().stream()
                      .filter(removals -> !ofFishery.test(last) || removals.summer() > 0)
                      .map(Stock.Catch::year)
                      .toList();
              SeriesSchedule schedule =
                  SeriesSchedule.of(label, own.stream().map(year).toList(), possible);
              found.add(new Sampled<>(last, ofFishery.test(last), schedule));
            });
    return found;
  }

  @Override
  public List<SeriesSchedule> schedules() {
    return Stream.<Sampled<?>>concat(indices.stream(), compositions.stream())
        .map(Sampled::schedule)
        .toList();
  }

  @Override
  public Model observe(
      Model assessment, double[] numbers, double[] recruits, double[] fishing, long seed) {
    boolean open = fishing[0] > LEAST_F;
    years++;
    openYears += open ? 1 : 0;
    int year = stock.lastYear() + years;
    Vector start = Vector.of(numbers);
    Stock.Catch removals = removals(year, start, open ? fishing[0] : 0);
    truth.population().append(removals, start, Scalar.of(recruits[0]));
    NortonSoundModel model = (NortonSoundModel) assessment;
    Stock data = model.stock();
    UniformRandomProvider seeds = RandomSource.SPLIT_MIX_64.create(seed);
    return model.extended(
        new Stock(
            data.classes(),
            Stream.concat(data.catches().stream(), Stream.of(removals)).toList(),
            added(
                data.indices(),
                indices,
                open,
                seeds,
                (last, random) -> truth.drawn(moved(last, year), cvMultiplier, random)),
            added(
                data.compositions(),
                compositions,
                open,
                seeds,
                (last, random) -> truth.drawn(moved(last, year), random)),
            data.tags()));
  }

  private <R> List<R> added(
      List<R> rows,
      List<Sampled<R>> series,
      boolean open,
      UniformRandomProvider seeds,
      BiFunction<R, UniformRandomProvider, R> draw) {
    List<R> all = new ArrayList<>(rows);
    for (Sampled<R> each : series) {
      UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seeds.nextLong());
      if (each.ofFishery()
          ? open && each.schedule().isDue(openYears)
          : each.schedule().isDue(years)) {
        all.add(draw.apply(each.last(), random));
      }
    }
    return all;
  }

  /**
   * A forecast gives both fisheries the summer curves, so its catch is recorded as the summer catch
   * that leaves the same stock: the share 1 - exp(-F) of the crab that would live to summer.
   */
  private Stock.Catch removals(int year, Vector numbers, double fishing) {
    MalePopulation population = truth.population();
    Vector taken =
        numbers
            .times(population.biology.survival(Tier4Quantities.WINTER_TO_SUMMER))
            .times(population.gear(stock.lastYear()).retained())
            .times(-StrictMath.expm1(-fishing));
    double time = Tier4Quantities.WINTER_TO_SUMMER - MalePopulation.FEBRUARY_TO_JULY;
    return new Stock.Catch(
        year, 0, 0, 0, taken.sum().value(), taken.dot(population.weights).value(), time);
  }

  private Stock.Index moved(Stock.Index last, int year) {
    return new Stock.Index(
        last.measure(), last.series(), year, last.value(), last.cv() * cvMultiplier, last.timing());
  }

  private Stock.LengthSample moved(Stock.LengthSample last, int year) {
    double size = last.sampleSize() / (cvMultiplier * cvMultiplier);
    return new Stock.LengthSample(
        last.sampling(), last.survey(), year, size, last.proportions(), last.timing());
  }
}
