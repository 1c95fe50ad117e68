package org.chela.nortonsound;

import static org.chela.model.Quantities.indexed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.management.SlopingRule;
import org.chela.model.Quantities;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;

/** The Tier 4 reference points, and the time series that they rest on. */
final class Tier4Quantities {
  static final List<String> FISHERIES = List.of("winter", "summer");

  /** The control rule's time from the winter fishery to the summer one. */
  static final double WINTER_TO_SUMMER = 0.42;

  private final MalePopulation population;
  private final ModelOptions options;
  private final int lastYear;
  private final Scalar target;

  /** A year's dead catch, in million lb. */
  record Harvest(Scalar retained, Scalar discarded) {
    Scalar total() {
      return retained.plus(discarded);
    }
  }

  Tier4Quantities(MalePopulation population) {
    this.population = population;
    this.options = population.options;
    this.lastYear = population.stock.lastYear();
    this.target =
        mean(
            options.firstTargetYear(),
            Math.min(lastYear + 1, options.lastTargetYear()),
            this::biomass);
  }

  /** FMSY is the M of the small classes, and applies to all. */
  Scalar targetFishing() {
    return population.biology.mortality().get(0);
  }

  /** F_OFL for a year that starts with these numbers. */
  Scalar limitFishing(Vector numbers) {
    return SlopingRule.share(options.rule(), status(numbers)).times(targetFishing());
  }

  /** The mean empirical F; in a peel that ends before its years, that of the last year. */
  Scalar meanFishing() {
    int first = Math.max(options.firstMeanFishingYear(), population.stock.firstYear());
    return mean(Math.min(first, lastYear), lastYear, this::empiricalFishing);
  }

  /**
   * The share of fully selected crab on 1 February that F takes, when winter has a share p of the
   * catch and e of the crab live to summer: (1 - exp(-F))*e/(1 - p*(1 - e)).
   */
  Vector harvestRate(Scalar fishing) {
    Vector survival = population.biology.survival(WINTER_TO_SUMMER);
    return survival
        .dividedBy(survival.complement().times(options.winterShare()).complement())
        .times(fishing.negated().exp().complement());
  }

  /** Both fisheries are given the summer curves of the last year. */
  Harvest harvest(Vector numbers, Scalar fishing) {
    Vector taken = numbers.times(population.weights).times(harvestRate(fishing));
    GearCurves gear = population.gear(lastYear);
    return new Harvest(
        taken.dot(gear.retained()), taken.dot(gear.discarded()).times(options.handlingMortality()));
  }

  /** A catch by {@link #FISHERIES}. */
  List<Scalar> split(Scalar total) {
    return List.of(total.times(options.winterShare()), total.times(1 - options.winterShare()));
  }

  Map<String, Scalar> quantities() {
    Map<String, Scalar> all = new LinkedHashMap<>();
    MalePopulation unfished = population.unfished();
    series(all, Quantities.BIOMASS, lastYear + 1, this::biomass);
    series(all, Quantities.RECRUITS, lastYear, population::recruits);
    series(all, Quantities.FISHING_MORTALITY, lastYear, this::empiricalFishing);
    series(
        all, Quantities.DYNAMIC_B0, lastYear + 1, y -> unfished.matureBiomass(unfished.numbers(y)));
    Vector numbers = population.numbers(lastYear + 1);
    all.put(Quantities.BMSY, target);
    all.put(Quantities.MSST, target.times(0.5));
    all.put(Quantities.PROJECTED_BIOMASS, biomass(lastYear + 1));
    all.put(Quantities.STATUS, status(numbers));
    all.put(Quantities.FMSY, targetFishing());
    all.put(Quantities.FOFL, limitFishing(numbers));
    Harvest limit = harvest(numbers, limitFishing(numbers));
    all.put(Quantities.OFL, limit.total());
    for (int i = 0; i < FISHERIES.size(); i++) {
      all.put(indexed(Quantities.OFL, FISHERIES.get(i)), split(limit.total()).get(i));
    }
    all.put(Quantities.OFL_RETAINED, limit.retained());
    all.put(Quantities.ABC, limit.total().times(options.rule().abcShare()));
    all.put("abc_retained", limit.retained().times(options.rule().abcShare()));
    Harvest alternative = harvest(numbers, meanFishing());
    all.put("mean_f", meanFishing());
    all.put("alternative_abc", alternative.total());
    all.put("alternative_abc_retained", alternative.retained());
    all.put("m_large", population.biology.mortality().get(Stock.CLASSES - 1));
    all.put("r2", population.values.r2());
    all.put("log_trawl_slope", population.values.get("trawl_slope").log());
    // A new quantity goes last, since stored draws are read by position.
    Vector legal = Vector.of(population.stock.classes().legal());
    series(all, "legal_males", lastYear + 1, year -> population.numbers(year).dot(legal));
    series(
        all, "mature_males", lastYear + 1, year -> population.numbers(year).dot(population.mature));
    return all;
  }

  private Scalar status(Vector numbers) {
    return population.matureBiomass(numbers).dividedBy(target);
  }

  private Scalar biomass(int year) {
    return population.matureBiomass(population.numbers(year));
  }

  /** -ln((1 - winter rate)*(1 - summer rate)); a rate is dead catch over selected biomass. */
  private Scalar empiricalFishing(int when) {
    MalePopulation.YearState year = population.year(when);
    Vector february = year.february().total().times(population.weights);
    Scalar winter = february.dot(year.winterLoss()).dividedBy(february.dot(year.gear().winter()));
    Scalar dead =
        year.discards()
            .dot(population.weights.times(options.handlingMortality()))
            .plus(year.removals().summerWeight());
    Scalar summer =
        dead.dividedBy(year.july().total().times(population.weights).dot(year.gear().summer()));
    return winter.complement().times(summer.complement()).reciprocal().log();
  }

  private void series(Map<String, Scalar> all, String name, int last, IntFunction<Scalar> value) {
    for (int year = population.stock.firstYear(); year <= last; year++) {
      all.put(indexed(name, year), value.apply(year));
    }
  }

  private static Scalar mean(int first, int last, IntFunction<Scalar> value) {
    return MalePopulation.mean(IntStream.rangeClosed(first, last).mapToObj(value).toList());
  }
}
