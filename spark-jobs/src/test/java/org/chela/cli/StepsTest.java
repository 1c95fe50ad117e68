package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;

import java.nio.file.Path;
import org.chela.testing.SummaryKeys;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steps as commands on Spark, against the closed forms of the {@link Toy}. */
class StepsTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  @Test
  void aBetterOptimumIsAdoptedAndWhatBuiltOnTheOldOneIsRedone() {
    Path analysis = toy(folder, "wells = true");
    String other = "select estimate from {estimates} where parameter = 'other'";
    Reply.of("retro", analysis, "--out", out).exits(0);
    assertThat(number(out, other)).isCloseTo(1, within(0.01));

    Reply jitter = Reply.of("jitter", analysis, "--out", out).exits(0);
    assertThat(jitter.out()).contains("BETTER OPTIMUM", "OUTDATED");
    assertThat(number(out, other)).isCloseTo(-1, within(0.01));
    SummaryKeys summary = summary(out);
    assertThat(summary.number("jitter.baseObjective") - summary.number("fit.objective"))
        .isCloseTo(2, within(0.01));
    assertThat(summary.texts("outdated")).containsExactly("retro");
    assertThat(column(out, "select optimum from {optima}")).containsExactly(1, 2);
    assertThat(number(out, "select count(*) from {jitter} where optimum = 1"))
        .isEqualTo(summary.number("jitter.atBest"))
        .isEqualTo(
            number(
                out,
                "select count(*) from {jitter_parameters} where parameter = 'other' and estimate < 0"));

    Reply.of("retro", analysis, "--out", out).exits(0);
    assertThat(summary(out).texts("outdated")).isEmpty();
  }

  @Test
  void aUnitOutOfTimeIsAStatusRowAndIsTriedAgain() {
    Reply.of("fit", toy(folder, ""), "--out", out).exits(0);
    Path hurried = toy(folder, "[limits]\nunit-minutes = 1e-12");
    Reply.of("jitter", hurried, "--runs", 3, "--out", out).exits(3);
    assertThat(column(out, "select status from {jitter}")).containsOnly("timed_out").hasSize(3);
    Reply.of("jitter", toy(folder, ""), "--runs", 3, "--out", out).exits(0);
    assertThat(column(out, "select status from {jitter}")).containsOnly("converged").hasSize(3);
  }

  @Test
  void variantsAreFixedFreedAndReweighted() {
    String models =
        """
        [models.half-q]
        fix = { log_q = -0.6931471805599453 }
        [models.known]
        fix = ["level"]
        free = { log_q = [-2, 2] }
        [models.heavy]
        reweight = { survey = 4 }
        """;
    Reply.of("jitter", toy(folder, models), "--runs", 2, "--out", out).exits(0);
    assertThat(summary(out).parts("models"))
        .extracting(model -> model.text("folder"))
        .containsExactly("base", "half-q", "known", "heavy");
    assertThat(summary(out.resolve("half-q")).number("referencePoints.ofl"))
        .isCloseTo(40, within(1e-5));
    assertThat(number(out, "select estimate from {known/estimates} where parameter = 'log_q'"))
        .isCloseTo(Math.log(100) - 4, within(1e-6));
    assertThat(summary(out.resolve("heavy")).number("referencePoints.standardErrors.ofl"))
        .isCloseTo(20 * Toy.SD / Math.sqrt(32), within(1e-5));
    Reply.of("fit", toy(folder, ""), "--out", out).isRefused("summary.json", "another --out");
  }
}
