package org.chela.mcmc.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.fit.Streams;
import org.chela.gmacs.ReferenceCase;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

class KnifeEdgeMoveTest {
  private final KnifeEdgeMove move =
      new KnifeEdgeMove(
          0,
          1,
          new double[] {5, 10, 15},
          List.of(new Parameter("midpoint", 1, 0, 5, 1), new Parameter("width", 0, -4, 3, 1)));

  /**
   * If the data fix t = 2 and both logarithms have flat priors, the width's density is 1/(5 + 2w),
   * from its bound to 1. Its mean is the integral of w/(5 + 2w) over that of 1/(5 + 2w).
   */
  @Test
  void theWidthFollowsItsClosedFormWhileTheCurveKeepsItsValueAtTheClass() {
    UniformRandomProvider random = Streams.of(1, "test", 0);
    double[] point = {Math.log(5.2), Math.log(0.1)};
    int iterations = 200_000;
    double sum = 0;
    for (int i = 0; i < iterations; i++) {
      double[] proposal = move.propose(point, random);
      if (random.nextDouble() < Math.exp(move.logHastingsRatio(point, proposal))) {
        point = proposal;
      }
      sum += Math.exp(point[1]);
    }
    double least = Math.exp(-4);
    double mean = (1 - least) / Math.log(7 / (5 + 2 * least)) - 2.5;
    assertThat(sum / iterations).isCloseTo(mean, within(0.003));
    assertThat((Math.exp(point[0]) - 5) / Math.exp(point[1])).isCloseTo(2, within(1e-6));
  }

  @Test
  void aGentleCurveIsLeftAloneAndNoMoveChangesTheNearestClass() {
    assertThat(move.appliesAt(new double[] {Math.log(9), Math.log(1.1)})).isFalse();
    double[] steep = {Math.log(9), Math.log(0.2)};
    assertThat(move.appliesAt(steep)).isTrue();
    assertThat(move.logHastingsRatio(steep, new double[] {Math.log(6), Math.log(0.8)}))
        .isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void snowCrabsPotRetentionHasAMove() {
    RecordedModel model = ReferenceCase.of("snow-2025").atPoint();
    assertThat(KnifeEdgeMove.of(model))
        .map(each -> model.estimated().get(each.width()).name())
        .allMatch(name -> name.contains("width"))
        .anyMatch(name -> name.startsWith("log_retention[Pot_Fishery,male"));
  }
}
