package org.chela.report.sections.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chela.results.datasets.Rows;
import org.junit.jupiter.api.Test;

class CompositionFiguresTest {
  /** One sex has half of 200 crab, predicted evenly at 100 and 110 mm and observed 1 to 3. */
  @Test
  void meanSizeIsWithinItsPartAndTheImpliedSampleSizeIsTheMultinomials() {
    List<Rows.CompositionBin> part = List.of(bin(100, 0.125, 0.25), bin(110, 0.375, 0.25));
    assertThat(CompositionFigures.meanSize(part, Rows.CompositionBin::observed)).isEqualTo(107.5);
    assertThat(CompositionFigures.errorOfMeanSize(part)).isEqualTo(5 / Math.sqrt(100));
    // A miss of 0.1 at p = 0.5 is one standard deviation of a sample of 25.
    assertThat(
            CompositionFigures.impliedSampleSize(List.of(bin(100, 0.4, 0.5), bin(110, 0.6, 0.5))))
        .isCloseTo(25, within(1e-9));
  }

  private static Rows.CompositionBin bin(double size, double observed, double predicted) {
    return new Rows.CompositionBin("", "", 1, 2000, size, observed, predicted, 200, 200, 0, 0);
  }
}
