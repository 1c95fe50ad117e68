package org.chela.steps.reweight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import org.chela.results.summary.Summary;
import org.chela.testing.Folders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Francis reweighting, on the simulated GMACS stock. */
class ReweightStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  @Test
  void theFirstRefitTakesTheFitsFrancisWeightsAndTheFitKeepsItsOwn() {
    Summary summary = step("reweight", Folders.stock(folder.resolve("stock")), out).summary();
    assertThat(number(out, "select min(objective) from {reweighting} where step = 0"))
        .isCloseTo(summary.objective(), within(1e-6));
    assertThat(
            number(
                out,
                "select min(value) from {reweighting} where step = 1 and weight like 'sample_size%'"))
        .isCloseTo(
            number(out, "select min(francis_weight) from {series_diagnostics}"),
            withinPercentage(1e-3));
    assertThat(number(out, "select max(step) from {reweighting}"))
        .isEqualTo(summary.reweight().orElseThrow().refits());
  }

  @Test
  void aModelWithoutParametersIsRefused() {
    Path fixed = toy(folder, "fix = ['level', 'other']");
    assertThatThrownBy(() -> step("reweight", fixed, out))
        .hasMessageContaining("estimates no parameters");
  }
}
