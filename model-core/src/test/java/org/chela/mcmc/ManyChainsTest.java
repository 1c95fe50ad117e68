package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.mcmc.Shapes.NO_POLL;
import static org.chela.mcmc.Shapes.assertQuantile;

import java.util.Arrays;
import java.util.List;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

/** Many short chains that share their warm-up. */
class ManyChainsTest {
  private final RecordedModel ridge = Shapes.ridge();

  private Sampler sampler(int chains, int warmup, int draws) {
    return new Sampler(ridge, new SamplerSettings(chains, warmup, draws, draws, 400, 0.8, 10));
  }

  private int iterations(int chains, int warmup) {
    List<Integer> stages = sampler(chains, warmup, 1).stages();
    // Stored runs find their last stage by its number.
    assertThat(stages).hasSameSizeAs(sampler(1, warmup, 1).stages());
    return stages.stream().reduce(0, Integer::sum);
  }

  @Test
  void furtherChainsShareTheWarmUpOfFour() {
    assertThat(iterations(2, 2000)).isEqualTo(2000);
    assertThat(iterations(4, 2000)).isEqualTo(2000);
    assertThat(iterations(16, 2000)).isEqualTo(500);
    assertThat(iterations(64, 2000)).isEqualTo(250);
    assertThat(iterations(64, 8000)).isEqualTo(500);
    assertThat(iterations(64, 120)).isEqualTo(120);
  }

  @Test
  void sixtyFourShortChainsGiveTheClosedFormQuantiles() {
    Sample sample = sampler(64, 2000, 250).run(List.of(ridge.start()), 1, 1, NO_POLL);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    assertQuantile(sample.column("a"), 0.05, -1.644854);
    assertQuantile(sample.column("b"), 0.95, 1.644854);
    assertQuantile(sample.column("d"), 0.5, Math.log(2));
    assertQuantile(sample.column("e"), 0.25, 2.5);
  }

  @Test
  void aSuperchainStartsAtOnePointWithSeparateRandomNumbers() {
    Sampler.State state = sampler(16, 100, 1).start(List.of(ridge.start()), 1, 1, NO_POLL);
    List<Chain> chains = state.chains();
    assertThat(Tuning.fromBytes(state.tuning().toBytes()).shared.superchains()).isEqualTo(8);
    assertThat(chains.get(9).state.position()).isEqualTo(chains.get(1).state.position());
    assertThat(chains.stream().map(each -> Arrays.toString(each.state.position())).distinct())
        .hasSize(8);
    assertThat(chains.stream().map(each -> each.state.random().nextLong()).distinct()).hasSize(16);
  }

  @Test
  void theThreadsThatPoolChangeNoBit() {
    Sampler sampler = sampler(16, 1000, 20);
    assertThat(sampler.run(List.of(ridge.start()), 1, 3, NO_POLL).draws())
        .isDeepEqualTo(sampler.run(List.of(ridge.start()), 1, 1, NO_POLL).draws());
  }
}
