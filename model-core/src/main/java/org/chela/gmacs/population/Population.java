package org.chela.gmacs.population;

import static org.chela.gmacs.spec.Dimensions.MATURE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Recruitment;
import org.chela.gmacs.spec.Recruitment.Condition;
import org.chela.gmacs.spec.Recruitment.Start;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;

/** The stock through its fitted years, at one parameter vector. */
public final class Population {
  private static final double LOG_OF_NONE = -100;

  private final Specification spec;
  private final Dimensions dimensions;
  private final Values values;
  private final Selectivity selectivity;
  private final NaturalMortality naturalMortality;
  private final FleetFishing fishing;
  private final Molting molting;
  private final Recruits recruits;
  private final Equilibrium equilibrium;
  private final Memo<SeasonMortality> rates = new Memo<>();

  /** By year: the numbers at the start of each season, and of the next year. */
  private final List<List<NumbersAtSize>> history = new ArrayList<>();

  /** {@code centred} says whether the male-share logits are centred on zero. */
  public Population(Specification spec, Values values, boolean centred, Equilibrium equilibrium) {
    this.spec = spec;
    this.dimensions = spec.dimensions();
    this.values = values;
    this.selectivity = new Selectivity(spec, values);
    this.naturalMortality = new NaturalMortality(spec, values);
    this.fishing = new FleetFishing(spec, values, selectivity);
    this.molting = new Molting(spec, values);
    this.recruits = new Recruits(spec, values, centred);
    this.equilibrium = equilibrium;
  }

