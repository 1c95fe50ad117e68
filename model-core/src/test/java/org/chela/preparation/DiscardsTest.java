package org.chela.preparation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.chela.input.Folder;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.Row;
import org.chela.input.Table;
import org.chela.preparation.Discards.RaisingMethod;
import org.chela.preparation.Discards.RateSource;
import org.chela.preparation.Discards.YearlyDiscards;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Against Appendix C of the 2024 Norton Sound report, whose tables are rounded to about 0.2%. */
class DiscardsTest {
  private static final Folder INPUTS =
      new LocalFolder(Shared.root().resolve("conf/norton-sound-2024/discards"));

  /** The report prints 9,401 lifts for 2017, but its own LNR estimate over its rate is 9,440. */
  private static final List<YearlyDiscards> ESTIMATES =
      Discards.estimate(
          InputFile.ofText(
              "landings.csv",
              INPUTS.require("fish_tickets.csv").text().replace("2017,9401", "2017,9440")),
          INPUTS.require("observer.csv"),
          INPUTS.find("trawl_method_inputs.csv"),
          0.2);

  @ParameterizedTest
  @EnumSource(RaisingMethod.class)
  void observedYearsMatchTheReport(RaisingMethod method) {
    for (Row row : published("discard_numbers", "year", method + "_crab")) {
      int year = row.year("year");
      if (!isMisprinted(year, method)) {
        assertThat(find(year, RateSource.OBSERVED_CRAB, method).crab().orElseThrow())
            .as(row.place())
            .isCloseTo(row.positive(method + "_crab"), withinPercentage(0.2));
      }
    }
    for (Row row : published("discard_mortality", "basis", "year", method + "_lb")) {
      int year = row.year("year");
      RateSource source =
          row.is("basis", "lb") ? RateSource.OBSERVED_POUNDS : RateSource.OBSERVED_CRAB;
      if (source == RateSource.OBSERVED_POUNDS || !isMisprinted(year, method)) {
        assertThat(find(year, source, method).deadPounds())
            .as(row.place())
            .isCloseTo(row.positive(method + "_lb"), withinPercentage(0.2));
      }
    }
  }

  /** Worked from Table 1: 161,113*(1,202/82)/14.516, and 130,603*(5,014/190/9.8696 - 1). */
  @Test
  void misprintedCellsFollowTheFormulas() {
    assertThat(find(2012, RateSource.OBSERVED_CRAB, RaisingMethod.LNR2).crab().orElseThrow())
        .isCloseTo(162_695, within(1.0));
    assertThat(find(2013, RateSource.OBSERVED_CRAB, RaisingMethod.SUB2).crab().orElseThrow())
        .isCloseTo(218_606, within(2.0));
  }

  /** Table 9. Its regression Sub and Sub2 lack the handling mortality, which is put back here. */
  @ParameterizedTest
  @CsvSource({
    "MEAN_RATES, 15416, 22055, -272, 26041, 21355",
    "MEAN_MORTALITY_RATIO, 24806, 22055, 38261, 26041, 21355",
    "REGRESSION, 24737, 20181, 39959, 20919,"
  })
  void aYearWithoutObserversMatchesTheReport(
      RateSource source, Double lnr, Double lnr2, Double sub, Double sub2, Double ratio) {
    Double[] published = {lnr, lnr2, sub, sub2, ratio};
    int next = 0;
    for (RaisingMethod method : RaisingMethod.values()) {
      Double expected = published[next++];
      if (expected != null) {
        // Sub is a difference of two terms the size of the landings, so its rounding is theirs.
        double size = method == RaisingMethod.SUB ? 0.2 * 317_173 : expected;
        assertThat(find(2022, source, method).deadPounds())
            .as(method.name())
            .isCloseTo(expected, within(0.002 * size));
      }
    }
  }

  /** Table 11, but for 2022, where its 47,024 does not follow from its inputs. */
  @ParameterizedTest
  @CsvSource({"2014, 30300", "2017, 12060", "2018, 25238", "2019, 24842", "2022, 44231"})
  void trawlMethodMatchesTheReport(int year, double pounds) {
    assertThat(find(year, RateSource.TRAWL, RaisingMethod.RATIO).deadPounds())
        .isCloseTo(pounds, withinPercentage(0.1));
  }

  @Test
  void anObservedYearNeedsItsLandings() {
    InputFile landings =
        InputFile.ofText(
            "landings.csv", INPUTS.require("fish_tickets.csv").text().replace("2013,", "2011,"));

    assertThatThrownBy(
            () ->
                Discards.estimate(landings, INPUTS.require("observer.csv"), Optional.empty(), 0.2))
        .hasMessageContaining("observer.csv, line 3: column year: expected a year with landings");
  }

  /** The report's estimates by number that do not follow from its own formulas and inputs. */
  private static boolean isMisprinted(int year, RaisingMethod method) {
    return method == RaisingMethod.SUB2 || (year == 2012 && method == RaisingMethod.LNR2);
  }

  private static List<Row> published(String table, String... columns) {
    Folder folder = new LocalFolder(Shared.path("data/norton-sound-2024/discards"));
    return Table.read(folder.require("expected_" + table + ".csv"), columns).rows();
  }

  private static YearlyDiscards find(int year, RateSource source, RaisingMethod method) {
    return ESTIMATES.stream()
        .filter(each -> each.year() == year && each.source() == source && each.method() == method)
        .findFirst()
        .orElseThrow();
  }
}
