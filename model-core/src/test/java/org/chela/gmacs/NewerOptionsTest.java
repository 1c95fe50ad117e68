package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.gmacs.LayoutsTest.inLayoutOf;
import static org.chela.gmacs.NewerLayouts.inVersion41;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.forms.GrowthMatrices;
import org.chela.gmacs.forms.MeanIncrement;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth;
import org.chela.model.Fits;
import org.chela.model.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of GMACS 2.20.35 to 2.20.47, against closed forms. */
class NewerOptionsTest {
  private static final String VERSION = "gmacs-version";
  private static final SimulatedStock STOCK = inLayoutOf(37, SimulatedStock.of());
  private static final SimulatedStock FLAT = inLayoutOf(37, QuirksTest.FLAT);
  private static final String FIXED = " 0 0 0 -1  0 0 0 0 0 0 0\n";

  /** The pots' curve rises to 85 mm, and is flat for 0.4 of the way from there to 135 mm. */
  static SimulatedStock withPlateau(SimulatedStock stock) {
    return stock
        .edit("capture options", text -> text.replaceFirst("2 2 2", "15 2 2"))
        .with(
            "pot selectivity",
            Stream.of("12", "85", "20", "0.4", "135")
                .map(value -> value + " 0.01 200" + FIXED)
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @CsvSource({"2.20.45, true, true", "2.20.45a, false, true", "2.20.46, false, false"})
  void selectivityType15EndsItsPlateauAtAShareOfTheSizesLeft(
      String version, boolean logShare, boolean logMaximum) {
    double end = 85 + (logShare ? Math.log(0.4) : 0.4) * ((logMaximum ? Math.log(135) : 135) - 85);
    double[] expected =
        Arrays.stream(new double[] {67.5, 82.5, 97.5, 112.5, 130})
            .map(
                x -> {
                  double risen = 1 / (1 + Math.exp(-5 * (x - 85)));
                  double falling = 1 / (1 + Math.exp(-5 * (x - end)));
                  return ((1 - risen) * Math.exp(-Math.pow((x - 85) / 12, 2) / 2) + risen)
                      * (falling * Math.exp(-Math.pow((x - end) / 20, 2) / 2) + 1 - falling);
                })
            .toArray();
    Evaluated stock = Evaluated.of(inVersion41(withPlateau(STOCK)), VERSION, version);
    assertThat(population(stock).selectivity().capture(0, 0, 2005).values())
        .containsExactly(expected, within(1e-12));
  }

  /** Classes of 2 mm and a mean increment of 18 mm, so that many molts pass ten classes. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLimitedMoltStopsAtTenClasses(boolean pooled) {
    double[] breaks = IntStream.rangeClosed(0, 14).mapToDouble(i -> 60 + 2 * i).toArray();
    Dimensions dimensions =
        new Dimensions(
            2001,
            2008,
            2008,
            0,
            population(Evaluated.of(STOCK)).spec().dimensions().seasons(),
            List.of("Pot"),
            1,
            1,
            breaks,
            List.of(14));
    MeanIncrement increment =
        MeanIncrement.of(
            Growth.Increment.LINEAR, List.of(Scalar.of(18), Scalar.ZERO, Scalar.of(1.5)));
    Matrix growth = new GrowthMatrices(dimensions, 0, increment).limitedGammaIncrement(pooled);
    GammaDistribution molt = new GammaDistribution(null, 18 / 1.5, 1.5);
    double[] expected = new double[14];
    for (int step = 0; step <= 10; step++) {
      double upper = pooled && step == 10 ? 1 : molt.cumulativeProbability(2 * step + 1);
      expected[1 + step] =
          (upper - molt.cumulativeProbability(2 * step - 1))
              / (pooled ? 1 : molt.cumulativeProbability(21));
    }
    assertThat(growth.row(1).values()).containsExactly(expected, within(1e-9));
    assertThat(growth.get(3, 13).value())
        .isCloseTo(1 - molt.cumulativeProbability(19), within(1e-9));
  }

  @Test
  void growthTypes9And10AreType3InAModelOfFewClassesAndLaterTypesAreRefused() {
    SimulatedStock limited = STOCK.with("growth options", "9 1 0  10 1 0");
    assertThat(limited.results()).isEqualTo(STOCK.results());
    assertThat(population(Evaluated.of(limited)).spec().biology().growth())
        .extracting(Growth::distribution)
        .containsExactly(
            Growth.IncrementDistribution.TRUNCATED_GAMMA_INCREMENT,
            Growth.IncrementDistribution.POOLED_GAMMA_INCREMENT);
    assertThatThrownBy(STOCK.with("growth options", "11 1 0  3 1 0")::model)
        .hasMessageContaining("growth matrix type: expected a whole number from 1 to 10, found 11");
  }

  @Test
  void priorTypeMinusOneLacksTheUniformsConstant() {
    SimulatedStock none = STOCK.with("mean recruitment", "6.7 0 12 -1 0 0 1  0 0 0 0 0 0 0");
    assertThat(STOCK.results().get("Priors") - none.results().get("Priors"))
        .isCloseTo(Math.log(12), within(1e-12));
    assertThatThrownBy(() -> none.model(VERSION, "2.20.35b")).hasMessageContaining("prior type");
  }

  @ParameterizedTest
  @CsvSource({"2.20.44, 1e-5", "2.20.45, 1e-3"})
  void likelihood7HasTheConstantOfItsVersion(String version, double constant) {
    Evaluated stock =
        Evaluated.of(inVersion41(STOCK.with("likelihoods", "7 0 0")), VERSION, version);
    double expected = 0;
    for (Fits.Row row : stock.model().fits(stock.values()).compositions().get(0).rows()) {
      for (int bin = 0; bin < 5; bin++) {
        expected -=
            50
                * row.observed()[bin]
                * Math.log((row.predicted()[bin] + constant) / (row.observed()[bin] + constant));
      }
    }
    assertThat(stock.result("Size_data")).isCloseTo(expected, within(1e-9));
  }

  @Test
  void aPartOfAJoinedRowMayBeEmptyAndIsThenNotCompressed() {
    SimulatedStock compressed = STOCK.with("compression", "0 1 1  0 0.05 0.05");
    SimulatedStock noFemales =
        compressed.edit("survey sizes", text -> text.replace("28 27 27 13  5", "0 0 0 0 0"));
    Evaluated stock = Evaluated.of(inVersion41(noFemales));
    Fits.Row row = stock.model().fits(stock.values()).compositions().get(1).rows().get(0);
    assertThat(row.observed())
        .containsExactly(new double[] {0.15, 0.33, 0.21, 0.21, 0.1, 0, 0, 0, 0, 0}, within(1e-12));
    assertThat(Arrays.stream(row.predicted()).min().orElseThrow()).isPositive();
    assertThatThrownBy(
            inVersion41(
                    noFemales.edit(
                        "survey sizes", text -> text.replace("15 33 21 21 10", "0 0 0 0 0")))
                ::model)
        .hasMessageContainingAll("stock.dat, line ", "2001 in aggregate 2", "only zeros");
  }

  /** The pots keep a share r of every size, and a share d of their discards dies. */
  @Test
  void seasonType3AveragesRetentionAndDiscardMortalitySeparately() {
    SimulatedStock varied =
        FLAT.edit("projection", text -> text.replace("2008  0 0", "2008  2008 0"))
            .with("fixed curves", "0.5 ".repeat(35) + "0.2 ".repeat(10))
            .edit("catch", text -> text.replaceAll("(?m)^(2008 .*) 0.2$", "$1 0.8"));
    Evaluated stock = Evaluated.of(varied.with("season types", "1 3 1"));
    assertThat(stock.result("objective")).isEqualTo(Evaluated.of(varied).result("objective"));
    double retained = (0.5 + 0.5 + 0.2) / 3;
    double lethal = retained + (1 - retained) * (0.2 + 0.2 + 0.8) / 3;
    Forecast forecast = stock.model().forecast(Scalar.each(stock.values())).orElseThrow();
    Scalar[] males = new Scalar[10];
    Arrays.setAll(males, cell -> cell == 4 ? Scalar.ONE : Scalar.ZERO);
    Forecast.Year year =
        forecast.advance(
            males, new Scalar[] {Scalar.ZERO, Scalar.ZERO}, new Scalar[] {Scalar.of(0.7)}, false);
    double killed = 2.2 * Math.exp(-0.3 * 0.25) * -Math.expm1(-0.7 * lethal);
    assertThat(year.deadCatch().get(0).value()).isCloseTo(killed, within(1e-7));
    assertThat(year.retainedCatch().value()).isCloseTo(killed * retained / lethal, within(1e-7));
    assertThat(year.next()[4].value()).isCloseTo(Math.exp(-0.25 - 0.7 * lethal), within(1e-7));
  }

  /** The pots catch every male and keep half; a fifth of the discards die. */
  @ParameterizedTest
  @CsvSource({"0.3, 0.3", "4, 1"})
  void anExploitationRateTakesItsShareAtOnceButNeverMoreThanAll(double rate, double captured) {
    Evaluated stock =
        Evaluated.of(FLAT.with("season types", "1 2 1")).with("log_fbar[Pot]", Math.log(rate));
    Population population = population(stock);
    double[] before = population.numbers(2002, 1).of(0, 0).values();
    assertThat(population.numbers(2002, 2).of(0, 0).values())
        .containsExactly(
            Arrays.stream(before).map(crab -> crab * (1 - captured * 0.6)).toArray(), within(1e-4));
    double weight = Vector.of(before).dot(Vector.of(0.3, 0.55, 0.9, 1.4, 2.2)).value();
    assertThat(stock.model().fits(stock.values()).catches().get(0).points().get(1).predicted())
        .isCloseTo(weight * captured / 2, withinPercentage(1e-5));
    assertThat(stock.index(1, 0))
        .isCloseTo(
            0.02 * Arrays.stream(before).sum() / 2 * (1 - captured * 0.6 / 2),
            withinPercentage(1e-5));
    assertThat(stock.model().description().doubts())
        .anyMatch(text -> text.contains("leaves no survivors"));
  }

  /**
   * Immature males mature only from the second class, so the molters of that class are all that do.
   */
  @ParameterizedTest
  @ValueSource(strings = {"terminal-molt", "two-shells-terminal-molt"})
  void terminalMolt2MaturesCrabByTheirSizeBeforeTheMolt(String variant) {
    SimulatedStock stock =
        inLayoutOf(37, SimulatedStock.of(variant))
            .with("recruitment controls", "2001 2008 2 2 3 0.5")
            .with("molt options", "1 0  1 0  0 0  0 0")
            .with("molting", "")
            .with("growth tables", "0 1 0 0 0 ".repeat(2));
    Population population = population(Evaluated.of(stock));
    double survival = Math.exp(-0.7 * 0.25 * Math.exp(0.3));
    double molters = population.numbers(2002, 2).of(0, 1).get(1).value() * survival;
    double[] mature =
        population
            .numbers(2003, 0)
            .of(0, 0)
            .minus(population.numbers(2002, 2).of(0, 0).times(Math.exp(-0.7 * 0.25)))
            .values();
    assertThat(mature)
        .containsExactly(
            population.molting().molt(0, 2002).growth().row(1).times(molters).values(),
            within(1e-9));
    // With 90 years the equilibrium is run, and with 200 it is solved.
    assertThat(Evaluated.of(stock.with("equilibrium years", "90")).result("b0"))
        .isCloseTo(Evaluated.of(stock).result("b0"), withinPercentage(1e-5));
  }

  static Population population(Evaluated stock) {
    return ((GmacsModel) stock.model())
        .posterior(Scalar.each(stock.values()), GmacsModel.LAST_PHASE)
        .population();
  }
}