  /** The least M of any state, size and year, for constant {@code values}. */
  public static double leastMortality(Specification spec, Values values) {
    Dimensions dimensions = spec.dimensions();
    NaturalMortality mortality = new NaturalMortality(spec, values);
    double least = Double.POSITIVE_INFINITY;
    for (int year = dimensions.firstYear(); year <= dimensions.lastYear(); year++) {
      for (int sex = 0; sex < dimensions.sexes(); sex++) {
        for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
          for (double rate : mortality.rate(sex, maturity, year).values()) {
            least = Math.min(least, rate);
          }
        }
      }
    }
    return least;
  }

  public Specification spec() {
    return spec;
  }

  public Values values() {
    return values;
  }

  public Selectivity selectivity() {
    return selectivity;
  }

  public NaturalMortality naturalMortality() {
    return naturalMortality;
  }

  public FleetFishing fishing() {
    return fishing;
  }

  public Molting molting() {
    return molting;
  }

  public Recruits recruits() {
    return recruits;
  }

  public Equilibrium equilibrium() {
    return equilibrium;
  }

  /** At the start of a season of a fitted year, or of the first season of the year after. */
  public NumbersAtSize numbers(int year, int season) {
    int index = Math.min(year, dimensions.lastYear()) - dimensions.firstYear();
    int seasons = dimensions.seasons().count();
    while (history.size() <= index) {
      NumbersAtSize start =
          history.isEmpty() ? initialNumbers() : history.get(history.size() - 1).get(seasons);
      history.add(cycle(dimensions.firstYear() + history.size()).run(start));
    }
    return history.get(index).get(year > dimensions.lastYear() ? seasons : season);
  }

  /** Runs the last year from given numbers and recruits. The years before it are then unknown. */
  public void startLastYear(NumbersAtSize start, List<Scalar> recruited) {
    int year = dimensions.lastYear();
    YearCycle cycle =
        cycle(year, (season, sex, maturity) -> rates(year, season, sex, maturity), recruited);
    history.clear();
    history.addAll(Collections.nCopies(dimensions.years() - 1, List.of()));
    history.add(cycle.run(start));
  }

  /** The year after the last has no rates of its own and takes the last year's. */
  public SeasonMortality rates(int year, int season, int sex, int maturity) {
    int fitted = Math.min(year, dimensions.lastYear());
    return rates.get(
        () ->
            new SeasonMortality(
                naturalMortality.rate(sex, maturity, fitted),
                dimensions.mortalityShare(fitted, season),
                fishing.efforts(sex, fitted, season),
                dimensions.seasons().types().get(season)),
        fitted,
        season,
        sex,
        maturity);
  }

  /** A year with the molt of {@code year}, and {@code numbers} of recruits by sex. */
  public YearCycle cycle(int year, YearCycle.MortalitySchedule mortality, List<Scalar> numbers) {
    List<Molt> molts = new ArrayList<>();
    List<Vector> arrivals = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      molts.add(molting.molt(sex, year));
      arrivals.add(recruits.sizes(sex).times(numbers.get(sex)));
    }
    boolean oldShellsMolt =
        spec.has(Revision.IMMATURE_OLD_SHELLS_MOLT)
            && spec.biology().terminalMolt()
            && dimensions.shells() == 2;
    return new YearCycle(spec, mortality, molts, arrivals, oldShellsMolt);
  }

  public Vector weight(int sex, int maturity, int anyYear) {
    AddedYears added = values.added(anyYear);
    int year = added == null ? anyYear : added.weights(anyYear);
    return Vector.of(
        spec.biology()
            .weights()[sex * dimensions.maturities() + maturity][year - dimensions.firstYear()]);
  }

  /** The crab of one sex that count as spawners. */
  public Vector spawners(NumbersAtSize numbers, int sex) {
    boolean ogive = dimensions.maturities() == 1 || spec.biology().functionalMaturity();
    Vector mature = numbers.of(sex, MATURE);
    return ogive ? mature.times(Vector.of(spec.biology().mature()[sex])) : mature;
  }

  /** The crab of one sex that the control file calls legal. */
  public Vector legal(NumbersAtSize numbers, int sex) {
    return numbers.of(sex).times(Vector.of(spec.biology().legal()[sex]));
  }

  /** Spawning biomass, with the weights of {@code year}. */
  public Scalar biomass(NumbersAtSize numbers, int year) {
    Scalar biomass = Scalar.ZERO;
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      biomass =
          biomass.plus(
              spawners(numbers, sex)
                  .dot(weight(sex, MATURE, year).times(spec.biology().spawningWeights()[sex])));
    }
    return biomass;
  }

  public Scalar biomass(int year) {
    return biomass(numbers(year, dimensions.seasons().spawning()), year);
  }

  /** By year: spawning biomass with the same start and recruits, but no fishing. */
  public List<Scalar> dynamicUnfishedBiomass() {
    List<Scalar> biomass = new ArrayList<>();
    NumbersAtSize start = numbers(dimensions.firstYear(), 0);
    for (int year = dimensions.firstYear(); year <= dimensions.lastYear(); year++) {
      List<NumbersAtSize> seasons = cycle(year).unfished().run(start);
      biomass.add(biomass(seasons.get(dimensions.seasons().spawning()), year));
      start = seasons.get(dimensions.seasons().count());
    }
    return biomass;
  }

  /** The log numbers or offsets that set the first year; zeros for an equilibrium. */
  public NumbersAtSize initialLogs() {
    Start start = spec.recruitment().start();
    List<Scalar> cells = new ArrayList<>(start.parameters().stream().map(values::of).toList());
    if (start.condition() == Condition.SCALED) {
      cells.add(start.reference(), Scalar.ZERO);
    } else if (start.condition() != Condition.FREE) {
      Scalar level = Scalar.of(start.condition() == Condition.EMPTY ? LOG_OF_NONE : 0);
      cells = Collections.nCopies(dimensions.groups() * dimensions.classes(), level);
    }
    return NumbersAtSize.of(dimensions, cells);
  }

  private YearCycle cycle(int year) {
    return cycle(
        year,
        (season, sex, maturity) -> rates(year, season, sex, maturity),
        recruits.numbers(year));
  }

  private NumbersAtSize initialNumbers() {
    Recruitment recruitment = spec.recruitment();
    List<Vector> relative = initialLogs().groups().stream().map(Vector::exp).toList();
    return switch (recruitment.start().condition()) {
      case FREE, EMPTY -> new NumbersAtSize(dimensions, relative);
      case SCALED -> {
        Scalar total = Scalar.sum(relative.stream().map(Vector::sum).toList());
        Scalar scale = values.of(recruitment.logInitial()).exp().dividedBy(total);
        yield new NumbersAtSize(
            dimensions, relative.stream().map(group -> group.times(scale)).toList());
      }
      case UNFISHED -> equilibriumStart(values.of(recruitment.logUnfished()));
      case FISHED -> equilibriumStart(values.of(recruitment.logInitial()));
    };
  }

  /** GMACS's fished start has no fishing either: it never uses its initial F parameters. */
  private NumbersAtSize equilibriumStart(Scalar logRecruits) {
    int year = dimensions.firstYear();
    Scalar total =
        logRecruits.exp().times(spec.has(Quirk.HALVED_EQUILIBRIUM) ? 1 : dimensions.sexes());
    List<Scalar> bySex = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      bySex.add(total.times(recruits.share(sex, year)));
    }
    return equilibrium.of(
        cycle(year, (season, sex, maturity) -> rates(year, season, sex, maturity), bySex)
            .unfished());
  }
}
