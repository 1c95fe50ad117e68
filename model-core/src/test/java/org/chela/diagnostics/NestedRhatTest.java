package org.chela.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.chela.diagnostics.Convergence.Verdict;
import org.junit.jupiter.api.Test;

class NestedRhatTest {
  /** Stationary autoregressive chains of variance 1, each about its own mean. */
  private static Convergence judged(int superchains, IntToDoubleFunction mean) {
    SplittableRandom random = new SplittableRandom(1);
    double correlation = 0.8;
    double[][] chains = new double[64][250];
    for (int chain = 0; chain < chains.length; chain++) {
      double x = random.nextGaussian();
      for (int i = 0; i < chains[chain].length; i++) {
        x = correlation * x + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        chains[chain][i] = mean.applyAsDouble(chain) + x;
      }
    }
    return Convergence.of(
        List.of("x"),
        List.of(),
        name -> name.equals("x") ? chains : new double[64][250],
        10,
        superchains);
  }

  /** Two superchains of two chains, whose halves have the means 1, 3, 5 and 7, and variance 2. */
  @Test
  void equalsItsDefinition() {
    double[] halves = {0, 2, 0, 2, 4, 6, 4, 6, 2, 4, 2, 4, 6, 8, 6, 8};
    // The groups' means are 2, 2, 6 and 6. Within each, the chains' means have a variance of 2.
    assertThat(new EffectiveSampleSize(halves, 8).nestedRhat(2))
        .isCloseTo(Math.sqrt(1 + (16.0 / 3) / (2 + 2)), within(1e-12));
  }

  @Test
  void shortStationaryChainsPassThoughTheOrdinaryRhatFailsThem() {
    assertThat(judged(0, chain -> 0).maxRhat()).isGreaterThan(1.02);
    assertThat(judged(8, chain -> 0).verdict()).isEqualTo(Verdict.CONVERGED);
  }

  @Test
  void aSuperchainThatRemembersItsStartFails() {
    assertThat(judged(8, chain -> chain % 8 == 3 ? 0.5 : 0).maxRhat()).isGreaterThan(1.01);
  }
}
