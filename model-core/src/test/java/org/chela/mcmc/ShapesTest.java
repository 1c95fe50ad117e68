package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chela.diagnostics.Mixing;
import org.junit.jupiter.api.Test;

class ShapesTest {
  /** Each chain drifts from 0 to 1, so its Monte Carlo error is large enough to excuse a bias. */
  @Test
  void poorMixingDoesNotExcuseAWrongQuantile() {
    double[][] drifting = new double[4][];
    Arrays.setAll(
        drifting, chain -> IntStream.range(0, 2000).mapToDouble(i -> i / 2000.0).toArray());
    assertThat(4 * Mixing.quantileError(drifting, 0.5)).isGreaterThan(0.2);
    assertThatThrownBy(() -> Shapes.assertQuantile(drifting, 0.5, 0.7))
        .hasMessageContaining("share below 0.7");
  }
}
