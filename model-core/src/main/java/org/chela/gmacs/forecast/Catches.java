package org.chela.gmacs.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.SeasonMortality;
import org.chela.gmacs.population.SeasonMortality.Effort;
import org.chela.gmacs.population.YearCycle.MortalitySchedule;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Dimensions.SeasonType;

/**
 * A year's catch in weight, both sexes together.
 *
 * @param dead by fleet: retained crab and dead discards
 * @param retainedBySize the part of {@code retained} in each size class
 */
public record Catches(List<Scalar> dead, Scalar retained, Vector retainedBySize) {
  public static Catches ofFittedYear(Population population, int year) {
    return ofFittedYear(population, year, false);
  }

  public static Catches ofFittedYear(Population population, int year, boolean swapped) {
    return of(
        population,
        (season, sex, maturity) -> population.rates(year, season, sex, maturity),
        season -> population.numbers(year, season),
        year,
        swapped);
  }

  /** Baranov's equation; {@code swapped} exchanges the death and capture rates, as GMACS does. */
  static Catches of(
      Population population,
      MortalitySchedule mortality,
      IntFunction<NumbersAtSize> numbers,
      int weightYear,
      boolean swapped) {
    Dimensions dimensions = population.spec().dimensions();
    List<Scalar> dead = new ArrayList<>(Collections.nCopies(dimensions.fleets(), Scalar.ZERO));
    List<Scalar> retained = new ArrayList<>();
    Vector bySize = Vector.zeros(dimensions.classes());
    for (int season = 0; season < dimensions.seasons().count(); season++) {
      for (int sex = 0; sex < dimensions.sexes(); sex++) {
        for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
          SeasonMortality rates = mortality.in(season, sex, maturity);
          for (Effort effort : rates.efforts()) {
            boolean exchanged = swapped && rates.type() != SeasonType.SEPARATELY_AVERAGED;
            Vector depletion =
                rates.instantaneous() == exchanged ? rates.deaths() : rates.captures();
            Vector exposed =
                numbers
                    .apply(season)
                    .of(sex, maturity)
                    .times(population.weight(sex, maturity, weightYear))
                    .times(rates.exposure(depletion));
            dead.set(
                effort.fleet(),
                exposed
                    .dot(effort.gear().lethal())
                    .timesPlus(effort.rate(), dead.get(effort.fleet())));
            Vector kept = effort.gear().capture().times(effort.gear().retention());
            retained.add(exposed.dot(kept).times(effort.rate()));
            bySize = bySize.plus(exposed.times(kept).times(effort.rate()));
          }
        }
      }
    }
    return new Catches(dead, Scalar.sum(retained), bySize);
  }
}
