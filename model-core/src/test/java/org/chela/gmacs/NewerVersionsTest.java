package org.chela.gmacs;

import static org.apache.commons.math3.special.Gamma.logGamma;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.gmacs.Evaluated.normal;
import static org.chela.gmacs.LayoutsTest.inLayoutOf;

import java.util.Arrays;
import java.util.Map;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The changes of arithmetic from GMACS 2.20.34 to 2.20.37. */
class NewerVersionsTest {
  private static final String VERSION = "gmacs-version";
  private static final SimulatedStock STOCK = inLayoutOf(37, SimulatedStock.of());

  /** The survey's male and female sizes, as if sampled from the pots' catch. */
  private static final SimulatedStock JOINED_CATCH =
      STOCK
          .with("aggregates", "1 2 2  1 1 1  1 1 1  1 1 1")
          .edit(
              "survey sizes",
              text ->
                  text.replace("2001 1 3", "2002 2 1")
                      .replace("2005 1 3", "2004 2 1")
                      .replace("2009 1 3", "2006 2 1"));

  /** The figures are from GMACS 2.20.32b with the capture rate added to its compositions. */
  @Test
  void bristolBay2026HasTheLikelihoodAndOflOfGmacs() {
    RecordedModel model =
        new ReferenceCase("bbrkc-2026", "optimum", Map.of("gmacs_version", "2.20.37")).atPoint();
    assertThat(model.components().named(model.start()).get("Size_data"))
        .isCloseTo(-27877.27947775, within(1e-5));
    assertThat(model.quantities().named(model.start()).get("ofl")).isCloseTo(6027.82, within(5e-3));
    assertThat(model.model().description().doubts())
        .noneMatch(text -> text.contains("no catch row"));
  }

  @Test
  void joinedSexesAreWeightedByTheirCaptureRates() {
    double[] odds = new double[2];
    for (int i = 0; i < odds.length; i++) {
      Evaluated stock =
          Evaluated.of(JOINED_CATCH, VERSION, "2.20." + (36 + i))
              .with("log_foff[Pot]", -0.7)
              .with("log_fdov[Pot,2002,2]", 0.2);
      double[] shares = rows(stock, 1)[0].predicted();
      odds[i] = Arrays.stream(shares, 5, 10).sum() / Arrays.stream(shares, 0, 5).sum();
    }
    assertThat(odds[1] / odds[0]).isCloseTo(StrictMath.exp(-0.7 + 0.2), within(1e-12));
  }

  @Test
  void theVersionIsQuestionedOnlyWhereCaptureRatesMatter() {
    assertThat(JOINED_CATCH.model().description().doubts())
        .anyMatch(text -> text.contains("changed in 2.20.37"));
    assertThat(STOCK.model().description().doubts()).noneMatch(text -> text.contains("2.20.37"));
    assertThat(STOCK.results()).isEqualTo(STOCK.results(VERSION, "2.20.36"));
  }

  /** The pots fish in season 2 alone. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void aSampleOfNoCatchAddsAConstantAndIsWarnedOf(int likelihood) {
    SimulatedStock moved =
        STOCK
            .with("likelihoods", likelihood + " 0 0")
            .edit("pot sizes", text -> text.replace(" 2 1 1 1 0 0", " 1 1 1 1 0 0"));
    Evaluated stock = Evaluated.of(moved);
    assertThat(stock.result("Size_data"))
        .isFinite()
        .isEqualTo(stock.with("log_rbar", 5).result("Size_data"));
    Model model = stock.model();
    assertThat(model.description().doubts())
        .anyMatch(text -> text.contains("composition 1 samples a catch in 2002, 2005, 2008"));
    assertThat(model.fits(stock.values()).compositions()).isEmpty();
    Model simulated = model.simulate(stock.values(), RandomSource.XO_RO_SHI_RO_128_PP.create(1));
    assertThat(SimulatedStock.results(simulated, stock.values()).get("Size_data"))
        .isEqualTo(stock.result("Size_data"));
  }

  /** One variant has a row before the first year, the other a row with neither catch nor effort. */
  @ParameterizedTest
  @ValueSource(strings = {"moving-season", "effort-only-catch"})
  void aCatchRowThatIsNotFittedAddsNoConstant(String variant) {
    assertThat(inLayoutOf(37, SimulatedStock.of(variant)).results().get("Catch_data"))
        .isCloseTo(
            OptionsTest.expected(variant).get("Catch_data")
                - normal(0, Math.sqrt(StrictMath.log(1.09))),
            within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"2.20.34a, 700 100 5000", "2.20.34b, 6.551080335043404 4 9"})
  void blocksOfMeanRecruitmentAreAsWrittenFrom34b(String version, String row) {
    SimulatedStock blocks =
        inLayoutOf(34, SimulatedStock.of("recruitment-blocks"))
            .with("leading extras", (row + " 0 1 1 2 0\n").repeat(2));
    Evaluated stock = Evaluated.of(blocks, VERSION, version);
    assertThat(stock.result("recruits[2003]") / stock.result("recruits[2002]"))
        .isCloseTo(700 / StrictMath.exp(6.7), within(1e-12));
    assertThat(stock.model().description().doubts()).noneMatch(text -> text.contains("layout"));
    assertThat(blocks.model().description().doubts())
        .anyMatch(text -> text.contains("changed in 2.20.34b"));
  }

