package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.upTo;
import static org.chela.gmacs.spec.Dimensions.sexName;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.FleetFishing;
import org.chela.gmacs.population.Molt;
import org.chela.gmacs.population.Molting;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.SeasonMortality;
import org.chela.gmacs.population.Selectivity;
import org.chela.gmacs.spec.Dimensions;

/** The sections of Gmacsall.out that hold schedules by size. */
final class ProcessSections {
  /** Gives one row's values. */
  interface RowValues {
    Object at(int first, int second, int third);
  }

  private final Text text;
  private final Population population;
  private final Dimensions dimensions;
  private final List<Integer> years;
  private final List<Integer> sexes;
  private final List<Integer> states;
  private final List<Integer> seasons;
  private final List<Integer> fleets;
  private final List<String> sizes;
  private final List<Integer> classes;

  ProcessSections(Text text, Population population) {
    this.text = text;
    this.population = population;
    this.dimensions = population.spec().dimensions();
    this.years = Reportables.years(dimensions);
    this.sexes = upTo(dimensions.sexes());
    this.states = upTo(dimensions.maturities());
    this.seasons = upTo(dimensions.seasons().count());
    this.fleets = upTo(dimensions.fleets());
    this.sizes = sizes(dimensions);
    this.classes = numbers(dimensions.classes());
  }

  static List<String> sizes(Dimensions dimensions) {
    return Arrays.stream(dimensions.midpoints())
        .mapToObj(size -> BigDecimal.valueOf(size).stripTrailingZeros().toPlainString())
        .toList();
  }

  static List<Integer> numbers(int count) {
    return IntStream.rangeClosed(1, count).boxed().toList();
  }

  static String maturity(int state) {
    return state == Dimensions.MATURE ? "mature" : "immature";
  }

  void curves() {
    text.rule();
    text.line(text.isTyped() ? "#--Selectivity" : "Selectivity");
    Selectivity selectivity = population.selectivity();
    curves("slx_capture", "Selectivity", selectivity::capture);
    curves("slx_retaind", "Retention", selectivity::retention);
    curves("slx_discard", "Discard", selectivity::discard);
  }

  void mortality() {
    naturalMortality();
    fishingMortality();
  }

  private void curves(String name, String heading, RowValues curve) {
    text.namedTable(name, "Year Sex Fleet", heading);
    curveRows(text.isTyped() ? throughNextYear() : years, curve);
  }

  /** {@code curve} takes a fleet, a sex and a year. */
  void curveRows(List<Integer> shownYears, RowValues curve) {
    rows(
        shownYears,
        sexes,
        fleets,
        (year, sex, fleet) ->
            List.of(year, sexName(sex), fleetName(fleet), curve.at(fleet, sex, year)));
  }

  private void naturalMortality() {
    text.rule();
    text.line("# Natural, Fishing and Total mortality");
    text.line("# Proportion of M by season");
    text.table("m_prop", "Year", numbers(seasons.size()));
    years.forEach(
        year ->
            text.line(year, dimensions.seasons().mortalityShares()[year - dimensions.firstYear()]));
    text.endTable();
    text.namedTable("Natural_mortality-by-class", "Year Sex Maturity", classes);
    rows(
        sexes,
        states,
        years,
        (sex, state, year) ->
            List.of(
                year,
                sexName(sex),
                stateName(state),
                population.naturalMortality().rate(sex, state, year)));
  }

  private void fishingMortality() {
    FleetFishing fishing = population.fishing();
    text.line("# Fully-selected fishing mortality-by-season by sex and fishery");
    text.table(
        "Fully-selected_FM_by_season_sex_and_fishery", "Sex Fleet Year", numbers(seasons.size()));
    rows(
        sexes,
        fleets,
        years,
        (sex, fleet, year) ->
            List.of(
                sexName(sex),
                fleetName(fleet),
                year,
                seasons.stream().map(season -> fishing.rate(fleet, sex, year, season)).toList()));
    text.line("# Fully-selected_fishing mortality by fleet");
    text.table("Fully-selected_FM_by_fleet", "Sex Year Season", dimensions.fleetNames());
    bySeason(
        (sex, year, season) ->
            fleets.stream().map(fleet -> fishing.rate(fleet, sex, year, season)).toList());
    text.line("# Fishing mortality-at-size by sex and season (Continuous)");
    text.table("FM-at-size_by_sex_and_season_(continuous)", "Sex Year Season", sizes);
    bySeason(
        (sex, year, season) -> Reportables.fishingAlone(population, year, season, sex).deaths());
    text.line("# Fishing mortality-at-size by sex and season (Discrete)");
    text.table("FM-at-size_by_sex_and_season_(discrete)", "Sex Year Season", classes);
    bySeason(
        (sex, year, season) -> Reportables.fishingAlone(population, year, season, sex).captures());
    totalMortality("continuous", sizes, this::stateName, SeasonMortality::deaths);
    totalMortality("discrete", classes, state -> state + 1, SeasonMortality::captures);
  }

