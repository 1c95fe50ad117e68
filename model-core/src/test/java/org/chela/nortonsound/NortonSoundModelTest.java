package org.chela.nortonsound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.autodiff.Scalar;
import org.chela.fit.Fitter;
import org.chela.input.InputException;
import org.chela.model.DifferentiableFunction;
import org.chela.model.Forecast;
import org.chela.model.Model;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.chela.nortonsound.spec.InputTables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NortonSoundModelTest {
  private static final RecordedModel MODEL = Inputs.printed();
  private static final double[] FITTED = new Fitter().fit(MODEL).point();
  private static final Scalar[] VALUES = Scalar.each(MODEL.values(FITTED));

  @Test
  void gradientMatchesFiniteDifferences() {
    DifferentiableFunction objective = MODEL.objective();
    double[] point = MODEL.start();
    double[] gradient = new double[point.length];
    double[] unused = new double[point.length];
    objective.evaluate(point, gradient);

    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-6;
      double above = objective.evaluate(moved, unused);
      moved[i] -= 2e-6;
      assertThat(gradient[i])
          .isCloseTo(
              (above - objective.evaluate(moved, unused)) / 2e-6,
              within(1e-5 * (1 + Math.abs(gradient[i]))));
    }
  }

  @Test
  void growthIsTheNormalDistributionOverEachClass() {
    NortonSoundModel model = (NortonSoundModel) MODEL.model();
    ParameterValues values = new ParameterValues(model.parameters(), VALUES);
    LifeHistory biology = LifeHistory.of(model.options(), model.stock().classes(), values);
    double mean = 68.5 + values.get("growth_b1").value() + 3 * values.get("growth_b2").value();
    NormalDistribution size = new NormalDistribution(mean, values.get("growth_sigma").value());

    assertThat(biology.growth().get(2, 1).value()).isZero();
    for (int to = 2; to < 8; to++) {
      double share =
          size.probability(63.5 + 10 * to, 73.5 + 10 * to) / size.probability(83.5, 143.5);
      assertThat(biology.growth().get(2, to).value()).isCloseTo(share, within(1e-10));
    }
  }

  @Test
  void aYearAtTheLimitTakesTheOflAndTheSteadyStateIsSteady() {
    Forecast forecast = MODEL.model().forecast(VALUES).orElseThrow();
    Map<String, Double> quantities = MODEL.quantities().named(FITTED);
    Scalar[] fishing = forecast.overfishingLimit(forecast.numbers()).fishing();
    Forecast.Year year =
        forecast.advance(forecast.numbers(), forecast.recruits(2023), fishing, true);

    assertThat(Scalar.sum(year.deadCatch()).value())
        .isCloseTo(quantities.get("ofl"), within(1e-12));
    assertThat(year.biomass().value()).isCloseTo(quantities.get("mmb[2024]"), within(1e-12));
    for (int i = 0; i < 150; i++) {
      year = forecast.advance(year.next(), new Scalar[] {Scalar.ONE}, fishing, true);
    }
    assertThat(forecast.perRecruit(fishing).biomass().value())
        .isCloseTo(year.biomass().value(), withinPercentage(1e-8));
  }

  /** 2021 had no summer fishery and 3,000 crab of winter catch, under 0.2% of the stock. */
  @Test
  void anUnfishedForecastFollowsTheFittedDynamics() {
    NortonSoundModel model = (NortonSoundModel) MODEL.model();
    MalePopulation population =
        new MalePopulation(
            model.options(), model.stock(), new ParameterValues(model.parameters(), VALUES));
    Forecast forecast = new Future(population);
    Scalar[] start = population.numbers(2021).elements().toArray(new Scalar[0]);
    Scalar[] next =
        forecast.advance(start, forecast.recruits(2021), new Scalar[] {Scalar.ZERO}, true).next();

    for (int i = 0; i < next.length; i++) {
      assertThat(next[i].value())
          .isCloseTo(population.numbers(2022).get(i).value(), withinPercentage(0.5));
    }
  }

  @Test
  void aPeelIsTheModelCutAtThatYearWithUninformedParametersHeld() {
    RecordedModel peeled = new RecordedModel(MODEL.model().peel(14));
    RecordedModel cut = Inputs.printed("last-year", "2009");

    assertThat(peeled.reportedObjective(peeled.start()))
        .isEqualTo(cut.reportedObjective(cut.start()));
    assertThat(peeled.estimated().stream().map(Parameter::name))
        .contains("rec_dev[2008]", "log_q3")
        .doesNotContain("rec_dev[2009]", "q_nbs", "log_winter_ret_l50");
    assertThat(peeled.model().description().doubts())
        .contains("this peel takes BMSY from 1980-2010 instead of 1980-2024");
  }

  @Test
  void aWeightScalesItsComponentAlone() {
    Model doubled = MODEL.model().withWeights(Map.of("trawl_comp", 2.0));
    Map<String, Double> before = MODEL.components().named(FITTED);

    new RecordedModel(doubled)
        .components()
        .named(FITTED)
        .forEach(
            (name, value) ->
                assertThat(value)
                    .isCloseTo(
                        before.get(name) * (name.equals("trawl_comp") ? 2 : 1), within(1e-9)));
  }

  /** With almost no noise in the compositions, their misfit vanishes at the simulating point. */
  @Test
  void simulatedDataComeFromTheModel() {
    Model precise = MODEL.model().withWeights(Map.of("trawl_comp", 500.0, "trawl_abundance", 1e4));
    Model simulated =
        precise
            .simulate(MODEL.values(FITTED), RandomSource.XO_SHI_RO_256_PP.create(1L))
            .withWeights(Map.of("trawl_comp", 1.0, "trawl_abundance", 1.0));
    Map<String, Double> components = new RecordedModel(simulated).components().named(FITTED);

    assertThat(components.get("trawl_comp")).isBetween(0.0, 1.0);
    assertThat(components.get("trawl_abundance")).isBetween(1e-4, 1e-2);
  }

  @Test
  void rowOrderAndSeasonLabelsDoNotChangeTheModel() {
    double expected = MODEL.reportedObjective(FITTED);

    for (String table : InputTables.NAMES) {
      assertThat(
              Inputs.edited(table + ".csv", NortonSoundModelTest::reversed)
                  .reportedObjective(FITTED))
          .isEqualTo(expected);
    }
    assertThat(
            Inputs.edited(
                    "winter_catch.csv", NortonSoundModelTest::asWinters, "winter-year", "second")
                .reportedObjective(FITTED))
        .isEqualTo(expected);
    assertThatThrownBy(() -> Inputs.edited("winter_catch.csv", NortonSoundModelTest::asWinters))
        .hasMessageContainingAll("winter_catch.csv, line 2: column year", "winter-year");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "summer_catch | 1991,0,0,0.000,,, | '' | summer_catch.csv: expected a row for 1991",
        "summer_catch | 195877 | 195.877 | line 3: column retained_crab: expected a whole number",
        "winter_catch | 2020,80 | 2020,CF | line 46: column commercial_retained_crab",
        "winter_catch | 573,702 | 702,573 | expected at least the 702 retained",
        "trawl_survey | 1996,ADFG | 1997,ADFG | expected a year of the ADFG trawl survey",
        "trawl_survey | 1996,ADFG | 1996,NOAA | expected one of NMFS, ADFG, NBS",
        "summer_cpue | 2023, | 2024, | expected a year of the catch tables, 1976 to 2023",
        "summer_discards | 2019, | 2020, | expected a year with a summer catch",
        "compositions | sample_size_crab | n | or proportions with a column sample_size_crab",
        "tag_recoveries | 1,2,3,21 | 1,2,1,21 | column recovery_class: expected a whole number from 2"
      })
  void faultsInTheTablesAreLocated(String table, String from, String to, String message) {
    assertThatThrownBy(() -> Inputs.edited(table + ".csv", text -> text.replace(from, to)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSettingThatTheConfigurationDoesNotUseIsRefused() {
    assertThatThrownBy(() -> Inputs.printed("configuration", "23.0", "natural-mortality", "0.2"))
        .hasMessageContaining("model 23.0 does not use it");
    assertThatThrownBy(() -> Inputs.printed("abc-bufer", "0.2"))
        .hasMessageContaining("did you mean abc-buffer?");
  }

  private static String reversed(String table) {
    List<String> lines = new ArrayList<>(table.lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    return String.join("\n", lines);
  }

  private static String asWinters(String table) {
    return Pattern.compile("(?m)^\\d{4}")
        .matcher(table)
        .replaceAll(
            (MatchResult year) -> (Integer.parseInt(year.group()) - 1) + "/" + year.group());
  }
}
