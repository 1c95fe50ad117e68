package org.chela.gmacs.output;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.forecast.Catches;
import org.chela.gmacs.forecast.ReferencePoints;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.SeasonMortality;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Revision;

/** The derived quantities of GMACS's files. A name is a group and a position in it, from 0. */
final class Reportables {
  /** Mean recruits of each sex, B0, BMSY, status and the OFL; then FMSY, F_OFL and OFL by fleet. */
  static final String REFERENCE_POINTS = "reference points";

  static final int STOCK_POINTS = 6;
  static final int BMSY = 3;
  static final String PROJECTED_BIOMASS = "projected biomass";

  /** By sex, then year. */
  static final String LOG_RECRUITS = "log recruits";

  static final String LOG_BIOMASS = "log biomass";
  static final String MEAN_F = "mean F";
  static final String LOG_UNFISHED = "log unfished biomass";
  static final String BIOMASS = "biomass";
  static final String RECRUITS = "recruits";

  /** Retained, then all dead, then each fleet's dead catch; each by year. */
  static final String CATCHES = "catches";

  private final Population population;
  private final Dimensions dimensions;
  private final Map<String, Scalar> quantities = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  private Reportables(Population population) {
    this.population = population;
    this.dimensions = population.spec().dimensions();
    addReferencePoints();
  }

  /** Those that have standard errors. */
  static Map<String, Scalar> ofEstimate(Population population) {
    Reportables all = new Reportables(population);
    for (int sex : upTo(all.dimensions.sexes())) {
      all.addByYear(LOG_RECRUITS, year -> population.recruits().number(sex, year).log());
    }
    double padding = padding(population, Revision.PADDED_LOG_BIOMASS);
    all.addByYear(LOG_BIOMASS, year -> population.biomass(year).plus(padding).log());
    all.addByYear(MEAN_F, all::meanFishing);
    double unfishedPadding = padding(population, Revision.PADDED_LOG_UNFISHED_BIOMASS);
    all.add(
        LOG_UNFISHED,
        population.dynamicUnfishedBiomass().stream()
            .map(biomass -> biomass.plus(unfishedPadding).log())
            .toList());
    return all.quantities;
  }

  static Map<String, Scalar> ofDraw(Population population) {
    Reportables all = new Reportables(population);
    all.addByYear(BIOMASS, population::biomass);
    all.addByYear(RECRUITS, year -> Scalar.sum(population.recruits().numbers(year)));
    List<Catches> catches =
        years(all.dimensions).stream().map(year -> Catches.ofFittedYear(population, year)).toList();
    all.add(CATCHES, catches.stream().map(Catches::retained).toList());
    all.add(CATCHES, catches.stream().map(year -> Scalar.sum(year.dead())).toList());
    for (int fleet : upTo(all.dimensions.fleets())) {
      all.add(CATCHES, catches.stream().map(year -> year.dead().get(fleet)).toList());
    }
    return all.quantities;
  }

  /** One group of {@code values}, which follow {@code names}. */
  static double[] group(String group, List<String> names, double[] values) {
    int first = names.indexOf(group + 0);
    int end = first;
    while (end < names.size() && names.get(end).startsWith(group)) {
      end++;
    }
    return Arrays.copyOfRange(values, first, end);
  }

  static List<Integer> years(Dimensions dimensions) {
    return IntStream.rangeClosed(dimensions.firstYear(), dimensions.lastYear()).boxed().toList();
  }

  static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** What newer versions add to a biomass, so that an empty stock has a logarithm. */
  private static double padding(Population population, Revision revision) {
    return population.spec().has(revision) ? 1e-5 : 0;
  }

  /** All zero where they are switched off. */
  private void addReferencePoints() {
    if (!population.spec().management().wanted()) {
      add(
          REFERENCE_POINTS,
          Collections.nCopies(STOCK_POINTS + 3 * dimensions.fleets(), Scalar.ZERO));
      add(PROJECTED_BIOMASS, List.of(Scalar.ZERO));
      return;
    }
    ReferencePoints points = new ReferencePoints(population);
    ReferencePoints.RuleOutcome limit = points.limit();
    add(REFERENCE_POINTS, points.meanRecruits());
    add(REFERENCE_POINTS, Collections.nCopies(2 - dimensions.sexes(), Scalar.ZERO));
    add(
        REFERENCE_POINTS,
        List.of(
            points.unfishedBiomass(),
            points.targetBiomass(),
            limit.year().biomass().dividedBy(points.targetBiomass()),
            limit.total()));
    add(REFERENCE_POINTS, points.targetFishing());
    add(REFERENCE_POINTS, limit.fishing());
    add(REFERENCE_POINTS, limit.year().deadCatch());
    add(PROJECTED_BIOMASS, List.of(limit.year().biomass()));
  }

  /** The males' death rate from fishing, averaged over all seasons and sizes. */
  private Scalar meanFishing(int year) {
    int seasons = dimensions.seasons().count();
    return Scalar.sum(
            upTo(seasons).stream()
                .map(
                    season ->
                        fishingAlone(population, year, season, Dimensions.MALE).deaths().sum())
                .toList())
        .dividedBy(seasons * dimensions.classes());
  }

  static SeasonMortality fishingAlone(Population population, int year, int season, int sex) {
    SeasonMortality rates = population.rates(year, season, sex, Dimensions.MATURE);
    return new SeasonMortality(rates.natural(), 0, rates.efforts(), rates.type());
  }

  private void addByYear(String group, IntFunction<Scalar> value) {
    add(group, years(dimensions).stream().map(value::apply).toList());
  }

  private void add(String group, List<Scalar> values) {
    values.forEach(
        value -> quantities.put(group + (counts.merge(group, 1, Integer::sum) - 1), value));
  }
}