  private void bySeason(RowValues values) {
    rows(
        sexes,
        years,
        seasons,
        (sex, year, season) ->
            List.of(sexName(sex), year, season + 1, values.at(sex, year, season)));
  }

  private void totalMortality(
      String kind,
      List<?> columns,
      IntFunction<Object> stateName,
      Function<SeasonMortality, Vector> rate) {
    text.line("# Total mortality by size-class (" + kind + ")");
    text.table(
        "TM-by-size-class_(" + kind + ")", "Sex Maturity Year Season Total_mortality", columns);
    rows(
        upTo(sexes.size() * states.size()),
        years,
        seasons,
        (group, year, season) -> {
          int sex = group / states.size();
          int state = group % states.size();
          return List.of(
              sexName(sex),
              stateName.apply(state),
              year,
              season + 1,
              rate.apply(population.rates(year, season, sex, state)));
        });
  }

  void growth() {
    Molting molting = population.molting();
    text.rule();
    text.line("#Molting and growth");
    if (!text.isTyped()) {
      text.line("# Molt probability");
    }
    probabilities("Molt probability", Molt::probability);
    text.line("# Growth_transition_matrix");
    for (int sex : sexes) {
      for (int period : upTo(molting.periodYears(sex).size())) {
        Matrix growth = molting.matrixOfPeriod(sex, period);
        text.line("#growth_matrix for (sex, increment_no):", sexName(sex), period + 1);
        text.commentedMatrix(
            "growth_matrix_" + sexName(sex) + "_" + (period + 1), byClassAfterGrowth(growth));
      }
    }
    text.line("# Size_transition_matrices");
    for (int sex : sexes) {
      Molt first = molting.molt(sex, dimensions.firstYear());
      for (int period : upTo(molting.periodYears(sex).size())) {
        text.line(
            "#size_matrix for (sex, increment_no):",
            sexName(sex),
            text.isTyped()
                ? List.of((period + 1) + "using molt_probability in year", dimensions.firstYear())
                : period + 1);
        text.commentedMatrix(
            "size_matrix_" + sexName(sex) + "_" + (period + 1),
            new Molt(first.probability(), molting.matrixOfPeriod(sex, period), first.maturing())
                .transition()
                .rows());
      }
    }
    if (dimensions.maturities() == 2 && text.isTyped()) {
      text.line("# Mature probability");
      probabilities("mature_probability", Molt::maturing);
    }
  }

  /** The rows of a growth matrix as GMACS prints it. */
  static List<Vector> byClassAfterGrowth(Matrix growth) {
    List<Integer> used = upTo(growth.rows().size());
    return used.stream()
        .map(
            to ->
                Vector.of(
                    used.stream().mapToDouble(from -> growth.get(from, to).value()).toArray()))
        .toList();
  }

  private Object stateName(int state) {
    return text.isTyped() ? maturity(state) : state + 1;
  }

  private void probabilities(String name, Function<Molt, Vector> part) {
    text.table(name, "Sex Year", sizes);
    sexes.forEach(
        sex ->
            years.forEach(
                year ->
                    text.line(
                        sexName(sex), year, part.apply(population.molting().molt(sex, year)))));
    text.endTable();
  }

  /** The rest of a table, with the last axis fastest. */
  private void rows(List<Integer> first, List<Integer> second, List<Integer> third, RowValues row) {
    first.forEach(i -> second.forEach(j -> third.forEach(k -> text.line(row.at(i, j, k)))));
    text.endTable();
  }

  private List<Integer> throughNextYear() {
    return Reportables.years(dimensions.peeled(-1));
  }

  private String fleetName(int fleet) {
    return dimensions.fleetNames().get(fleet);
  }
}
