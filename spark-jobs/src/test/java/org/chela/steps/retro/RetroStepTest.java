package org.chela.steps.retro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The peels, against the closed forms of the {@link Toy}. */
class RetroStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  @Test
  void aPeelThatFailsIsOneStatusRow() {
    assertThat(step("retro", toy(folder, ""), out, "peels=7").converged()).isFalse();
    assertThat(column(out, "select peel from {peels} where status = 'failed'")).containsExactly(7);
    // The geometric means of the first 7, 6, ... 2 values, over that of all.
    double rho = (Math.pow(1.6, 1 / 7.0) + 1 + Math.pow(0.8, 0.2) + 1 + 1 + Math.sqrt(0.5)) / 6 - 1;
    assertThat(summary(out).number("retro.mohnsRho")).isCloseTo(rho, within(1e-6));
    assertThat(number(out, "select max(year) from {retro} where peel = 2")).isEqualTo(2006);
  }
}
