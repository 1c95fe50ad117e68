package org.chela.nortonsound;

import static org.chela.nortonsound.spec.Stock.CLASSES;

import java.util.ArrayList;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;

/** The stock through the years, at one parameter vector. Catches are exact and are subtracted. */
final class MalePopulation {
  /** The years whose mean is the last year's recruitment, which no observation has seen. */
  static final int RECENT_YEARS = 5;

  static final String SUMMER_TIME = "a time in years after 1 July, from -0.2 to 0.5";

  static final double FEBRUARY_TO_JULY = 0.417;

  /** What is left of a class when a catch exceeds it. */
  private static final double REMNANT = 0.001;

  final ModelOptions options;
  final Stock stock;
  final ParameterValues values;
  final LifeHistory biology;
  final Vector weights;
  final Vector mature;

  /** The mean of the recruitment parameters, which the model subtracts from them. */
  final Scalar meanDeviation;

  final List<Scalar> deviations = new ArrayList<>();
  private final List<GearCurves> gears;
  private final List<Scalar> recruits = new ArrayList<>();
  private final List<YearState> years = new ArrayList<>();
  private Shells end;

  /** Numbers by length class of the crab that molted last time, and of those that did not. */
  record Shells(Vector fresh, Vector old) {
    Vector total() {
      return fresh.plus(old);
    }

    Shells times(Vector factor) {
      return new Shells(fresh.times(factor), old.times(factor));
    }
  }

  /**
   * One year.
   *
   * @param winterLoss the share of each class that the winter fisheries kill
   * @param retainable the crab on 1 July that the summer fishery would keep
   * @param effort the share of those that it takes
   */
  record YearState(
      Stock.Catch removals,
      GearCurves gear,
      Shells february,
      Vector winterLoss,
      Shells july,
      Scalar retainable,
      Scalar effort) {
    /** The summer fishery's discards, alive or dead. */
    Vector discards() {
      return july.total().times(gear.discarded()).times(effort);
    }
  }

  MalePopulation(ModelOptions options, Stock stock, ParameterValues values) {
    this.options = options;
    this.stock = stock;
    this.values = values;
    this.biology = LifeHistory.of(options, stock.classes(), values);
    this.weights = Vector.of(stock.classes().weights());
    this.mature = Vector.of(stock.classes().mature());
    GearCurves early = GearCurves.of(options, stock.classes(), values, false);
    this.gears =
        options.configuration().isOf2019()
            ? List.of(early)
            : List.of(early, GearCurves.of(options, stock.classes(), values, true));
    List<Scalar> uncentred = new ArrayList<>();
    for (int year = stock.firstYear(); year < stock.lastYear(); year++) {
      uncentred.add(values.get(Parameters.deviation(year)));
    }
    this.meanDeviation = mean(uncentred);
    for (Scalar deviation : uncentred) {
      deviations.add(deviation.minus(meanDeviation));
      recruits.add(deviation.minus(meanDeviation).plus(values.get("log_r0")).exp());
    }
    recruits.add(mean(recruits.subList(recruits.size() - RECENT_YEARS, recruits.size())));
    Vector initial =
        Vector.generate(CLASSES, i -> i < CLASSES - 1 ? values.get("a" + (i + 1)) : Scalar.ZERO);
    Shells numbers =
        new Shells(initial.exp().normalised().times(values.exp("n76")), Vector.zeros(CLASSES));
    for (Stock.Catch removals : stock.catches()) {
      YearState year = fish(removals, numbers);
      years.add(year);
      numbers = next(year);
    }
    this.end = numbers;
  }

  static boolean isInSummer(double time) {
    return time >= -0.2 && time <= 0.5;
  }

  static Scalar mean(List<Scalar> values) {
    return Scalar.sum(values).dividedBy(values.size());
  }

  YearState year(int year) {
    return years.get(year - stock.firstYear());
  }

  GearCurves gear(int year) {
    return gears.get(options.isLate(year) ? 1 : 0);
  }

  /** They join the stock on 1 February of the next year. */
  Scalar recruits(int year) {
    return recruits.get(year - stock.firstYear());
  }

  /** On 1 February, up to the year after the last. */
  Vector numbers(int year) {
    return (year > stock.lastYear() ? end : year(year).february()).total();
  }

  Scalar matureBiomass(Vector numbers) {
    return numbers.dot(weights.times(mature));
  }

  /** The same recruits and starting numbers, never fished. */
  MalePopulation unfished() {
    List<Stock.Catch> none =
        stock.catches().stream()
            .map(each -> new Stock.Catch(each.year(), 0, 0, 0, 0, 0, each.summerTime()))
            .toList();
    return new MalePopulation(
        options, new Stock(stock.classes(), none, List.of(), List.of(), List.of()), values);
  }

  /** Adds a year that starts with given numbers, which keep the stock's shares of old shells. */
  void append(Stock.Catch removals, Vector numbers, Scalar recruited) {
    recruits.add(recruited);
    YearState year = fish(removals, end.times(numbers.dividedBy(end.total())));
    years.add(year);
    end = next(year);
  }

  private YearState fish(Stock.Catch removals, Shells february) {
    GearCurves gear = gear(removals.year());
    Vector winterLoss = winterLoss(removals, gear, february.total());
    Shells left = february.times(winterLoss.complement().times(biology.survival(FEBRUARY_TO_JULY)));
    Shells july = new Shells(notNegative(left.fresh()), notNegative(left.old()));
    Scalar retainable = july.total().dot(gear.retained());
    Scalar effort = Scalar.of(removals.summer()).dividedBy(retainable);
    return new YearState(removals, gear, february, winterLoss, july, retainable, effort);
  }

  /** Subsistence fishers keep the mature classes and put back the others. */
  private Vector winterLoss(Stock.Catch removals, GearCurves gear, Vector numbers) {
    double handling = options.handlingMortality();
    Vector kept = gear.winter().times(gear.winterRetention());
    Vector killed = kept.plus(gear.winter().minus(kept).times(handling));
    Vector large = gear.winter().times(mature);
    Vector small = gear.winter().times(mature.complement());
    double deadDiscards = handling * stock.subsistenceDiscards(removals);
    return Vector.sumOfProducts(
        List.of(killed, large, small),
        List.of(
            rate(removals.winter(), numbers, kept),
            rate(removals.subsistence(), numbers, large),
            rate(deadDiscards, numbers, small)));
  }

  private static Vector rate(double taken, Vector numbers, Vector selectivity) {
    return Vector.repeat(Scalar.of(taken).dividedBy(numbers.dot(selectivity)), CLASSES);
  }

  /** After the molt, mortality is that of the new class. */
  private Shells next(YearState year) {
    double time = year.removals().summerTime();
    Vector killed = year.gear().killed(options.handlingMortality());
    Vector survivors =
        notNegative(
            year.july().total().times(biology.survival(time).minus(killed.times(year.effort()))));
    Vector survival = biology.survival(1 - FEBRUARY_TO_JULY - time);
    Vector recruited = biology.recruitSizes().times(recruits(year.removals().year()));
    return new Shells(
        biology.molted(survivors).timesPlus(survival, recruited),
        biology.unmolted(survivors).times(survival));
  }

  private static Vector notNegative(Vector numbers) {
    return numbers.negated().ifPositive(numbers.filled(REMNANT), numbers);
  }
}
