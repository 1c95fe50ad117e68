package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.input.InputException;
import org.chela.model.Description;
import org.chela.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulated stock as each version would have it written, and how a version is told. */
class LayoutsTest {
  private static final SimulatedStock STOCK = SimulatedStock.of();

  /** The parts of its joined rows have totals of 100 and 50, and sample sizes of 40 and 10. */
  private static final SimulatedStock UNEQUAL =
      STOCK.with(
          "survey sizes",
          Stream.of("1 0 0 0 40 20 20 20 2%d 1%d", "2 0 0 0 10 10 10 10 1%d %d")
              .flatMap(
                  row ->
                      Stream.of(2001, 2005, 2009)
                          .map(year -> year + " 1 3 " + row.formatted(year % 10, 10 - year % 10)))
              .collect(Collectors.joining("\n")));

  /** From the layout of 2.20.32b to that of 2.20.{@code minor}. */
  static SimulatedStock inLayoutOf(int minor, SimulatedStock original) {
    SimulatedStock stock =
        minor >= 34 ? original.with("jitter", "0 0 0.1") : original.with("growth copy", "");
    if (minor >= 35) {
      stock = stock.edit("growth data", text -> text + "0\n");
    }
    if (minor >= 36) {
      stock = stock.edit("catch", text -> text.replaceFirst(" ", " 0 "));
    }
    if (minor < 32) {
      stock = stock.with("treatments", "");
      for (String section :
          List.of(
              "levels",
              "mean recruitment",
              "recruit sizes",
              "female recruit sizes",
              "recruitment process",
              "initial state",
              "female initial state")) {
        stock = stock.edit(section, text -> columns(text, 0, 1, 2, 6, 3, 4, 5));
      }
    }
    if (minor < 29) {
      stock =
          stock
              .with("check", "")
              .with("recruit size form", "")
              .edit("retention options", text -> text.replace('5', '6'));
    }
    if (minor < 27) {
      for (String section : List.of("survey", "cpue")) {
        stock = stock.edit(section, text -> columns(text, IntStream.range(0, 10).toArray()));
      }
    }
    if (minor < 15) {
      stock = stock.with("compression", "0 0 0").with("composition catchability", "");
    }
    if (minor < 13) {
      stock = stock.with("environment", "0");
    }
    if (minor < 12) {
      stock = stock.edit("initial condition", text -> columns(text, 0));
    }
    if (minor < 11) {
      stock = stock.with("bias ramp", "");
    }
    return minor < 8
        ? stock.edit("sample-size multipliers", text -> text + rows(text, 1, 2) + "\n")
        : stock;
  }

  private static String columns(String rows, int... kept) {
    return rows.lines()
        .map(row -> row.strip().split("\\s+", -1))
        .map(
            cells ->
                IntStream.of(kept)
                    .mapToObj(i -> cells[i])
                    .collect(Collectors.joining(" ", "", "\n")))
        .collect(Collectors.joining());
  }

  /** Rows from {@code first} up to {@code end} of a section of the stock. */
  private static String rows(String text, int first, int end) {
    return String.join("\n", text.lines().toList().subList(first, end));
  }

