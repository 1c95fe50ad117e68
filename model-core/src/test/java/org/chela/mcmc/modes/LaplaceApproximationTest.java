package org.chela.mcmc.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.chela.fit.Formula;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

class LaplaceApproximationTest {
  /** The integrals are 1/5 from the bound, 7 along the flat parameter, and sqrt(2 pi) 0.1. */
  @Test
  void theLaplaceMassHoldsOnABoundAndInAFlatDirection() {
    RecordedModel model =
        Formula.of(
            p ->
                p[0].times(5)
                    .plus(p[2].dividedBy(0.1).squared().times(0.5))
                    .plus(p[1].times(1e-12)),
            new Parameter("pressed", 0, 0, 30, 1),
            new Parameter("flat", 2, 2, 9, 1),
            Formula.free("normal", 0));
    assertThat(LaplaceApproximation.at(model, model.start(), 1, () -> {}).orElseThrow().logMass())
        .isCloseTo(Math.log(7.0 / 5 * Math.sqrt(2 * Math.PI) * 0.1), within(0.1));
  }
}
