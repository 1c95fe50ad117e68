package org.chela.mcmc.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.chela.mcmc.modes.JumpLength;
import org.junit.jupiter.api.Test;

class JumpTrialsTest {
  @Test
  void longJumpsAreChosenOnlyIfAllChainsTogetherGainByThem() {
    JumpTrials forLong = new JumpTrials(2, 5);
    assertThat(JumpTrials.better(List.of(forLong, new JumpTrials(3, 1))))
        .isEqualTo(JumpLength.LONG);
    assertThat(JumpTrials.better(List.of(forLong, new JumpTrials(9, 1))))
        .isEqualTo(JumpLength.SHORT);
    assertThat(JumpTrials.better(List.of(JumpTrials.NONE))).isEqualTo(JumpLength.SHORT);
  }
}
