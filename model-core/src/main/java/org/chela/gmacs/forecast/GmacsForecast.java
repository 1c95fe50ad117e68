package org.chela.gmacs.forecast;

import static org.chela.gmacs.spec.Dimensions.FEMALE;
import static org.chela.gmacs.spec.Dimensions.MALE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.forecast.MeanYear.Calendar;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.YearCycle;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Revision;
import org.chela.input.Settings;
import org.chela.model.Forecast;

/** The years after the last, under the projection file's second set of windows. */
public final class GmacsForecast implements Forecast {
  /** What GMACS leaves of a fleet that is switched off. */
  private static final double CLOSED = 1e-10;

  private final Population population;
  private final Dimensions dimensions;
  private final Management management;
  private final ReferencePoints points;
  private final MeanYear mean;
  private final Map<Integer, GmacsForecast> byYear = new HashMap<>();

  public GmacsForecast(Population population) {
    this(
        population,
        new ReferencePoints(population),
        new MeanYear(population, population.spec().management().projectionWindows()));
  }

  private GmacsForecast(Population population, ReferencePoints points, MeanYear mean) {
    this.population = population;
    this.dimensions = population.spec().dimensions();
    this.management = population.spec().management();
    this.points = points;
    this.mean = mean;
  }

  /** Years after those that the files project keep the values of the last of them. */
  @Override
  public GmacsForecast inYear(int year) {
    if (management.yearly().isEmpty()) {
      return this;
    }
    return byYear.computeIfAbsent(
        Math.min(year, dimensions.lastVaryingYear()),
        own ->
            new GmacsForecast(
                population,
                points,
                new MeanYear(
                    population, management.projectionWindows(), management.yearly(), own)));
  }

  @Override
  public Scalar logRecruitmentLevel(int year) {
    return population.spec().has(Revision.PROJECTED_MEAN_RECRUITMENT)
        ? population
            .values()
            .of(
                population.spec().recruitment().logMean(),
                Math.min(year, dimensions.lastVaryingYear()))
        : Scalar.ZERO;
  }

  @Override
  public Settings defaults() {
    Map<String, String> values = new HashMap<>(management.projection().values());
    for (String key : List.of("resample-from", "resample-to")) {
      values.computeIfPresent(
          key, (name, year) -> "" + Math.min(Integer.parseInt(year), dimensions.lastYear()));
    }
    return Settings.of(values);
  }

  @Override
  public List<String> fleets() {
    return dimensions.fleetNames();
  }

  @Override
  public Scalar[] numbers() {
    return array(population.numbers(dimensions.lastYear() + 1, 0).cells());
  }

  @Override
  public Scalar[] recruits(int year) {
    return array(population.recruits().numbers(year));
  }

  @Override
  public Scalar[] currentFishing() {
    return array(points.directed(points.recentFishing()));
  }

  @Override
  public Scalar[] targetFishing() {
    return array(points.directed(points.targetFishing()));
  }

  @Override
  public Scalar maleShare() {
    return mean.maleShare();
  }

  @Override
  public Year advance(Scalar[] numbers, Scalar[] recruits, Scalar[] fishing, boolean bycatch) {
    return mean.run(
        mean.cycle(allFleets(fishing, bycatch), List.of(recruits), Calendar.ANY_YEAR),
        NumbersAtSize.of(dimensions, List.of(numbers)));
  }

  @Override
  public Limit overfishingLimit(Scalar[] numbers) {
    ReferencePoints.RuleOutcome limit =
        points.limit(mean, NumbersAtSize.of(dimensions, List.of(numbers)));
    return new Limit(
        limit.total(), limit.year().retainedCatch(), array(points.directed(limit.fishing())));
  }

  @Override
  public Year perRecruit(Scalar[] fishing) {
    return steadyYear(allFleets(fishing, true));
  }

  @Override
  public Census census(Scalar[] numbers) {
    return census(NumbersAtSize.of(dimensions, List.of(numbers)));
  }

  @Override
  public Census census(int year) {
    return census(population.numbers(year, 0));
  }

  private Census census(NumbersAtSize numbers) {
    return new Census(
        dimensions.midpoints(),
        count(numbers, MALE),
        dimensions.sexes() == 2 ? Optional.of(count(numbers, FEMALE)) : Optional.empty());
  }

  private Sex count(NumbersAtSize numbers, int sex) {
    return new Sex(
        population.spawners(numbers, sex).elements(),
        population.legal(numbers, sex).elements(),
        mean.weight(sex).values());
  }

  private Year steadyYear(List<Scalar> fishing) {
    List<Scalar> recruit =
        List.of(maleShare(), maleShare().complement()).subList(0, dimensions.sexes());
    YearCycle cycle = mean.cycle(fishing, recruit, Calendar.ANY_YEAR);
    return mean.run(cycle, population.equilibrium().of(cycle));
  }

  /** The seasons in each of which a fleet's whole F acts. */
  public List<Integer> seasons(int fleet) {
    return mean.seasons(fleet, Calendar.ANY_YEAR);
  }

  public double discardMortality(int fleet) {
    return mean.discardMortality(fleet);
  }

  /** By season, its share of annual M. */
  public double[] mortalityShares() {
    return mean.mortalityShares();
  }

  /** Every fleet's F, from that of the directed ones. */
  public List<Scalar> allFleets(Scalar[] directed, boolean bycatch) {
    List<Scalar> fishing = new ArrayList<>();
    int next = 0;
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      Scalar other = bycatch ? points.recentFishing().get(fleet) : Scalar.of(CLOSED);
      fishing.add(management.directed().get(fleet) ? directed[next++] : other);
    }
    return fishing;
  }

  private static Scalar[] array(List<Scalar> scalars) {
    return scalars.toArray(new Scalar[0]);
  }
}
