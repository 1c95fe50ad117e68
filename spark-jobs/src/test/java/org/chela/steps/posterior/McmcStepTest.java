package org.chela.steps.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.testing.InProcess;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The mcmc step without Spark, on the {@link Toy}. */
class McmcStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  /** The tolerance is four Monte Carlo errors at an ESS of 1,000. */
  @Test
  void theOflIsLognormalAboutTwenty() {
    InProcess.Ended ended = step("mcmc", toy(folder, ""), out, "target-ess=1000");
    assertThat(ended.converged()).isTrue();
    assertThat(ended.summary().distribution(ReferencePoint.OFL).median())
        .isCloseTo(20, within(0.23));
  }

  @Test
  void manyChainsShareTheDrawsAndEveryUnitIsTimed() {
    InProcess.Ended ended = step("mcmc", toy(folder, ""), out, "chains=16", "searches=0");
    assertThat(ended.converged()).isTrue();
    assertThat(number(out, "select count(*) from {draws}")).isEqualTo(16 * 250);
    String timed =
        "select count(*) from {timings} where step = 'mcmc' and seconds > 0 and unit like ";
    assertThat(number(out, timed + "'stage-%-chain-%'")).isEqualTo(8 * 16);
    assertThat(number(out, timed + "'chain-%'")).isEqualTo(16);
    assertThat(number(out, timed + "'driver'"))
        .isEqualTo(number(out, "select max(stage) from {timings} where step = 'mcmc'"));
  }

  @Test
  void noChainStartsAtAnImplausibleOptimum() {
    Path analysis =
        toy(folder, "wells = true\nmissed-catch = true\n[jitter]\nsd = 0.3\nmethod = 'gmacs2'");
    assertThat(step("jitter", analysis, out).summary().jitter().orElseThrow().optima()).hasSize(2);
    step("mcmc", analysis, out, "draws=250");
    assertThat(number(out, "select min(other) from {draws}")).isPositive();
  }

  /** A well 16 higher and as narrow holds e^-16 of the mass. */
  @Test
  void aNegligibleOptimumFoundLaterLeavesThePosteriorStanding() {
    Path analysis = toy(folder, "wells = true\ntilt = -8\n[jitter]\nsd = 0.3\nmethod = 'gmacs2'");
    step("mcmc", analysis, out, "draws=250", "searches=0");
    Summary summary = step("jitter", analysis, out).summary();
    assertThat(summary.jitter().orElseThrow().optima()).hasSize(2);
    assertThat(summary.outdated()).isEmpty();
  }
}