  @Test
  void theJitterPinFlagIsNoJitterSwitch() {
    assertThat(STOCK.with("jitter", "0 1 0.1").model().description().doubts())
        .noneMatch(text -> text.contains("jitter"));
  }

  @Test
  void withoutATerminalMoltShellConditionsDoNotChangeTheTotals() {
    Map<String, Double> results =
        inLayoutOf(37, SimulatedStock.of("two-shells-two-states")).results();
    assertThat(results.get("Index_data"))
        .isCloseTo(OptionsTest.expected("two-states").get("Index_data"), within(1e-6));
  }

  /**
   * No new-shell male molts, so each waits one year and then molts. They all mature at that molt, a
   * year of immature mortality later than if new shells always molted.
   */
  @ParameterizedTest
  @ValueSource(strings = {"200", "90"})
  void everyImmatureOldShellCrabMolts(String equilibriumYears) {
    SimulatedStock stock =
        inLayoutOf(37, SimulatedStock.of("two-shells-terminal-molt"))
            .with("equilibrium years", equilibriumYears)
            .with("molt options", "0 0  1 0  0 0  0 1")
            .with("molting", "");
    double[] biomass = new double[2];
    for (int molts = 0; molts < 2; molts++) {
      String tables = (molts + " ").repeat(5) + "1 ".repeat(15);
      biomass[molts] = Evaluated.of(stock.with("growth tables", tables)).result("mmb[2001]");
    }
    assertThat(biomass[0] / biomass[1])
        .isCloseTo(StrictMath.exp(-0.25 * StrictMath.exp(0.3)), withinPercentage(1e-5));
  }

  @Test
  void theDirichletMultinomialIsPaddedAndSoAllowsTailCompression() {
    SimulatedStock compressed = SimulatedStock.of("tail-compression").with("likelihoods", "6 0 0");
    Evaluated stock = Evaluated.of(inLayoutOf(37, compressed));
    double expected = 0;
    for (Fits.Row row : rows(stock, 0)) {
      expected += logGamma(100) - logGamma(50) - logGamma(51);
      for (int bin = 0; bin < 5; bin++) {
        double count = 50 * (row.observed()[bin] + 1e-10) / (1 + 5e-10);
        double alpha = 50 * (row.predicted()[bin] + 1e-10) / (1 + 5e-10);
        expected += logGamma(count + 1) - logGamma(count + alpha) + logGamma(alpha);
      }
    }
    assertThat(stock.result("Size_data")).isCloseTo(expected, within(1e-9));
    assertThatThrownBy(() -> inLayoutOf(34, compressed).model())
        .hasMessageContaining("tail compression");
  }

  @Test
  void aTailCompressionFlagAboveOneIsRefused() {
    assertThatThrownBy(() -> STOCK.with("compression", "2 0 0  0.05 0 0").model())
        .hasMessageContaining("tail compression");
  }

  private static Fits.Row[] rows(Evaluated stock, int composition) {
    Fits fits = stock.model().fits(stock.values());
    return fits.compositions().get(composition).rows().toArray(new Fits.Row[0]);
  }
}
