package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chela.gmacs.LayoutsTest.inLayoutOf;
import static org.chela.gmacs.NewerLayouts.inVersion3;
import static org.chela.gmacs.NewerLayouts.inVersion41;
import static org.chela.gmacs.NewerLayouts.withEconomics;

import java.util.Map;
import org.chela.input.InputException;
import org.chela.model.Model;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts from GMACS 2.20.35 to 3.00.01, and how their versions are told apart. */
class NewerLayoutsTest {
  private static final String VERSION = "gmacs-version";
  private static final SimulatedStock STOCK = inLayoutOf(37, SimulatedStock.of());
  private static final SimulatedStock VERSION_3 = inVersion3(inVersion41(STOCK), 0);

  @Test
  void bristolBayKeepsItsObjectiveInTheLayoutWithOgivesAlone() {
    ReferenceCase reference = ReferenceCase.of("bbrkc-2025");
    Model moved =
        EditedCase.of(reference.name()).typed("bbrkc_25f.dat", 1022, "^1 ", "0 1 ").model();
    assertThat(moved.description().facts()).containsEntry("layout", "GMACS 2.20.35 to 2.20.35a");
    RecordedModel model = reference.atPoint(moved);
    assertThat(model.reportedObjective(model.start()))
        .isCloseTo(Double.parseDouble(reference.expected().get("objective")), within(1e-5));
  }

  /** The figures are those of {@link NewerVersionsTest}, from GMACS. */
  @ParameterizedTest
  @ValueSource(strings = {"2.20.40", "2.20.41", "3.00.01"})
  void bristolBayKeepsItsResultsInEachLaterLayout(String version) {
    SimulatedStock original = EditedCase.of("bbrkc-2026").files();
    SimulatedStock moved =
        switch (version) {
          case "2.20.40" -> withEconomics(original, 0, "1 ".repeat(20 + 6 + 6 + 1));
          case "2.20.41" -> inVersion41(original);
          default -> inVersion3(inVersion41(original), 0);
        };
    ReferenceCase reference =
        new ReferenceCase("bbrkc-2026", "optimum", Map.of("gmacs_version", "2.20.37"));
    RecordedModel before = reference.atPoint();
    RecordedModel after = reference.atPoint(moved.model());
    assertThat(after.model().description().facts().get("arithmetic")).contains(version);
    assertThat(after.components().named(after.start()).get("Size_data"))
        .isCloseTo(-27877.27947775, within(1e-5));
    assertThat(after.reportedObjective(after.start()))
        .isEqualTo(before.reportedObjective(before.start()));
    RecordedModel sameOfl =
        version.startsWith("3")
            ? reference.atPoint(reference.model(Map.of("arithmetic", "forecast-mortality")))
            : before;
    assertThat(after.quantities().named(after.start()))
        .isEqualTo(sameOfl.quantities().named(sameOfl.start()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "peeled",
        "shares-by-year",
        "terminal-molt",
        "smaller-females",
        "early-growth",
        "low-last-phase"
      })
  void everyMovedFieldOfVersion3KeepsItsMeaning(String variant) {
    SimulatedStock stock = inLayoutOf(37, SimulatedStock.of(variant));
    SimulatedStock moved = inVersion3(inVersion41(stock), 0);
    assertThat(moved.results()).isEqualTo(stock.results("arithmetic", "forecast-mortality"));
    assertThat(moved.model().description().name()).isEqualTo("Simulated_crab");
  }

  /** The pots catch every male and keep half, in a season without natural mortality. */
  @Test
  void theOflOfVersion3IsDepletedByDeathsNotCaptures() {
    SimulatedStock flat = inVersion41(inLayoutOf(37, QuirksTest.FLAT));
    Evaluated before = Evaluated.of(flat, VERSION, "2.20.47");
    double captures = before.result("fofl[Pot]");
    double deaths = captures * (0.5 + 0.5 * 0.2);
    assertThat(
            Evaluated.of(inVersion3(flat, 0)).result("ofl_retained")
                / before.result("ofl_retained"))
        .isCloseTo(
            StrictMath.expm1(-deaths) / deaths / (StrictMath.expm1(-captures) / captures),
            within(1e-7));
  }

  @Test
  void anOptionThatOnlyLaterVersionsReadSettlesTheVersion() {
    assertThat(STOCK.with("season types", "1 3 1").model().description().facts())
        .containsEntry("arithmetic", "GMACS 2.20.38 (the nearest that reads these files)");
    assertThatThrownBy(() -> STOCK.with("season types", "1 3 1").model(VERSION, "2.20.37"))
        .hasMessageContainingAll(
            "stock.dat, line ", "season type", "before GMACS 2.20.38, found 3");
  }

  @Test
  void versionsThatReadTheSameFilesAreNamedWithTheirOfls() {
    SimulatedStock plateau = inVersion41(NewerOptionsTest.withPlateau(STOCK));
    assertThat(plateau.model().description().doubts())
        .anyMatch(
            text ->
                text.matches(
                    ".*type 15 changed in 2.20.45a and 2.20.46.*the OFL is [\\d.]+ under 2.20.41 and [\\d.]+ under 2.20.46.*"));
  }

  @Test
  void aManagementStrategyEvaluationIsRefusedByName() {
    assertThatThrownBy(inVersion3(inVersion41(STOCK), 1)::model)
        .hasMessageContainingAll(
            "gmacs.dat, line ", "an external management procedure is not implemented");
  }

  @Test
  void faultsInTheMovedFieldsAreLocated() {
    assertThatThrownBy(inVersion3(inVersion41(STOCK.with("shares of M", "1 0.3 0 0.6")), 0)::model)
        .hasMessageContainingAll("stock.ctl, line ", "a sum of 1, found 0.9");
    assertThatThrownBy(inVersion3(inVersion41(STOCK.with("season types", "0 1 1")), 0)::model)
        .hasMessageContainingAll("stock.ctl, line ", "a share of 0.3 in season 1 of 2005");
    assertThatThrownBy(
            VERSION_3.withFile(
                    "gmacs.dat", VERSION_3.file("gmacs.dat").replace("stock.prj", "lost.prj"))
                ::model)
        .hasMessageContainingAll("projection file name", "lost.prj");
  }

  @Test
  void aVersionNewerThanChelaKnowsIsSaidToBe() {
    SimulatedStock newer =
        VERSION_3.withFile("stock.ctl", VERSION_3.file("stock.ctl").replace("9999", "0.5 9999"));
    assertThatThrownBy(newer::model)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "stock.ctl, line ",
            "end marker: expected 9999, found 0.5",
            "may be from a newer GMACS than Chela knows");
    String label = "## GMACS Version 3.01.02;\n";
    assertThatThrownBy(newer.withFile("Gmacsall.out", label)::model)
        .hasMessageContaining("is from 3.01.02, which is newer than Chela knows");
    assertThat(
            VERSION_3
                .withFile("stock.ctl", label + VERSION_3.file("stock.ctl"))
                .model()
                .description()
                .doubts())
        .anyMatch(
            text -> text.contains("newer than Chela knows") && text.contains("as by 3.00.01"));
    assertThatThrownBy(() -> VERSION_3.model(VERSION, "3.01.02"))
        .hasMessageContaining("newer than Chela knows), found 3.01.02");
  }
}
