package org.chela.steps.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.files;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import org.chela.results.review.Review;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Solution;
import org.chela.results.summary.Summary;
import org.chela.testing.InProcess;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Adoption, on the {@link Toy} with two wells. Its first fit ends in the higher one, near 1. */
class JitterStepTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  private Summary jitter(String shape, String... settings) {
    return step("jitter", toy(folder, "wells = true\n" + shape), out, settings).summary();
  }

  private double adoptedWell() {
    return Math.rint(number(out, "select estimate from {estimates} where parameter = 'other'"));
  }

  /** The other well is 2 tilts lower, and its OFL is exp(-2 leverage) times the first's. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.02, false, auto, -1, less than 5%",
    "1, 0.03, false, auto, 1, the choice is yours",
    "3, 0.4, false, auto, -1, clearly better",
    "3, 0, true, auto, 1, not plausible",
    "1, 0.4, false, always, -1, always",
    "3, 0, true, always, -1, always",
    "3, 0, false, never, 1, never"
  })
  void theRuleDecides(
      double tilt, double leverage, boolean missed, String rule, int well, String reason) {
    String shape = "tilt = %s\nleverage = %s\nmissed-catch = %s".formatted(tilt, leverage, missed);
    Summary summary = jitter(shape, "adopt=" + rule, "sd=0.3", "method=gmacs2");
    assertThat(adoptedWell()).isEqualTo(well);
    assertThat(summary.jitter().orElseThrow().adopted()).isEqualTo(well < 0);
    assertThat(summary.solutions())
        .extracting(Solution::adopted)
        .containsExactly(well > 0, well < 0);
    assertThat(summary.solutions().get(1).reason()).contains(reason);
    assertThat(summary.fit().orElseThrow().warnings()).hasSize(missed && well < 0 ? 1 : 0);
  }

  /** By quadrature the lower well has 0.880 of the mass. */
  @Test
  void bothSolutionsAreSetOutAndAdoptingOneKeepsThePosterior() {
    Path analysis = toy(folder, "wells = true\nleverage = -0.4");
    Summary kept = InProcess.all(analysis, out).summary();
    Solution first = kept.solutions().get(0);
    Solution other = kept.solutions().get(1);
    assertThat(kept.estimate(ReferencePoint.OFL))
        .isEqualTo(first.ofl())
        .isCloseTo(20 * Math.exp(-0.4), within(0.05));
    assertThat(other.ofl()).isCloseTo(20 * Math.exp(0.4), within(0.05));
    assertThat(first.objective() - other.objective()).isCloseTo(2, within(0.001));
    assertThat(other.posteriorShare()).isCloseTo(0.880, within(4 * other.posteriorShareError()));
    assertThat(other.posteriorShareError()).isLessThan(0.02);
    assertThat(other.differingParameters()).containsOnlyKeys("other");
    assertThat(other.toAdopt()).isEqualTo("--adopt always");
    assertThat(Review.abcCaution(kept)).contains("above");

    var draws = files(out.resolve("draws"), "");
    Summary adopted = step("jitter", analysis, out, "adopt=always").summary();
    assertThat(adopted.outdated()).containsExactly("retro");
    assertThat(adopted.solutions().get(1).posteriorShare()).isEqualTo(other.posteriorShare());

    Summary later = InProcess.all(analysis, out).summary();
    assertThat(adoptedWell()).as("the folder remembers the rule").isEqualTo(-1);
    assertThat(later.outdated()).isEmpty();
    assertThat(files(out.resolve("draws"), "")).isEqualTo(draws);
  }

  @Test
  void anUnknownRuleIsRefused() {
    assertThatThrownBy(() -> jitter("", "adopt=yes"))
        .hasMessageContaining("--adopt")
        .hasMessageContaining("auto, always, never");
  }
}
