package org.chela.gmacs.forecast;

import static org.chela.gmacs.population.AddedYears.mean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.parameters.FishedCells.YearSeason;
import org.chela.gmacs.population.Gear;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.SeasonMortality;
import org.chela.gmacs.population.SeasonMortality.Effort;
import org.chela.gmacs.population.YearCycle;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Dimensions.SeasonType;
import org.chela.gmacs.spec.Management.Windows;
import org.chela.gmacs.spec.Management.Yearly;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.YearRange;
import org.chela.model.Forecast.Year;

/** A year whose mortality, seasons and gear are averaged over windows of the fitted years. */
final class MeanYear {
  /** Which of its past seasons a fleet fishes in. Its F acts in full in each. */
  enum Calendar {
    /** Those of the growth year: GMACS's choice for an equilibrium. */
    GROWTH_YEAR,
    /** Those of any year: its choice for the OFL and projections. */
    ANY_YEAR
  }

  private final Population population;
  private final Dimensions dimensions;
  private final Windows windows;
  private final int growthYear;

  /** The year of growth, molting and maturing, which a projection may move past the weights'. */
  private final int moltYear;

  private final YearRange selectivity;
  private final double[] shares;

  /** By sex, then maturity state. */
  private final List<List<Vector>> natural = new ArrayList<>();

  /** By sex, then fleet. */
  private final List<List<Gear>> gear = new ArrayList<>();

  /** As {@link #gear}, for the seasons that average its three parts separately. */
  private final List<List<Gear>> separateGear = new ArrayList<>();

  MeanYear(Population population, Windows unpeeled) {
    this(population, unpeeled, Set.of(), 0);
  }

