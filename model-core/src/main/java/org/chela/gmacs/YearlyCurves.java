package org.chela.gmacs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.model.Fits.Curve;
import org.chela.model.Quantities;

/** Curves with a point for each year: M, each fleet's F, and recruits against their parents. */
final class YearlyCurves {
  private final Population population;
  private final Dimensions dimensions;
  private final List<Curve> curves = new ArrayList<>();

  YearlyCurves(Population population) {
    this.population = population;
    this.dimensions = population.spec().dimensions();
  }

  List<Curve> all() {
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
        addNaturalMortality(sex, maturity);
      }
    }
    IntStream.range(0, dimensions.fleets())
        .filter(fleet -> !population.fishing().cells(fleet).all().isEmpty())
        .forEach(
            fleet ->
                add(
                    "fishing mortality by year",
                    dimensions.fleetNames().get(fleet),
                    year -> population.fishing().annualRate(fleet, year)));
    addStockAndRecruitment();
    return curves;
  }

  /** The mean of the size classes. */
  private void addNaturalMortality(int sex, int maturity) {
    int classes = dimensions.classesBySex().get(sex);
    add(
        "natural mortality by year",
        dimensions.stateName(sex, maturity).replace(',', ' '),
        year ->
            population
                .naturalMortality()
                .rate(sex, maturity, year)
                .slice(0, classes)
                .sum()
                .dividedBy(classes));
  }

  /** Each year's biomass, from the first, against the recruits that it gave. */
  private void addStockAndRecruitment() {
    int lag = population.spec().management().projection().integer("lag", 0, 0, Integer.MAX_VALUE);
    if (lag > 0 && lag < dimensions.years()) {
      curves.add(
          new Curve(
              "stock and recruitment",
              Quantities.indexed("lag", lag),
              Arrays.copyOf(byYear(population::biomass), dimensions.years() - lag),
              Arrays.copyOfRange(
                  byYear(year -> Scalar.sum(population.recruits().numbers(year))),
                  lag,
                  dimensions.years())));
    }
  }

  private void add(String kind, String name, IntFunction<Scalar> value) {
    curves.add(new Curve(kind, name, byYear(Scalar::of), byYear(value)));
  }

  private double[] byYear(IntFunction<Scalar> value) {
    return IntStream.rangeClosed(dimensions.firstYear(), dimensions.lastYear())
        .mapToDouble(year -> value.apply(year).value())
        .toArray();
  }
}
