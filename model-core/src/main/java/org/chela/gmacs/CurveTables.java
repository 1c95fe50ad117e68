package org.chela.gmacs;

import static org.chela.model.Quantities.indexed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Vector;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.gmacs.likelihood.PriorCost;
import org.chela.gmacs.parameters.ParameterTable.ListedParameter;
import org.chela.gmacs.population.Molt;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Prior;
import org.chela.model.Fits.Curve;
import org.chela.model.Parameter;

/** Schedules by size, one for each distinct period; numbers at size; and informative priors. */
final class CurveTables {
  private static final int PRIOR_POINTS = 201;
  private static final int PRIOR_SEARCH_POINTS = 4001;

  /** A prior is drawn where its density is within exp(-this) of its peak. */
  private static final double PRIOR_DEPTH = 8;

  private final ObjectiveFunction posterior;
  private final Population population;
  private final Dimensions dimensions;
  private final List<Curve> curves = new ArrayList<>();

  CurveTables(ObjectiveFunction posterior) {
    this.posterior = posterior;
    this.population = posterior.population();
    this.dimensions = population.spec().dimensions();
  }

  List<Curve> curves() {
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      addFleets(sex);
      addBiology(sex);
      addGrowthMatrices(sex);
      addNumbers(sex);
    }
    curves.addAll(new YearlyCurves(population).all());
    for (ListedParameter entry : posterior.phase().table().entries()) {
      if (posterior.phase().active().contains(entry.parameter().name())) {
        entry
            .prior()
            .filter(
                prior ->
                    prior.family() != Prior.Family.UNIFORM
                        && prior.family() != Prior.Family.NONE
                        && prior.argument() != Prior.Argument.ZERO)
            .ifPresent(prior -> addPrior(entry.parameter(), prior));
      }
    }
    return curves;
  }

  private void addFleets(int sex) {
    for (int index = 0; index < dimensions.fleets(); index++) {
      int number = index;
      Fleet fleet = population.spec().fleets().get(number);
      String name = fleet.name() + (dimensions.sexes() == 1 ? "" : " " + Dimensions.sexName(sex));
      add("selectivity", name, sex, year -> population.selectivity().capture(number, sex, year));
      if (fleet.retains().get(sex)) {
        add("retention", name, sex, year -> population.selectivity().retention(number, sex, year));
      }
    }
  }

  private void addBiology(int sex) {
    String name = Dimensions.sexName(sex);
    IntFunction<Molt> molt = year -> population.molting().molt(sex, year);
    add("molting", name, sex, year -> molt.apply(year).probability());
    add("increment", name, sex, year -> meanIncrement(molt.apply(year)));
    if (dimensions.maturities() == 2) {
      add("maturing", name, sex, year -> molt.apply(year).maturing());
    }
    for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
      int state = maturity;
      add(
          "natural mortality",
          dimensions.stateName(sex, state).replace(',', ' '),
          sex,
          year -> population.naturalMortality().rate(sex, state, year));
    }
  }

  /** Each row is a curve, indexed by the size before the molt. */
  private void addGrowthMatrices(int sex) {
    int classes = dimensions.classesBySex().get(sex);
    double[] sizes = dimensions.midpoints();
    byPeriod(
            Dimensions.sexName(sex),
            year ->
                IntStream.range(0, classes)
                    .mapToObj(population.molting().molt(sex, year).growth()::row)
                    .toList())
        .forEach(
            (name, rows) -> {
              for (int from = 0; from < classes; from++) {
                addCurve("growth matrix", indexed(name, sizes[from]), sex, rows.get(from));
              }
            });
  }

  private void addNumbers(int sex) {
    int season = dimensions.seasons().output();
    for (int year = dimensions.firstYear(); dimensions.isObserved(year, season); year++) {
      Vector numbers = population.numbers(year, season).of(sex);
      addCurve("numbers", indexed(Dimensions.sexName(sex), year), sex, numbers);
    }
  }

  /** The mean change of class midpoint in a molt. */
  private Vector meanIncrement(Molt molt) {
    double[] sizes = dimensions.midpoints();
    return Vector.generate(
        sizes.length, from -> molt.growth().row(from).dot(Vector.of(sizes).minus(sizes[from])));
  }

  private void add(String kind, String name, int sex, IntFunction<Vector> schedule) {
    byPeriod(name, schedule).forEach((period, values) -> addCurve(kind, period, sex, values));
  }

  /** Where a schedule changes, each version is named after the first year that has it. */
  private <T> Map<String, T> byPeriod(String name, IntFunction<T> schedule) {
    Map<T, Integer> firstYears = new LinkedHashMap<>();
    for (int year = dimensions.firstYear(); year <= dimensions.lastYear(); year++) {
      firstYears.putIfAbsent(schedule.apply(year), year);
    }
    Map<String, T> named = new LinkedHashMap<>();
    firstYears.forEach(
        (values, year) ->
            named.put(firstYears.size() == 1 ? name : name + " from " + year, values));
    return named;
  }

  private void addCurve(String kind, String name, int sex, Vector values) {
    int classes = dimensions.classesBySex().get(sex);
    curves.add(
        new Curve(
            kind,
            name,
            Arrays.copyOf(dimensions.midpoints(), classes),
            Arrays.copyOf(values.values(), classes)));
  }

  /** The density on the parameter's own scale, scaled to integrate to 1. */
  private void addPrior(Parameter parameter, Prior prior) {
    double[] wide = grid(parameter.lower(), parameter.upper(), PRIOR_SEARCH_POINTS);
    double[] costs = costs(parameter, prior, wide);
    double least = Arrays.stream(costs).min().orElseThrow();
    int first = 0;
    int last = wide.length - 1;
    while (first + 2 < last && costs[first + 1] > least + PRIOR_DEPTH) {
      first++;
    }
    while (last - 2 > first && costs[last - 1] > least + PRIOR_DEPTH) {
      last--;
    }
    double[] x = grid(wide[first], wide[last], PRIOR_POINTS);
    double[] density =
        Arrays.stream(costs(parameter, prior, x))
            .map(cost -> StrictMath.exp(least - cost))
            .toArray();
    double area = Arrays.stream(density).sum() * (x[1] - x[0]);
    curves.add(
        new Curve(
            "prior",
            parameter.name(),
            x,
            Arrays.stream(density).map(value -> value / area).toArray()));
  }

  /** Infinite outside the prior's support. */
  private static double[] costs(Parameter parameter, Prior prior, double[] points) {
    return Arrays.stream(PriorCost.of(prior, Vector.of(points), parameter.start()).values())
        .map(cost -> Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost)
        .toArray();
  }

  /** The midpoints of equal steps. */
  private static double[] grid(double from, double to, int points) {
    double[] grid = new double[points];
    Arrays.setAll(grid, i -> from + (i + 0.5) * (to - from) / points);
    return grid;
  }
}
