package org.chela.nortonsound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.chela.model.RecordedModel;
import org.chela.nortonsound.spec.Stock;
import org.chela.testing.BoxPoints;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Anywhere within the bounds, a likelihood term is above its mathematical floor or is undefined.
 */
class LikelihoodFloorTest {
  /** A deviance or a sum of squares is 0 at an exact fit. CPUE has its ln variance then. */
  @ParameterizedTest
  @ValueSource(strings = {"21.0", "23.0"})
  void noTermFallsBelowItsValueAtAnExactFit(String configuration) {
    RecordedModel model = Inputs.printed("configuration", configuration);
    double cpue =
        ((NortonSoundModel) model.model())
            .stock().indices().stream()
                .filter(index -> index.measure() == Stock.Measure.CPUE)
                .mapToDouble(index -> StrictMath.log(StrictMath.log1p(index.cv() * index.cv())) / 2)
                .sum();
    int defined = 0;
    for (double[] point : BoxPoints.of(model, 400)) {
      Map<String, Double> terms = model.components().named(point);
      terms.forEach(
          (name, term) -> assertThat(term < (name.equals("cpue") ? cpue : 0)).as(name).isFalse());
      defined += terms.values().stream().allMatch(Double::isFinite) ? 1 : 0;
    }
    assertThat(defined).isGreaterThan(40);
  }
}
