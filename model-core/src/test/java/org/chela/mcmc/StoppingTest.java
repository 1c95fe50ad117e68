package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.diagnostics.Convergence;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.fit.Streams;
import org.junit.jupiter.api.Test;

/** Sampling goes on only while more draws can help, however high the cap. */
class StoppingTest {
  private static final int DRAWS = 1000;
  private static final SamplerSettings OPEN =
      new SamplerSettings(4, 2000, DRAWS, 2_000_000, 1000, 0.8, 10);

  private final ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(Streams.of(1, "stopping", 0));
  private final Map<String, double[][]> columns =
      new HashMap<>(
          Map.of(
              "divergent__",
              new double[4][DRAWS],
              "treedepth__",
              new double[4][DRAWS],
              "a",
              independent(),
              "ofl",
              independent()));

  @Test
  void aDrawWithoutAnOflCostsNoFurtherDrawsAndTheVerdictSaysWhy() {
    for (double undefined : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      columns.get("ofl")[2][17] = undefined;
      assertThat(OPEN.nextDraws(DRAWS, judge())).isEqualTo(DRAWS);
      assertThat(judge().verdict()).isEqualTo(Verdict.DOUBTFUL);
      assertThat(judge().findings())
          .singleElement()
          .asString()
          .contains("no number for ofl in 1 of 4000 draws", "More draws cannot mend this");
    }
  }

  @Test
  void theOtherColumnsStillReachTheirTarget() {
    columns.get("ofl")[2][17] = Double.NaN;
    SamplerSettings precise = new SamplerSettings(4, 2000, DRAWS, 2_000_000, 20_000, 0.8, 10);
    assertThat(precise.nextDraws(DRAWS, judge())).isEqualTo(2 * DRAWS);
  }

  @Test
  void chainsThatNeverMoveAreNotExtended() {
    columns.put("a", new double[4][DRAWS]);
    assertThat(OPEN.nextDraws(DRAWS, judge())).isEqualTo(DRAWS);
    columns.put("ofl", new double[4][DRAWS]);
    assertThat(OPEN.nextDraws(DRAWS, judge())).isEqualTo(DRAWS);
    assertThat(judge().verdict()).isEqualTo(Verdict.UNUSABLE);
  }

  @Test
  void chainsThatStayApartAreGivenUpAfterTheDefaultCap() {
    Arrays.setAll(columns.get("a")[1], i -> 20 + normal.sample());
    assertThat(OPEN.nextDraws(DRAWS, judge())).isEqualTo(2 * DRAWS);
    assertThat(OPEN.nextDraws(16_000, judge())).isEqualTo(16_000);
    assertThat(judge().findings().get(0)).contains("stay apart in a", "More draws seldom mend");
  }

  @Test
  void tooFewDrawsToJudgeAreExtended() {
    columns.replaceAll((name, chains) -> new double[][] {{1, 2}, {2, 1}});
    assertThat(OPEN.nextDraws(2, judge())).isGreaterThan(2);
  }

  private Convergence judge() {
    return Convergence.of(List.of("a"), List.of("ofl"), columns::get, 10);
  }

  private double[][] independent() {
    double[][] chains = new double[4][];
    Arrays.setAll(chains, chain -> normal.samples(DRAWS).toArray());
    return chains;
  }
}
