package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.gmacs.Evaluated.normal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.chela.gmacs.spec.Quirk;
import org.chela.model.Fits;
import org.junit.jupiter.api.Test;

/** What mending each quirk changes, against closed forms; {@link OptionsTest} has them unmended. */
class QuirksTest {
  private static final double SIGMA = StrictMath.exp(-0.5);

  /** The pots catch every male and keep half, in every year. */
  static final SimulatedStock FLAT =
      SimulatedStock.of("tabulated-retention")
          .edit("capture options", text -> text.replaceFirst("2 2 2", "6 2 2"))
          .with("pot selectivity", "")
          .with("fixed curves", "0.5 ".repeat(45));

  @Test
  void forecastCatchIsDepletedByDeathsNotCaptures() {
    double captures = Evaluated.of(FLAT).result("fofl[Pot]");
    double deaths = captures * (0.5 + 0.5 * 0.2);
    assertThat(ratio(FLAT, "forecast-mortality", stock -> stock.result("ofl_retained")))
        .isCloseTo(
            StrictMath.expm1(-deaths) / deaths / (StrictMath.expm1(-captures) / captures),
            within(1e-7));
  }

  @Test
  void discardsDieInYearsWithoutCatchRows() {
    SimulatedStock allYears = FLAT.edit("windows", text -> text.replace("2006 2008", "2001 2008"));
    assertThat(mended(allYears, "forecast-discards").result("ofl[Trawl]"))
        .isCloseTo(Evaluated.of(FLAT).result("ofl[Trawl]"), withinPercentage(1e-8));
    assertThat(ratio(allYears, "forecast-discards", stock -> stock.result("ofl[Trawl]")))
        .isGreaterThan(1.9);
  }

  @Test
  void aFleetFishesOnlyInItsRecentSeasons() {
    SimulatedStock moved = SimulatedStock.of("moving-season");
    SimulatedStock stayed = moved.edit("bycatch", text -> text.replace("2003 3", "2003 1"));
    assertThat(mended(moved, "forecast-seasons").with("log_fdev[Trawl,2003,3]", -50).result("ofl"))
        .isCloseTo(
            Evaluated.of(stayed).with("log_fdev[Trawl,2003,1]", -50).result("ofl"),
            withinPercentage(1e-8));
  }

  @Test
  void multinomialIsTheTrueDensity() {
    SimulatedStock counts =
        SimulatedStock.of()
            .with("likelihoods", "1 0 0")
            .edit("pot sizes", text -> text.replace(" 0 0 50 ", " 0 0 100 "));
    Evaluated stock = mended(counts, "multinomial-constant");
    double expected = 0;
    for (Fits.Row row : stock.model().fits(stock.values()).compositions().get(0).rows()) {
      expected -= CombinatoricsUtils.factorialLog(100);
      for (int bin = 0; bin < row.observed().length; bin++) {
        int count = (int) Math.round(100 * row.observed()[bin]);
        expected +=
            CombinatoricsUtils.factorialLog(count)
                - count * StrictMath.log(row.predicted()[bin] + 1e-8);
      }
    }
    assertThat(stock.result("Size_data")).isCloseTo(expected, within(1e-9));
  }

