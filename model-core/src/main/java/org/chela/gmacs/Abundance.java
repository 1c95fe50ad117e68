package org.chela.gmacs;

import static org.chela.gmacs.spec.Dimensions.FEMALE;
import static org.chela.gmacs.spec.Dimensions.MALE;
import static org.chela.gmacs.spec.Dimensions.MATURE;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Biology;
import org.chela.gmacs.spec.Dimensions;
import org.chela.management.BristolBayCrab;
import org.chela.model.Forecast.Sex;
import org.chela.model.Quantities;

/**
 * The crab that the state's harvest strategies count, in the season for which GMACS reports
 * numbers. A series that the files do not define is left out.
 */
final class Abundance {
  /** The stock whose legal size and matings are known apart from its files. */
  private static final String BRISTOL_BAY = "Bristol_Bay_red_king_crab";

  private final Population population;
  private final Dimensions dimensions;
  private final Map<String, Scalar> quantities = new LinkedHashMap<>();

  private Abundance(Population population) {
    this.population = population;
    this.dimensions = population.spec().dimensions();
  }

  static Map<String, Scalar> of(Population population) {
    return new Abundance(population).all();
  }

  private Map<String, Scalar> all() {
    Biology biology = population.spec().biology();
    double[] sizes = dimensions.midpoints();
    boolean bristolBay = population.spec().labels().stock().equals(BRISTOL_BAY);
    double[] legal = biology.legal()[MALE];
    if (bristolBay) {
      add("legal_males", year -> BristolBayCrab.legalMales(sizes, count(year, MALE)).sum());
    } else if (hasAny(legal) && !Arrays.equals(legal, biology.mature()[MALE])) {
      // GMACS's fit never uses the legal shares, so some files hold a copy of the mature ones.
      add("legal_males", year -> population.legal(numbers(year), MALE).sum());
    }
    add("mature_males", year -> population.spawners(numbers(year), MALE).sum());
    if (dimensions.sexes() == 1) {
      return quantities;
    }
    if (dimensions.maturities() == 2) {
      add("mature_females", year -> numbers(year).of(FEMALE, MATURE).sum());
    } else if (hasAny(biology.mature()[FEMALE])) {
      add("mature_females", year -> population.spawners(numbers(year), FEMALE).sum());
    }
    if (bristolBay) {
      add(
          "effective_spawning_biomass",
          year ->
              BristolBayCrab.effectiveSpawningBiomass(
                  sizes, count(year, MALE), count(year, FEMALE)));
    }
    return quantities;
  }

  private static boolean hasAny(double[] shares) {
    return DoubleStream.of(shares).anyMatch(share -> share > 0);
  }

  private NumbersAtSize numbers(int year) {
    return population.numbers(year, dimensions.seasons().output());
  }

  private Sex count(int year, int sex) {
    return new Sex(
        population.spawners(numbers(year), sex).elements(),
        population.legal(numbers(year), sex).elements(),
        population.weight(sex, MATURE, year).values());
  }

  private void add(String name, IntFunction<Scalar> value) {
    int season = dimensions.seasons().output();
    for (int year = dimensions.firstYear(); dimensions.isObserved(year, season); year++) {
      quantities.put(Quantities.indexed(name, year), value.apply(year));
    }
  }
}
