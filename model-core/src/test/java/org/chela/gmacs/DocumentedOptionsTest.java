package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.gmacs.Evaluated.normal;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.chela.model.Fits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options that GMACS cannot run, or runs against its documentation, against closed forms. */
class DocumentedOptionsTest {
  private static final double[] SIZES = {67.5, 82.5, 97.5, 112.5, 130};
  private static final String CONSTANT = " 0 0 0 0 0 0 0\n";
  private static final SimulatedStock STOCK = SimulatedStock.of();

  @ParameterizedTest
  @CsvSource({"1, 2.20.32b, false", "2, 2.20.32b, true", "2, 2.20.29, true"})
  void selectivityDeviationsActOnTheLogOfAParameter(int type, String version, boolean adds) {
    Evaluated stock =
        Evaluated.of(SimulatedStock.of("selectivity-deviations-" + type), "gmacs-version", version)
            .with("log_selectivity_dev[Pot,male,midpoint,2007]", 0.02);
    double midpoint = adds ? 100 * StrictMath.exp(0.02) : StrictMath.pow(100, StrictMath.exp(0.02));
    assertCurve(
        stock.curve("selectivity", "Pot male from 2007"), x -> logistic((x - midpoint) / 7));
    assertThat(stock.result("Penalties") - Evaluated.of(STOCK).result("Penalties"))
        .isCloseTo(1.1 * (3 * normal(0, 0.3f) + normal(0.02, 0.3f)), within(1e-9));
  }

  @Test
  void growthDeviationsMultiplyAParameter() {
    Evaluated varying =
        Evaluated.of(SimulatedStock.of("growth-deviations"))
            .with("growth_dev[male,intercept,2005]", 0.1);
    Evaluated constant =
        Evaluated.of(STOCK).with("growth[male,intercept]", 18 * StrictMath.exp(0.1));
    assertThat(varying.curve("increment", "male from 2005"))
        .containsExactly(constant.curve("increment", "male"), within(1e-10));
  }

  @Test
  void growthTablesFollowTheirPeriods() {
    String still = "1 0 0 0 0  0 1 0 0 0  0 0 1 0 0  0 0 0 1 0  0 0 0 0 1\n";
    String oneClassUp = "0 0 0 0 0  1 0 0 0 0  0 1 0 0 0  0 0 1 0 0  0 0 0 1 1\n";
    Evaluated stock =
        Evaluated.of(
            STOCK
                .with("growth options", "1 0 1  3 1 0")
                .with("male growth", "")
                .with("growth tables", still + oneClassUp));
    assertThat(stock.curve("increment", "male from 2001")).containsOnly(0);
    assertThat(stock.curve("increment", "male from 2004")).containsExactly(15, 15, 15, 17.5, 0);
  }

  @Test
  void moltingCanBeTabulatedOrFreeByClass() {
    double[] chances = {0.9, 0.8, 0.6, 0.5, 0.2};
    Evaluated table =
        Evaluated.of(
            STOCK
                .with("molt options", "0 0  1 0")
                .with("molting", "")
                .with("growth tables", "0.9 0.8 0.6 0.5 0.2"));
    Evaluated free =
        Evaluated.of(STOCK.with("molt options", "3 0  1 0").with("molting", rows(chances)));
    assertThat(table.curve("molting", "male")).containsExactly(chances);
    assertThat(free.curve("molting", "male")).containsExactly(chances);
    assertThat(free.result("Penalties") - table.result("Penalties"))
        .isCloseTo(0.7 * (2 * normal(0.1, 1) + normal(0.2, 1) + normal(0.3, 1)), within(1e-9));
  }

  @Test
  void maturingCanBeCertainLogisticOrFreeByClass() {
    assertCurve(maturing(1, ""), x -> 1);
    assertCurve(maturing(2, rows(95, 0.1)), x -> logistic((x - 95) / 9.5));
    assertThat(maturing(3, rows(0.1, 0.2, 0.4, 0.7, 0.9))).containsExactly(0.1, 0.2, 0.4, 0.7, 0.9);
  }

  @Test
  void flatToppedCurveRisesWithItsFirstTwoParameters() {
    assertCurve(
        survey(7, 0, rows(20, 90, 30, 105)),
        x ->
            StrictMath.exp(
                -0.5 * StrictMath.pow(x < 90 ? (x - 90) / 20 : Math.max(x - 105, 0) / 30, 2)));
  }

  /** Between two knots of zero slope, the cubic is halfway up at half the distance. */
  @Test
  void splineMayHaveMoreParametersThanClasses() {
    assertThat(survey(9, 3, rows(67.5, 98.75, 130, 0.25, 1, 0.25)))
        .containsExactly(new double[] {0.25, 0.5, 1, 0.5, 0.25}, within(1e-12));
  }

  @Test
  void mirrorOfALaterFleetHoldsInEveryYear() {
    Evaluated stock =
        Evaluated.of(
            STOCK
                .edit("capture options", text -> text.replace("2 2 2", "2 -3 2"))
                .with("trawl selectivity", ""));
    assertCurve(stock.curve("selectivity", "Trawl male"), x -> logistic((x - 62) / 9));
  }

  @Test
  void maximumRetentionIsTheLastParameterOfAnyCurve() {
    SimulatedStock stock =
        SimulatedStock.of("maximum-retention")
            .edit("retention options", text -> text.replace("2 5 5", "10 5 5"))
            .with("retention", rows(0.2, 0.8));
    assertCurve(
        Evaluated.of(stock).curve("retention", "Pot male"),
        x -> 0.8 * logistic(StrictMath.log(999) - 0.2 * (130 - x)));
  }

