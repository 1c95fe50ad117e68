package org.chela.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.fit.Formula.free;

import java.util.Optional;
import org.chela.autodiff.Scalar;
import org.chela.fit.optimiser.Box;
import org.chela.gmacs.ReferenceCase;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

class ProfileSearchTest {
  /**
   * The valley follows y = x^2, and its floor has the slope k (x + 2) x (x - 1). The search starts
   * from the minimum at x = 1, which a pass of height 5k/12 divides from a lower one at x = -2.
   */
  private static Optional<double[]> searched(double k) {
    RecordedModel model =
        Formula.of(
            p -> {
              Scalar square = p[0].squared();
              Scalar floor = square.times(square.dividedBy(4).plus(p[0].dividedBy(3)).minus(1));
              return floor.times(k).plus(p[1].minus(square).times(20).squared());
            },
            free("x", 1),
            free("y", 1));
    Box box = Box.of(model.estimated());
    Fitter.FitWithHessian upper = new Fitter().refine(model, box, model.start());
    return new ProfileSearch(upper, model.objective(), box, () -> {}).lowest(0, 1, point -> true);
  }

  @Test
  void followsACurvedValleyOverALowPass() {
    assertThat(searched(12).orElseThrow()).containsExactly(new double[] {-2, 4}, within(1e-3));
  }

  @Test
  void givesUpBeforeAHighPass() {
    assertThat(searched(120)).isEmpty();
  }

  /** Random moves miss this optimum in all 20 runs of seed 7. GMACS confirms its objective. */
  @Test
  void findsNortonSoundsLowerOptimum() {
    RecordedModel model = new RecordedModel(ReferenceCase.of("nsrkc-2024").model());
    int width =
        model.estimated().stream()
            .map(Parameter::name)
            .toList()
            .indexOf("log_retention[Winter_Com,male,width,2008]");
    Jitter.Run run = Jitter.DEFAULT.run(new Fitter(), model, 7, width % 20 + 1);
    assertThat(run.estimate().fit().objective()).isCloseTo(4180.590, within(1e-3));
  }
}
