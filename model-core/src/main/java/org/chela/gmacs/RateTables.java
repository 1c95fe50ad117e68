package org.chela.gmacs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.FleetFishing;
import org.chela.gmacs.population.Molting;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.model.VitalRates;
import org.chela.model.VitalRates.FishingMortality;
import org.chela.model.VitalRates.Increment;

/** The {@link VitalRates} of a population whose parameters are constants. */
final class RateTables {
  private RateTables() {}

  static VitalRates of(Population population) {
    Dimensions dimensions = population.spec().dimensions();
    List<FishingMortality> fishing = new ArrayList<>();
    List<Increment> growth = new ArrayList<>();
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
        fishing.addAll(fishing(population.fishing(), dimensions, fleet, sex));
      }
      growth.addAll(growth(population.molting(), dimensions, sex));
    }
    return new VitalRates(fishing, growth);
  }

  /** The capture rate, summed over seasons, times the largest share of a class that it kills. */
  private static List<FishingMortality> fishing(
      FleetFishing fishing, Dimensions dimensions, int fleet, int sex) {
    String name =
        dimensions.fleetNames().get(fleet) + (dimensions.sexes() == 1 ? "" : " on " + group(sex));
    List<FishingMortality> rates = new ArrayList<>();
    for (int year = dimensions.firstYear(); year <= dimensions.lastYear(); year++) {
      double capture = 0;
      for (int season : fishing.cells(fleet).seasons(year)) {
        capture += fishing.rate(fleet, sex, year, season).value();
      }
      if (capture != 0) {
        double[] lethal = fishing.gear(fleet, sex, year).lethal().values();
        double most = Arrays.stream(lethal, 0, dimensions.classesBySex().get(sex)).max().orElse(0);
        rates.add(new FishingMortality(name, year, capture * most));
      }
    }
    return rates;
  }

  /** A sex's last class is left out, since its crab stay there whatever their increment. */
  private static List<Increment> growth(Molting molting, Dimensions dimensions, int sex) {
    Growth form = molting.growth(sex);
    boolean hasMean =
        switch (form.distribution()) {
          case GAMMA_INCREMENT,
              TRUNCATED_GAMMA_INCREMENT,
              POOLED_GAMMA_INCREMENT,
              GAMMA_SIZE,
              NORMAL_INCREMENT ->
              true;
          default -> false;
        };
    List<Increment> increments = new ArrayList<>();
    double[] sizes = dimensions.midpoints();
    for (int year : hasMean ? molting.periodYears(sex) : List.<Integer>of()) {
      double[] means = molting.increment(sex, year).at(Vector.of(sizes)).values();
      for (int size = 0; size < dimensions.classesBySex().get(sex) - 1; size++) {
        increments.add(new Increment(group(sex), sizes[size], means[size]));
      }
    }
    return increments;
  }

  private static String group(int sex) {
    return sex == Dimensions.MALE ? "males" : "females";
  }
}
