package org.chela.report.sections.comparison;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FittedSeriesTest {
  /** The second model drops two series, which renumbers the others, and adds a year. */
  @Test
  void seriesAreMatchedByNameAndYearsAndNotByNumber() {
    FittedSeries trawl = series(0, "1 Trawl", 1996, 2024);
    FittedSeries early = series(0, "2 Pot", 1977, 1998);
    FittedSeries late = series(0, "3 Pot", 1995, 2024);
    FittedSeries lateAgain = series(1, "1 Pot", 1995, 2025);
    FittedSeries other = series(1, "2 Model_based", 1996, 2025);

    assertThat(FittedSeries.matched(List.of(trawl, early, late, lateAgain, other)))
        .containsExactly(List.of(trawl), List.of(early), List.of(late, lateAgain), List.of(other));
  }

  @Test
  void aSeriesThatWasSplitIsMatchedByItsLargerPart() {
    FittedSeries whole = series(0, "1 Pot", 1990, 2020);
    FittedSeries early = series(1, "1 Pot", 1990, 1999);
    FittedSeries late = series(1, "2 Pot", 2000, 2020);

    assertThat(FittedSeries.matched(List.of(whole, early, late)))
        .containsExactly(List.of(whole, late), List.of(early));
  }

  private static FittedSeries series(int model, String name, int first, int last) {
    double[] none = {};
    return new FittedSeries(
        model,
        name,
        "Index (t)",
        IntStream.rangeClosed(first, last).boxed().collect(toSet()),
        none,
        none,
        none);
  }
}