  private static SimulatedStock inKeywords(SimulatedStock stock, boolean flagsEffort) {
    int[] catches =
        flagsEffort ? new int[] {0, 1, 4, 5, 8, 9, 9, 10} : new int[] {0, 1, 4, 5, 8, 9, 10};
    int[] indices = {0, 1, 2, 6, 7, 8, 9};
    int[] sizes = {0, 1, 7, 8, 9, 10, 11, 12};
    String all = " undetermined undetermined ";
    return stock
        .edit(
            "catch",
            text ->
                (flagsEffort ? "1 0 3" : "1 3")
                    + " BIOMASS RETAINED Pot MALE"
                    + all
                    + "8\n"
                    + columns(rows(text, 2, 10), catches)
                    + "abundance discarded Pot females"
                    + all
                    + "4\n"
                    + columns(rows(text, 10, 14), catches))
        .edit(
            "bycatch",
            text -> "biomass total Trawl undetermined" + all + "4\n" + columns(text, catches))
        .with("indices", "1 2")
        .edit("survey", text -> "biomass sel Survey male" + all + "9\n" + columns(text, indices))
        .edit("cpue", text -> "abundance sel+ret Pot male" + all + "4\n" + columns(text, indices))
        .with("check", "")
        .with("compositions", "1 3")
        .edit("pot sizes", text -> "retained Pot male" + all + "3 5\n" + columns(text, sizes))
        .edit(
            "survey sizes",
            text ->
                "total Survey male"
                    + all
                    + "3 5\n"
                    + columns(rows(text, 0, 3), sizes)
                    + "total Survey female"
                    + all
                    + "3 6\n"
                    + columns(rows(text, 3, 6), sizes).replace("\n", " 77\n"))
        .with("environment", "1 0");
  }

  @ParameterizedTest
  @CsvSource({
    "14, 2.20.13 to 2.20.14",
    "16, 2.20.15 to 2.20.26",
    "27, 2.20.27 to 2.20.28",
    "29, 2.20.29 to 2.20.31",
    "32, 2.20.32",
    "34, 2.20.34 to 2.20.34a",
    "35, 2.20.35 to 2.20.35a",
    "37, 2.20.35b to 2.20.39"
  })
  void everyLayoutIsToldFromTheFilesAndGivesTheSameResults(int minor, String layout) {
    SimulatedStock positional = inLayoutOf(minor, STOCK);
    assertThat(positional.model().description().facts()).containsEntry("layout", "GMACS " + layout);
    for (SimulatedStock stock : List.of(positional, inKeywords(positional, minor == 37))) {
      OptionsTest.assertMatches(stock.model("arithmetic", "doubled-recruitment"), "base");
    }
  }

  @ParameterizedTest
  @CsvSource({"14, 100, 50", "16, 40, 10", "19, 40, 10", "20, 4000, 500", "37, 4000, 500"})
  void eachVersionWeightsJoinedFramesInItsOwnWay(int minor, double males, double females) {
    assertThat(maleShare(inLayoutOf(minor, UNEQUAL).model("gmacs-version", "2.20." + minor)))
        .isCloseTo(males / (males + females), within(1e-12));
  }

  @Test
  void negativePredictionKindsJoinFramesAsWritten() {
    SimulatedStock stock =
        inLayoutOf(37, UNEQUAL).with("aggregates", "1 2 2  1 -2 -2  1 1 1  1 1 1");
    assertThat(maleShare(stock.model())).isCloseTo(100 / 150.0, within(1e-12));
  }

  @Test
  void moltIncrementsCountAsEachVersionCountedThem() {
    SimulatedStock stock =
        inLayoutOf(16, SimulatedStock.of("lognormal-increments")).with("emphasis", "0.5 1 1 1");
    double cost = OptionsTest.expected("lognormal-increments").getOrDefault("Growth_data", 0.0);
    assertThat(stock.results("gmacs-version", "2.20.21"))
        .containsEntry("Growth_data", 0.0)
        .containsEntry("Tagging_data", 0.0);
    assertThat(stock.results("gmacs-version", "2.20.22").get("Tagging_data"))
        .isCloseTo(cost / 2, within(1e-6));
    assertThat(stock.results("gmacs-version", "2.20.25").get("Growth_data"))
        .isCloseTo(cost, within(1e-6));
  }