  @Test
  void eachYearHasItsOwnBiasCorrection() {
    double expected =
        DoubleStream.of(1, 2, 3, 3, 3, 2, 1, 0)
            .map(thirds -> normal(thirds / 3 * SIGMA * SIGMA / 2, SIGMA) + normal(0, 2))
            .sum();
    assertThat(mended(SimulatedStock.of("bias-ramp"), "bias-ramp").result("Stock_recruitment"))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void recruitmentIsDoubledOnlyIn30And31() {
    double doubling = StrictMath.log(2);
    double plain = 8 * (normal(0, SIGMA) + normal(0, 2));
    SimulatedStock stock = LayoutsTest.inLayoutOf(30, SimulatedStock.of());
    assertThat(Evaluated.of(stock).result("Stock_recruitment"))
        .isCloseTo(
            normal(doubling, SIGMA) + 7 * normal(0.8 * doubling, SIGMA) + 8 * normal(0, 2),
            within(1e-9));
    assertThat(mended(stock, "doubled-recruitment").result("Stock_recruitment"))
        .isCloseTo(plain, within(1e-9));
  }

  @Test
  void equilibriumStartHasTheRecruitmentOfLaterYears() {
    assertThat(
            ratio(
                SimulatedStock.of("unfished-start"),
                "halved-equilibrium",
                stock -> stock.result("mmb[2001]")))
        .isCloseTo(2, within(1e-10));
  }

  @Test
  void immatureCrabDieAtTheirOwnRateBeforeASurvey() {
    double excess = 0.25 * (StrictMath.exp(0.3) - 1);
    assertThat(
            ratio(
                SimulatedStock.of("index-of-immature-crab"),
                "mature-mortality",
                stock -> stock.index(1, 0)))
        .isCloseTo(StrictMath.exp(-0.5 * 0.7 * excess), within(1e-10));
  }

  @Test
  void indexOfBothSexesIsTheSumOfTheirOwn() {
    SimulatedStock both = SimulatedStock.of("index-of-both-sexes");
    double sum =
        IntStream.of(1, 2)
            .mapToDouble(
                sex ->
                    Evaluated.of(
                            both.edit("cpue", text -> text.replace("2 1 0 0", "2 1 " + sex + " 0")))
                        .index(1, 0))
            .sum();
    assertThat(mended(both, "female-index-curves").index(1, 0))
        .isCloseTo(sum, withinPercentage(1e-10));
  }

  @Test
  void catchRowsOutsideTheModelAddNothing() {
    SimulatedStock early = SimulatedStock.of("moving-season");
    assertThat(
            Evaluated.of(early).result("Catch_data")
                - mended(early, "unused-catch-constants").result("Catch_data"))
        .isCloseTo(normal(0, Math.sqrt(StrictMath.log(1.09))), within(1e-9));
  }

  @Test
  void priorOfAnExtraCvIsTakenAtItsValue() {
    SimulatedStock prior =
        SimulatedStock.of()
            .edit(
                "extra CV",
                text -> text.replace("0.1   0.05    1 0 0 0 -1", "0.1 0.05 1 1 0.3 0.2 3"));
    assertThat(
            mended(prior, "extra-cv-prior").result("Priors")
                - Evaluated.of(SimulatedStock.of()).result("Priors"))
        .isCloseTo(normal(0.2, 0.2), within(1e-9));
  }

  @Test
  void shellConditionsDoNotChangeTheTotals() {
    OptionsTest.expected("two-states")
        .forEach(
            (name, value) -> {
              if (List.of("Catch_data", "Index_data", "Size_data", "ofl").contains(name)) {
                assertThat(
                        SimulatedStock.of("two-shells-two-states")
                            .results("arithmetic", "immature-shells")
                            .get(name))
                    .isCloseTo(value, within(1e-4));
              }
            });
  }

  @Test
  void correctedMendsThemAllAndAnUnknownNameIsRefused() {
    String all = Stream.of(Quirk.values()).map(Quirk::key).collect(Collectors.joining(","));
    SimulatedStock stock = SimulatedStock.of("two-shells-two-states");
    assertThat(stock.results("arithmetic", "corrected"))
        .isEqualTo(stock.results("arithmetic", all))
        .isNotEqualTo(stock.results());
    assertThatThrownBy(() -> stock.model("arithmetic", "ramp")).hasMessageContaining("bias-ramp");
  }

  private static Evaluated mended(SimulatedStock stock, String quirk) {
    return Evaluated.of(stock, "arithmetic", quirk);
  }

  private static double ratio(SimulatedStock stock, String quirk, ToDoubleFunction<Evaluated> of) {
    return of.applyAsDouble(mended(stock, quirk)) / of.applyAsDouble(Evaluated.of(stock));
  }
}