  @Test
  void betaPriorOnSelectivitySpansItsBounds() {
    Evaluated beta =
        Evaluated.of(STOCK.edit("survey selectivity", text -> text.replace("1 62 8", "3 2 5")));
    assertThat(beta.result("Priors") - Evaluated.of(STOCK).result("Priors") + normal(0, 8))
        .isCloseTo(-new BetaDistribution(null, 2, 5).logDensity((62 - 30) / 90.0), within(1e-9));
  }

  /** Equal shares of a half, which GMACS runs, give half the biomass and the same OFL. */
  @Test
  void negativeLambdaCountsBothSexesInFull() {
    Map<String, Double> halves = OptionsTest.expected("shared-lambda");
    Map<String, Double> results = SimulatedStock.of("negative-lambda").results();
    assertThat(results.get("bmsy"))
        .isCloseTo(2 * halves.getOrDefault("bmsy", 0.0), withinPercentage(1e-4));
    assertThat(results.get("ofl"))
        .isCloseTo(halves.getOrDefault("ofl", 0.0), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.375", "2, 0.025", "11, 0.675", "12, 0.1"})
  void deviationsOfAnyRateFindTheirOwnSeries(int type, double rateIn2004) {
    String options = "0 0 0 0 0 0 0 0 0 0 0 0 0\n0 0 0 0 0 0 0 0 0 " + type + " 2 0.3 0\n";
    double base = type % 10 == 1 ? 0.275 : 0.25;
    Evaluated stock =
        Evaluated.of(STOCK.with("mortality", options + "0.2 0 1 0 0 0 3\n" + base + " 0 1 0 0 0 3"))
            .with("m_dev[female,2003]", 0.3)
            .with("m_dev[female,2004]", 0.1);
    assertCurve(stock.curve("natural mortality", "female from 2004"), x -> rateIn2004);
  }

  @Test
  void pointersNameRowsOfMortalityWhateverTheShells() {
    SimulatedStock stock =
        SimulatedStock.of("two-shells-two-states")
            .edit("mortality", text -> text.replace("0 0 0 0 1  0 0", "0 0 0 0 2  0 0"));
    assertCurve(
        Evaluated.of(stock).curve("natural mortality", "female immature"),
        x -> 0.25 * StrictMath.exp(0.3));
  }

  @Test
  void femalesOfAnyMoltTypeCopyTheMalesInEveryYear() {
    assertCurve(
        Evaluated.of(STOCK.with("growth copy", "1")).curve("molting", "female"),
        x -> logistic((120 - x) / 12));
  }

  @Test
  void anIndexOfBothSexesCanCountMatureCrabAlone() {
    SimulatedStock stock = SimulatedStock.of("index-of-immature-crab");
    ToDoubleFunction<String> index =
        codes ->
            Evaluated.of(stock.edit("cpue", text -> text.replace("3 3 1 2", "3 3 " + codes)))
                .index(1, 0);
    assertThat(index.applyAsDouble("0 1"))
        .isPositive()
        .isCloseTo(index.applyAsDouble("0 0") - index.applyAsDouble("0 2"), within(1e-9));
  }

  @Test
  void peelKeepsEachSexItsOwnYearlyWeights() {
    SimulatedStock stock = SimulatedStock.of("weights-by-year", "shared-lambda");
    assertThat(Evaluated.of(stock.with("peel", "2")).result("mmb[2004]"))
        .isCloseTo(Evaluated.of(stock).result("mmb[2004]"), withinPercentage(1e-10));
  }

  @Test
  void offsetMultinomialIsTheScaledDivergence() {
    Evaluated stock = Evaluated.of(LayoutsTest.inLayoutOf(37, STOCK).with("likelihoods", "7 0 0"));
    double expected = 0;
    for (Fits.Row row : stock.model().fits(stock.values()).compositions().get(0).rows()) {
      for (int bin = 0; bin < SIZES.length; bin++) {
        double observed = row.observed()[bin];
        expected +=
            50 * observed * StrictMath.log((observed + 1e-5) / (row.predicted()[bin] + 1e-5));
      }
    }
    assertThat(stock.result("Size_data")).isCloseTo(expected, within(1e-9));
  }

  private static double[] maturing(int type, String rows) {
    SimulatedStock stock =
        SimulatedStock.of("two-states")
            .with("molt options", "2 0  1 0  " + type + " 0  0 0")
            .with("growth tables", rows + "0 0.4 0.9 1 1");
    return Evaluated.of(stock).curve("maturing", "male");
  }

  private static double[] survey(int type, int extra, String rows) {
    String options =
        "1 0 0  2 2 %d  2 2 %d  0 0 0  0 0 %d  0 0 %d ".formatted(type, type, extra, extra)
            + "0 ".repeat(12);
    return Evaluated.of(STOCK.with("capture options", options).with("survey selectivity", rows))
        .curve("selectivity", "Survey male");
  }

  /** Fixed parameters. */
  private static String rows(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> value + " 0.001 999 0 0 0 -1" + CONSTANT)
        .collect(Collectors.joining());
  }

  private static void assertCurve(double[] curve, DoubleUnaryOperator expected) {
    assertThat(curve).containsExactly(Arrays.stream(SIZES).map(expected).toArray(), within(1e-10));
  }

  private static double logistic(double z) {
    return 1 / (1 + StrictMath.exp(-z));
  }
}
