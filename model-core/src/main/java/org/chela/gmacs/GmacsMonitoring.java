package org.chela.gmacs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.forecast.GmacsForecast;
import org.chela.gmacs.likelihood.CompositionFit;
import org.chela.gmacs.monitoring.DataRows;
import org.chela.gmacs.monitoring.SamplingPlan;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.population.AddedYears;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.Values;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Specification;
import org.chela.model.Model;
import org.chela.model.Monitoring;

/**
 * Draws each future year's data. The year is run through its seasons from the forecast's numbers,
 * and observed as the likelihood supposes.
 */
final class GmacsMonitoring implements Monitoring {
  private final Population truth;
  private final GmacsForecast forecast;
  private final AddedYears conditions;
  private final boolean bycatch;
  private final double cvMultiplier;
  private final SamplingPlan plan;

  /** The true model through the last observed year, with the data of that year alone. */
  private Specification spec;

  GmacsMonitoring(Population truth, AddedYears conditions, boolean bycatch, double cvMultiplier) {
    this.truth = truth;
    this.forecast = new GmacsForecast(truth);
    this.conditions = conditions;
    this.bycatch = bycatch;
    this.cvMultiplier = cvMultiplier;
    this.spec = truth.spec();
    this.plan = new SamplingPlan(spec, cvMultiplier);
  }

  @Override
  public List<SeriesSchedule> schedules() {
    return plan.schedules();
  }

  @Override
  public Model observe(
      Model assessment, double[] numbers, double[] recruits, double[] fishing, long seed) {
    GmacsForecast year = forecast.inYear(spec.dimensions().lastYear() + 1);
    double[] rates =
        year.allFleets(Scalar.each(fishing), bycatch).stream().mapToDouble(Scalar::value).toArray();
    spec = spec.extended(year.mortalityShares(), plan.next(year, rates));
    Population population = new Population(spec, values(rates), false, truth.equilibrium());
    population.startLastYear(
        NumbersAtSize.of(spec.dimensions(), List.of(Scalar.each(numbers))),
        List.of(Scalar.each(recruits)));
    GmacsModel model = (GmacsModel) assessment;
    Observations longer = DataRows.appended(model.spec(), drawn(population, seed));
    return model.with(model.spec().extended(year.mortalityShares(), longer));
  }

  /** The true values, with each fleet's F in the last year, and placeholders for recruitment. */
  private Values values(double[] rates) {
    Map<String, Scalar> added = new HashMap<>();
    List<FishedCells> fleets = FishedCells.of(spec);
    for (int fleet = 0; fleet < rates.length; fleet++) {
      FishedCells cells = fleets.get(fleet);
      added.put(spec.fleets().get(fleet).fishing().logMean().name(), Scalar.of(rates[fleet]).log());
      for (FishedCells.YearSeason cell : cells.all()) {
        added.put(cells.maleName(cell), Scalar.ZERO);
        added.put(cells.femaleName(cell), Scalar.ZERO);
      }
    }
    for (int year : ParameterTable.recruitmentYears(spec)) {
      added.put(ParameterTable.maleShareName(year), Scalar.ZERO);
    }
    return truth.values().extended(spec.dimensions(), added, conditions);
  }

  private Observations drawn(Population population, long seed) {
    UniformRandomProvider seeds = RandomSource.SPLIT_MIX_64.create(seed);
    Supplier<Simulator> simulator =
        () ->
            new Simulator(
                population, RandomSource.XO_SHI_RO_256_PP.create(seeds.nextLong()), cvMultiplier);
    Observations planned = spec.observations();
    return new Observations(
        planned.catches().stream().map(series -> simulator.get().catches(series)).toList(),
        planned.effortSetsF(),
        planned.indices().stream().map(series -> simulator.get().index(series)).toList(),
        planned.compositions().stream()
            .map(series -> simulator.get().composition(withCrab(population, series)))
            .toList(),
        planned.growth(),
        planned.ogives().map(series -> simulator.get().ogives(series)));
  }

  /** Without the samples of a season in which the fleet does not fish. */
  private static Composition withCrab(Population population, Composition series) {
    return series.with(
        new CompositionFit(population, series)
            .predictions().stream()
                .filter(prediction -> !prediction.isEmpty())
                .map(CompositionFit.PredictedSizes::row)
                .toList(),
        series.sampleWeight(),
        series.emphasis());
  }
}