  @Test
  void blocksSharedTheirSelectivityDeviationsUpTo25() {
    Evaluated stock =
        Evaluated.of(
            inLayoutOf(16, SimulatedStock.of("selectivity-deviations-1")),
            "gmacs-version",
            "2.20.25");
    Evaluated later = stock.with("log_selectivity_dev[Pot,male,midpoint,2007]", 0.1);
    assertThat(later.result("Catch_data")).isEqualTo(stock.result("Catch_data"));
    assertThat(stock.with("log_selectivity_dev[Pot,male,midpoint,2003]", 0.1).result("Catch_data"))
        .isNotEqualTo(stock.result("Catch_data"));
  }

  @Test
  void anAssumedVersionIsAWarningOnlyWhereItMatters() {
    Description assumed = inLayoutOf(16, UNEQUAL).model().description();
    assertThat(assumed.facts())
        .containsEntry("arithmetic", "GMACS 2.20.26 (the newest of this layout)");
    assertThat(assumed.doubts())
        .singleElement()
        .asString()
        .contains("joined size compositions changed in 2.20.16 and 2.20.20", "--gmacs-version");
    assertThat(inLayoutOf(16, UNEQUAL).model("gmacs-version", "2.20.17").description().doubts())
        .isEmpty();
    assertThat(inLayoutOf(34, UNEQUAL).model().description().doubts()).isEmpty();
  }

  @Test
  void outputBesideTheInputsNamesTheVersionIfItFitsTheLayout() {
    SimulatedStock stock = inLayoutOf(16, UNEQUAL);
    assertThat(
            maleShare(
                stock.withFile("Gmacsall.out", "## GMACS Version 2.20.17; ** WTS **").model()))
        .isCloseTo(0.8, within(1e-12));
    assertThat(
            stock
                .withFile("gmacs_in.ctl", "## GMACS Version 2.20.31;")
                .model()
                .description()
                .facts()
                .get("arithmetic"))
        .contains("2.20.26");
  }

  @Test
  void theObjectiveInAParFileOutweighsAStaleLabel() {
    SimulatedStock stock =
        inLayoutOf(16, UNEQUAL).withFile("Gmacsall.out", "## GMACS Version 2.20.18;");
    Model writer = stock.model("gmacs-version", "2.20.20");
    String values = "\n" + SimulatedStock.pin(SimulatedStock.point(writer));
    String header = "# Number of parameters = 61 Objective function value = ";
    Description proven =
        stock
            .withFile(
                "gmacs.par",
                header + stock.results("gmacs-version", "2.20.20").get("objective") + values)
            .model()
            .description();
    assertThat(proven.facts())
        .containsEntry("arithmetic", "GMACS 2.20.20 (which gives the objective in gmacs.par)");
    assertThat(proven.doubts()).isEmpty();
    for (String stale : List.of(header + "1.5" + values, header + "1.5\n1 2 3")) {
      assertThat(stock.withFile("gmacs.par", stale).model().description().facts().get("arithmetic"))
          .contains("2.20.18");
    }
  }

  @Test
  void anUnknownLayoutIsRefusedWhereItStopsFitting() {
    SimulatedStock longer = inLayoutOf(35, STOCK).edit("penalties", text -> text + "0.5\n");
    assertThatThrownBy(longer::model)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "stock.ctl, line ",
            "end marker: expected 9999, found 0.5",
            "that of 2.20.35 to 2.20.35a fitted furthest");
    assertThatThrownBy(longer.withFile("Gmacsall.out", "## GMACS Version 2.11.05;")::model)
        .hasMessageContaining("is from 2.11.05, and Chela reads 2.01.E to");
    assertThatThrownBy(() -> STOCK.model("gmacs-version", "2.20.48"))
        .hasMessageContaining("to 2.20.47 and 3.00.01, found 2.20.48");
    assertThatThrownBy(() -> STOCK.model("gmacs-version", "2.01.E"))
        .hasMessageContaining("the layout of 2.20.32b");
  }

  private static double maleShare(Model model) {
    return Arrays.stream(
            model.fits(SimulatedStock.starts(model)).compositions().get(1).rows().get(0).observed(),
            0,
            5)
        .sum();
  }
}