  /** The {@code yearly} processes have the values of {@code ownYear} in place of their means. */
  MeanYear(Population population, Windows unpeeled, Set<Yearly> yearly, int ownYear) {
    this.population = population;
    this.dimensions = population.spec().dimensions();
    this.windows = unpeeled.peeled(dimensions);
    this.growthYear = windows.growth().last();
    this.moltYear = yearly.contains(Yearly.GROWTH) ? ownYear : growthYear;
    YearRange alone = new YearRange(ownYear, ownYear);
    YearRange mortality = yearly.contains(Yearly.MORTALITY) ? alone : windows.mortality();
    this.selectivity = yearly.contains(Yearly.SELECTIVITY) ? alone : windows.selectivity();
    this.shares =
        IntStream.range(0, dimensions.seasons().count())
            .mapToDouble(
                season ->
                    years(windows.seasons())
                            .mapToDouble(year -> dimensions.mortalityShare(year, season))
                            .sum()
                        / windows.seasons().length())
            .toArray();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      int ofSex = sex;
      natural.add(
          IntStream.range(0, dimensions.maturities())
              .mapToObj(
                  state ->
                      mean(
                          mortality,
                          year -> population.naturalMortality().rate(ofSex, state, year)))
              .toList());
      gear.add(
          IntStream.range(0, dimensions.fleets())
              .mapToObj(fleet -> meanGear(fleet, ofSex, selectivity))
              .toList());
      separateGear.add(
          IntStream.range(0, dimensions.fleets())
              .mapToObj(fleet -> separately(gear.get(ofSex).get(fleet), fleet))
              .toList());
    }
  }

  static Scalar average(YearRange window, IntFunction<Scalar> value) {
    return Scalar.sum(years(window).mapToObj(value).toList()).dividedBy(window.length());
  }

  Windows windows() {
    return windows;
  }

  /** By sex. */
  List<Scalar> meanRecruits() {
    List<Scalar> bySex =
        IntStream.range(0, dimensions.sexes())
            .mapToObj(
                sex ->
                    average(windows.recruitment(), year -> population.recruits().number(sex, year)))
            .toList();
    if (!population.spec().management().pooledRecruits() || bySex.size() == 1) {
      return bySex;
    }
    Scalar total = Scalar.sum(bySex);
    return List.of(total.times(maleShare()), total.times(maleShare().complement()));
  }

  /** The mean of the yearly male shares of recruits. */
  Scalar maleShare() {
    return average(windows.sexRatio(), year -> population.recruits().share(Dimensions.MALE, year));
  }

  /** {@code fishing} is every fleet's fully selected male F. */
  YearCycle cycle(List<Scalar> fishing, List<Scalar> recruits, Calendar calendar) {
    List<List<Integer>> seasons =
        IntStream.range(0, dimensions.fleets())
            .mapToObj(fleet -> seasons(fleet, calendar))
            .toList();
    double stretch =
        calendar == Calendar.GROWTH_YEAR && population.spec().has(Quirk.SEASON_LENGTHS)
            ? (double) windows.seasons().length() / windows.mortality().length()
            : 1;
    YearCycle.MortalitySchedule mortality =
        (season, sex, maturity) -> {
          SeasonType type = dimensions.seasons().types().get(season);
          List<Gear> byFleet =
              (type == SeasonType.SEPARATELY_AVERAGED ? separateGear : gear).get(sex);
          List<Effort> efforts = new ArrayList<>();
          for (int fleet = 0; fleet < fishing.size(); fleet++) {
            if (seasons.get(fleet).contains(season)) {
              Scalar ratio =
                  sex == Dimensions.MALE
                      ? Scalar.ONE
                      : population.fishing().femaleOffset(fleet).exp();
              efforts.add(new Effort(fleet, fishing.get(fleet).times(ratio), byFleet.get(fleet)));
            }
          }
          return new SeasonMortality(
              natural.get(sex).get(maturity), shares[season] * stretch, efforts, type);
        };
    return population.cycle(moltYear, mortality, recruits);
  }

  Scalar biomass(YearCycle cycle, NumbersAtSize start) {
    return population.biomass(cycle.run(start, dimensions.seasons().spawning()), growthYear);
  }

  Year run(YearCycle cycle, NumbersAtSize start) {
    List<NumbersAtSize> seasons = cycle.run(start);
    Catches catches = catches(cycle, seasons);
    Scalar[] next = seasons.get(seasons.size() - 1).cells().toArray(new Scalar[0]);
    return new Year(next, biomass(cycle, start), catches.retained(), catches.dead());
  }

  /** {@code seasons} holds the numbers at the start of each. */
  Catches catches(YearCycle cycle, List<NumbersAtSize> seasons) {
    return Catches.of(
        population,
        cycle.mortality(),
        seasons::get,
        growthYear,
        population.spec().has(Quirk.FORECAST_MORTALITY));
  }

  Vector weight(int sex) {
    return population.weight(sex, Dimensions.MATURE, growthYear);
  }

  /** Mended, a fleet keeps the seasons of its last fished year up to the growth year. */
  List<Integer> seasons(int fleet, Calendar calendar) {
    FishedCells cells = population.fishing().cells(fleet);
    if (population.spec().has(Quirk.FORECAST_SEASONS) || cells.all().isEmpty()) {
      int year =
          population.spec().has(Revision.GROWTH_YEAR_SEASONS)
              ? growthYear
              : dimensions.lastOwnYear();
      return calendar == Calendar.GROWTH_YEAR ? cells.seasons(year) : cells.seasons();
    }
    return cells.seasons(nearestFishedYear(cells, growthYear));
  }

  private static int nearestFishedYear(FishedCells cells, int year) {
    return cells.all().stream()
        .mapToInt(YearSeason::year)
        .filter(fished -> fished <= year)
        .max()
        .orElse(cells.all().first().year());
  }

  private Gear meanGear(int fleet, int sex, YearRange window) {
    IntFunction<Gear> ofYear =
        year -> population.fishing().gear(fleet, sex, year, discardMortality(fleet, year));

    return new Gear(
        mean(window, year -> ofYear.apply(year).capture()),
        mean(window, year -> ofYear.apply(year).retention()),
        mean(window, year -> ofYear.apply(year).lethal()));
  }

  /** Mean capture * (mean retention + (1 - mean retention) * mean discard mortality). */
  private Gear separately(Gear mean, int fleet) {
    return Gear.of(mean.capture(), mean.retention(), discardMortality(fleet));
  }

  /** The mean over the years of selectivity. */
  double discardMortality(int fleet) {
    return years(selectivity).mapToDouble(year -> discardMortality(fleet, year)).sum()
        / selectivity.length();
  }

  /** By season. */
  double[] mortalityShares() {
    return shares.clone();
  }

  /**
   * A projected year has the last fitted year's rate. Mended, a year without catch rows keeps the
   * rate of the last year with some.
   */
  private double discardMortality(int fleet, int anyYear) {
    int year = Math.min(anyYear, dimensions.lastOwnYear());
    FishedCells cells = population.fishing().cells(fleet);
    Map<Integer, Double> rates = cells.discardMortality();
    boolean asRecorded = population.spec().has(Quirk.FORECAST_DISCARDS) || rates.isEmpty();
    return rates.getOrDefault(asRecorded ? year : nearestFishedYear(cells, year), 0.0);
  }

  private static IntStream years(YearRange window) {
    return IntStream.rangeClosed(window.first(), window.last());
  }
}
