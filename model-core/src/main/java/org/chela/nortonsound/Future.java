package org.chela.nortonsound;

import static org.chela.nortonsound.spec.Stock.CLASSES;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.input.Settings;
import org.chela.model.Forecast;
import org.chela.nortonsound.spec.Stock;

/**
 * Years fished as the control rule assumes: one F, shared between winter and summer. Shell
 * condition does not affect the dynamics, so the numbers are by length class alone.
 */
final class Future implements Forecast {
  private final MalePopulation population;
  private final Tier4Quantities management;
  private final int lastYear;

  Future(MalePopulation population) {
    this.population = population;
    this.management = new Tier4Quantities(population);
    this.lastYear = population.stock.lastYear();
  }

  @Override
  public Settings defaults() {
    return Settings.NONE;
  }

  @Override
  public List<String> fleets() {
    return Tier4Quantities.FISHERIES;
  }

  @Override
  public Scalar[] numbers() {
    return array(population.numbers(lastYear + 1));
  }

  @Override
  public Scalar[] recruits(int year) {
    return new Scalar[] {population.recruits(year)};
  }

  @Override
  public Scalar[] currentFishing() {
    return new Scalar[] {management.meanFishing()};
  }

  @Override
  public Scalar[] targetFishing() {
    return new Scalar[] {management.targetFishing()};
  }

  @Override
  public Scalar maleShare() {
    return Scalar.ONE;
  }

  /** No other fleet takes this stock, so {@code bycatch} changes nothing. */
  @Override
  public Year advance(Scalar[] numbers, Scalar[] recruits, Scalar[] fishing, boolean bycatch) {
    Vector start = Vector.of(List.of(numbers));
    Vector next =
        survivors(start, fishing[0]).plus(population.biology.recruitSizes().times(recruits[0]));
    Tier4Quantities.Harvest harvest = management.harvest(start, fishing[0]);
    return new Year(
        array(next),
        population.matureBiomass(start),
        harvest.retained(),
        management.split(harvest.total()));
  }

  @Override
  public Limit overfishingLimit(Scalar[] numbers) {
    Vector start = Vector.of(List.of(numbers));
    Scalar fishing = management.limitFishing(start);
    Tier4Quantities.Harvest harvest = management.harvest(start, fishing);
    return new Limit(harvest.total(), harvest.retained(), new Scalar[] {fishing});
  }

  /** Crab never shrink, so n = n*A + recruits is solved class by class. */
  @Override
  public Year perRecruit(Scalar[] fishing) {
    List<Scalar> steady = new ArrayList<>();
    Vector arriving = population.biology.recruitSizes();
    for (int i = 0; i < CLASSES; i++) {
      Vector row = survivors(LifeHistory.single(i), fishing[0]);
      steady.add(arriving.get(i).dividedBy(row.get(i).complement()));
      arriving = arriving.plus(row.times(steady.get(i)));
    }
    return advance(steady.toArray(new Scalar[0]), new Scalar[] {Scalar.ONE}, fishing, false);
  }

  @Override
  public Census census(Scalar[] numbers) {
    Vector all = Vector.of(List.of(numbers));
    Stock.Classes classes = population.stock.classes();
    Sex males =
        new Sex(
            all.times(population.mature).elements(),
            all.times(Vector.of(classes.legal())).elements(),
            classes.weights());
    return new Census(classes.midpoints(), males, Optional.empty());
  }

  @Override
  public Census census(int year) {
    return census(array(population.numbers(year)));
  }

  /** These crab on the next 1 February. */
  private Vector survivors(Vector numbers, Scalar fishing) {
    LifeHistory biology = population.biology;
    GearCurves gear = population.gear(lastYear);
    double winterShare = population.options.winterShare();
    Vector killed = gear.killed(population.options.handlingMortality());
    Vector dead = numbers.times(killed).times(management.harvestRate(fishing));
    Vector summer =
        numbers
            .minus(dead.times(winterShare))
            .times(biology.survival(Tier4Quantities.WINTER_TO_SUMMER));
    return biology
        .grown(summer.minus(dead.times(1 - winterShare)))
        .times(biology.survival(1 - Tier4Quantities.WINTER_TO_SUMMER));
  }

  private static Scalar[] array(Vector vector) {
    return vector.elements().toArray(new Scalar[0]);
  }
}
