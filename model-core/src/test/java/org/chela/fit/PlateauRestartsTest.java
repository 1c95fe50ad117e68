package org.chela.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.fit.Formula.free;

import org.chela.autodiff.Scalar;
import org.chela.fit.optimiser.Box;
import org.chela.gmacs.ReferenceCase;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

class PlateauRestartsTest {
  /** A valley of this depth at x = 5, and a slope of 0.001 that leads from -5 to the bound. */
  private static RecordedModel valleyBeyondPlateau(double depth) {
    return Formula.of(x -> x[0].times(0.001).minus(bell(x[0]).times(depth)), free("x", -5));
  }

  private static Scalar bell(Scalar x) {
    return x.minus(5).squared().times(-0.5).exp();
  }

  private static Fit firstDescent(RecordedModel model) {
    return new Fitter().fit(model, Box.of(model.estimated()), model.start()).fit();
  }

  @Test
  void aFitCrossesAPlateauToADeepValley() {
    RecordedModel model = valleyBeyondPlateau(20);
    assertThat(firstDescent(model).point()).containsExactly(-10);
    Fit fit = new Fitter().fit(model);
    assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
    assertThat(fit.point()[0]).isCloseTo(5 - 0.001 / 20, within(1e-6));
  }

  @Test
  void aSmallGainLeavesTheFitExactlyAsItWas() {
    RecordedModel model = valleyBeyondPlateau(2);
    assertThat(new Fitter().fit(model)).usingRecursiveComparison().isEqualTo(firstDescent(model));
  }

  /** The floor of this valley is a kink, where no gradient is small. */
  @Test
  void aFitSaysThatItMayBeOnAPlateauIfItFindsNoMinimumBelow() {
    RecordedModel model =
        Formula.of(
            x -> {
              Scalar distance = x[0].minus(Math.PI).max(x[0].minus(Math.PI).times(-2));
              return x[0].times(0.001).minus(distance.negated().exp().times(20));
            },
            free("x", -5));
    Fit fit = new Fitter().fit(model);
    assertThat(fit.converged()).isFalse();
    assertThat(fit.cause()).startsWith("the fit may be on a plateau in x:");
  }

  /** The expected optimum is the one that a start at the full fit's estimates reaches. */
  @Test
  void stMatthewsSixthPeelFreesThePotSurveysSelectivity() {
    RecordedModel model = new RecordedModel(ReferenceCase.of("smbkc-2024").model().peel(6));
    Estimate estimate = Estimate.of(model, new Fitter().fit(model));
    assertThat(estimate.fit().status()).isEqualTo(Fit.Status.CONVERGED);
    assertThat(estimate.fit().objective()).isCloseTo(-375.929, within(5e-4));
    assertThat(estimate.quantity("ofl")).isCloseTo(38.66, within(5e-3));
  }
}
