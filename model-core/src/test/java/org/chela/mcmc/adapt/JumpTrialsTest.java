package org.chela.mcmc.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.chela.mcmc.modes.JumpLength;
import org.junit.jupiter.api.Test;

class JumpTrialsTest {
  private static JumpLength chosen(JumpTrials... trials) {
    return JumpTrials.tuning(List.of(trials), 2).length();
  }

  private static JumpTrials summed(double ofShort, double ofLong) {
    return new JumpTrials(ofShort, ofLong, new double[0][], new double[0][]);
  }

  @Test
  void longJumpsAreChosenOnlyIfAllChainsTogetherGainByThem() {
    assertThat(chosen(summed(2, 5), summed(3, 1))).isEqualTo(JumpLength.LONG);
    assertThat(chosen(summed(2, 5), summed(19, 1))).isEqualTo(JumpLength.SHORT);
    assertThat(chosen(JumpTrials.NONE)).isEqualTo(JumpLength.SHORT);
  }

  /** Metropolis jumps between masses of 4, 2 and 1 are accepted in the ratio of the masses. */
  @Test
  void theWeightsAreTheMassesThatBalanceTheJumps() {
    double[][] attempts = {{0, 8000, 8000}, {8000, 0, 8000}, {8000, 8000, 0}};
    double[][] accepted = {{0, 4000, 2000}, {8000, 0, 4000}, {8000, 8000, 0}};
    assertThat(JumpTrials.tuning(List.of(new JumpTrials(1, 0, attempts, accepted)), 3).weights())
        .containsExactly(new double[] {1, 0.5, 0.25}, within(1e-3));
  }

  @Test
  void aRegionThatNoJumpEnteredKeepsATwentiethOfTheWeight() {
    double[][] attempts = {{0, 500}, {10, 0}};
    double[][] accepted = {{0, 0}, {9, 0}};
    assertThat(JumpTrials.tuning(List.of(new JumpTrials(9, 0, attempts, accepted)), 2).weights())
        .containsExactly(1, 0.05);
  }
}
