package org.chela.steps.selftest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The self-test, on the {@link Toy}, which is unbiased. */
class SelfTestStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  /** Coverage is 0.95 with an sd of 0.022; the bounds give a false alarm for 1 seed in 1,000. */
  @Test
  void theSelfTestRecoversAnUnbiasedModel() {
    step("selftest", toy(folder, ""), out);
    assertThat(summary(out).number("selftest.ofl.coverage")).isBetween(0.87, 1.0);
    assertThat(summary(out).number("selftest.ofl.bias")).isCloseTo(0.0025, within(0.026));
    assertThat(number(out, "select count(*) from {selftest} where name = 'ofl'")).isEqualTo(100);
  }
}
