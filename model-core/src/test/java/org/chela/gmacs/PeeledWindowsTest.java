package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.chela.model.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The BMSY years of a peel, for a Tier 4 stock of 2001 to 2008 whose BMSY years are 2004 to 2006.
 */
class PeeledWindowsTest {
  private static final SimulatedStock STOCK =
      SimulatedStock.of("tier-4")
          .edit("windows", text -> text.replaceFirst("2001 2008", "2004 2006"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 | 2004 | 2006 |",
        "3 | 2004 | 2005 | this peel takes BMSY from 2004-2005 instead of 2004-2006",
        "5 | 2003 | 2003 | this peel takes BMSY from 2003 alone instead of 2004-2006, which it"
            + " removes altogether, so its stock status and OFL mean little"
      })
  void aPeelKeepsTheYearsThatItStillHas(int years, int first, int last, String warning) {
    Model model = STOCK.model().peel(years);
    Evaluated peel = new Evaluated(model, SimulatedStock.starts(model));
    double mean =
        IntStream.rangeClosed(first, last)
            .mapToDouble(year -> peel.result("mmb[" + year + "]"))
            .average()
            .orElseThrow();
    assertThat(peel.result("bmsy")).isCloseTo(mean, withinPercentage(1e-10));
    assertThat(model.description().facts()).containsEntry("BMSY years", first + "-" + last);
    assertThat(model.description().doubts().stream().filter(text -> text.contains("BMSY")))
        .isEqualTo(warning == null ? List.of() : List.of(warning));
  }
}
