package org.chela.gmacs;

import static org.chela.model.Quantities.indexed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.forecast.Catches;
import org.chela.gmacs.forecast.ReferencePoints;
import org.chela.gmacs.forecast.ReferencePoints.RuleOutcome;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.model.Quantities;

/** The reference points and time series that results report, by name. */
final class DerivedQuantities {
  /** The recent years whose catches a status table shows. */
  private static final int CATCH_YEARS = 5;

  private final Population population;
  private final Dimensions dimensions;
  private final Management management;
  private final Map<String, Scalar> quantities = new LinkedHashMap<>();

  private DerivedQuantities(Population population) {
    this.population = population;
    this.dimensions = population.spec().dimensions();
    this.management = population.spec().management();
  }

  static Map<String, Scalar> of(Population population) {
    DerivedQuantities derived = new DerivedQuantities(population);
    if (derived.management.wanted()) {
      derived.addReferencePoints(new ReferencePoints(population));
    }
    derived.addSeries();
    // A new quantity goes last, since stored draws are read by position.
    derived.quantities.putAll(Abundance.of(population));
    return derived.quantities;
  }

  private void addReferencePoints(ReferencePoints points) {
    RuleOutcome limit = points.limit();
    Scalar bmsy = points.targetBiomass();
    quantities.put(Quantities.OFL, limit.total());
    quantities.put(Quantities.OFL_RETAINED, limit.year().retainedCatch());
    quantities.put(Quantities.ABC, limit.total().times(management.rule().abcShare()));
    quantities.put(Quantities.B0, points.unfishedBiomass());
    quantities.put(Quantities.BMSY, bmsy);
    quantities.put(Quantities.MSST, bmsy.times(0.5));
    quantities.put(Quantities.PROJECTED_BIOMASS, limit.year().biomass());
    quantities.put(Quantities.STATUS, limit.year().biomass().dividedBy(bmsy));
    quantities.put(Quantities.FMSY, Scalar.sum(points.directed(points.targetFishing())));
    quantities.put(Quantities.FOFL, Scalar.sum(points.directed(limit.fishing())));
    addByFleet(Quantities.OFL, limit.year().deadCatch());
    addByFleet(Quantities.FMSY, points.targetFishing());
    addByFleet(Quantities.FOFL, limit.fishing());
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      quantities.put(
          indexed("mean_recruits", Dimensions.sexName(sex)), points.meanRecruits().get(sex));
    }
    points.economicYield().ifPresent(economic -> quantities.putAll(economic.quantities()));
  }

  /** Surveys take no catch, so they are left out. */
  private void addByFleet(String name, List<Scalar> values) {
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      if (!population.fishing().cells(fleet).all().isEmpty()) {
        quantities.put(indexed(name, dimensions.fleetNames().get(fleet)), values.get(fleet));
      }
    }
  }

  private void addSeries() {
    List<Scalar> unfished = population.dynamicUnfishedBiomass();
    addByYear(Quantities.BIOMASS, population::biomass);
    addByYear(Quantities.RECRUITS, year -> Scalar.sum(population.recruits().numbers(year)));
    addByYear(Quantities.FISHING_MORTALITY, this::directedFishing);
    addByYear(Quantities.DYNAMIC_B0, year -> unfished.get(year - dimensions.firstYear()));
    for (int year = Math.max(dimensions.firstYear(), dimensions.lastYear() - CATCH_YEARS + 1);
        year <= dimensions.lastYear();
        year++) {
      Catches catches = Catches.ofFittedYear(population, year);
      quantities.put(indexed("retained_catch", year), catches.retained());
      quantities.put(indexed("dead_catch", year), Scalar.sum(catches.dead()));
    }
  }

  private Scalar directedFishing(int year) {
    return Scalar.sum(
        IntStream.range(0, dimensions.fleets())
            .filter(management.directed()::get)
            .mapToObj(fleet -> population.fishing().annualRate(fleet, year))
            .toList());
  }

  private void addByYear(String name, IntFunction<Scalar> value) {
    for (int year = dimensions.firstYear(); year <= dimensions.lastYear(); year++) {
      quantities.put(indexed(name, year), value.apply(year));
    }
  }
}
