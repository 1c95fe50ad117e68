package org.chela.steps.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import org.chela.testing.Folders;
import org.chela.testing.SummaryKeys;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fit, against the closed forms of the {@link Toy}. */
class FitStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  @Test
  void theFitHasItsEstimatesErrorsAndProvenance() {
    step("fit", Folders.write(toy(folder, ""), "seed = 7\n[model]\nkind = 'toy'"), out);
    SummaryKeys summary = summary(out);
    double error = Toy.SD / Math.sqrt(8);
    assertThat(summary.number("referencePoints.ofl")).isCloseTo(20, within(1e-6));
    assertThat(summary.number("referencePoints.standardErrors.ofl"))
        .isCloseTo(20 * error, within(1e-5));
    assertThat(summary.number("referencePoints.oflByFleet.pot")).isCloseTo(20, within(1e-6));
    assertThat(summary.number("seed")).isEqualTo(7);
    // From sha256sum.
    assertThat(summary.parts("inputs").get(0).text("sha256"))
        .isEqualTo("08c3d4c7096b97f7dc30c731e7c476fed7742e99e2790b6560f29de0f05f4a4b");
    assertThat(number(out, "select standard_error from {estimates} where parameter = 'level'"))
        .isCloseTo(error, within(1e-6));
    assertThat(column(out, "select parameter from {estimates} where standard_error is null"))
        .containsExactly("log_q");
    assertThat(number(out, "select residual from {series_fits} where year = 2003"))
        .isCloseTo(Math.log(2) / Toy.SD, within(1e-5));
  }

  @Test
  void aGrosslyMissedCatchIsNamed() {
    Path analysis = toy(folder, "missed-catch = true\nfix = { other = -1 }");
    assertThat(step("fit", analysis, out).summary().fit().orElseThrow().warnings())
        .singleElement()
        .asString()
        .contains("bycatch", "2001", "11,000");
  }
}
