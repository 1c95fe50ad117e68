package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chela.gmacs.Evaluated.normal;
import static org.chela.gmacs.LayoutsTest.inLayoutOf;
import static org.chela.gmacs.NewerOptionsTest.population;

import org.chela.gmacs.population.FleetFishing;
import org.chela.model.Parameter;
import org.junit.jupiter.api.Test;

/** Effort that sets F, against closed forms. */
class EffortExtrapolationTest {
  /** The trawlers' catch of 2006 is unknown, and 2005 and 2007 give their F per unit of effort. */
  private static SimulatedStock stock(String sex) {
    return inLayoutOf(37, SimulatedStock.of())
        .with(
            "catch",
            "1 1 2  biomass retained Pot male undetermined undetermined 1  2008 2 433 0.1 1 0 0 0.2")
        .with("emphasis", "1  0 1")
        .with(
            "bycatch",
            """
            biomass total Trawl %s undetermined undetermined 4
            2005 1 45 0.3 1 120 1 0.8
            2006 1  0 0.3 1  90 0 0.8
            2007 1 37 0.3 1  80 1 0.8
            2008 1 37 0.3 1 500 0 0.8
            """
                .formatted(sex));
  }

  private static final Evaluated STOCK =
      Evaluated.of(stock("undetermined"))
          .with("log_fdev[Trawl,2005,1]", 0.4)
          .with("log_fdev[Trawl,2007,1]", -0.1)
          .with("log_foff[Trawl]", -0.5);

  @Test
  void aRowWithEffortAloneHasNoDeviationAndFishesInProportion() {
    assertThat(STOCK.model().parameters())
        .extracting(Parameter::name)
        .doesNotContain("log_fdev[Trawl,2006,1]");
    double males = 0.01 * (Math.exp(0.4) + Math.exp(-0.1)) / (120 + 80) * 90;
    FleetFishing fishing = population(STOCK).fishing();
    assertThat(fishing.rate(1, 0, 2006, 0).value()).isCloseTo(males, within(1e-12));
    assertThat(fishing.rate(1, 1, 2006, 0).value())
        .isCloseTo(males * Math.exp(-0.5), within(1e-12));
  }

  @Test
  void suchARowAddsNothingToTheLikelihood() {
    double expected =
        STOCK.model().fits(STOCK.values()).catches().get(1).points().stream()
            .filter(point -> point.year() != 2006)
            .mapToDouble(
                point ->
                    normal(
                        Math.log(point.observed() / point.predicted()), Math.sqrt(Math.log(1.09))))
            .sum();
    assertThat(STOCK.result("Catch_data")).isCloseTo(expected, within(1e-9));
  }

  @Test
  void referencePointsCountSuchAYearAtTheMeanF() {
    assertThat(STOCK.result("fmsy[Trawl]"))
        .isCloseTo(0.01 * (Math.exp(0.4) + 1 + Math.exp(-0.1) + 1) / 4, within(1e-9));
  }

  @Test
  void aFrameOfOneSexStopsTheFishingOfTheOtherAndIsWarnedOf() {
    Evaluated males = Evaluated.of(stock("male"));
    assertThat(population(males).fishing().rate(1, 1, 2006, 0).value()).isZero();
    assertThat(males.model().description().doubts())
        .anyMatch(text -> text.contains("catch frame 2 averages no row with effort for females"));
  }

  @Test
  void positionalRowsCannotAskForIt() {
    assertThatThrownBy(
            inLayoutOf(37, SimulatedStock.of())
                    .edit("catch", text -> text.replaceFirst("0 0", "0 1"))
                ::model)
        .hasMessageContainingAll("effort extrapolation", "positional layout");
  }
}
