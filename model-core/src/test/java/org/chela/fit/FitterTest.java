package org.chela.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chela.fit.Formula.free;

import java.util.concurrent.CancellationException;
import org.chela.autodiff.Scalar;
import org.chela.fit.Fit.Status;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

/** Expected values are closed forms. */
class FitterTest {
  private final Fitter fitter = new Fitter();

  private static Scalar rosenbrock(Scalar[] x) {
    return x[1].minus(x[0].squared()).squared().times(100).plus(x[0].minus(1).squared());
  }

  private static RecordedModel valley() {
    return Formula.of(FitterTest::rosenbrock, free("x", -1.2), free("y", 1).withPhase(2));
  }

  @Test
  void findsTheMinimumAndItsCovariance() {
    Fit fit = fitter.fit(valley());
    assertThat(fit.status()).isEqualTo(Status.CONVERGED);
    assertThat(fit.point()).containsExactly(new double[] {1, 1}, within(1e-6));
    // The inverse of [802, -400; -400, 200] is [0.5, 1; 1, 2.005].
    Uncertainty uncertainty = fitter.uncertainty(valley(), fit.point());
    assertThat(uncertainty.parameterErrors())
        .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(2.005)}, within(1e-5));
    assertThat(uncertainty.quantityErrors().get("ofl")).isCloseTo(Math.sqrt(4.505), within(1e-5));
  }

  @Test
  void holdsAParameterOnItsBound() {
    RecordedModel model =
        Formula.of(FitterTest::rosenbrock, new Parameter("x", 0, -1, 0.5, 1), free("y", 1));
    Fit fit = fitter.fit(model);
    assertThat(fit.status()).isEqualTo(Status.CONVERGED);
    assertThat(fit.onBound()).containsExactly("x");
    assertThat(fit.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-8));
    double[] errors = fitter.uncertainty(model, fit.point()).parameterErrors();
    assertThat(errors[0]).isNaN();
    assertThat(errors[1]).isCloseTo(Math.sqrt(1 / 200.0), within(1e-8));
  }

  @Test
  void namesAFlatDirectionAndKeepsTheErrorsThatExist() {
    RecordedModel model =
        Formula.of(
            x -> x[0].plus(x[1]).minus(1).squared().plus(x[2].squared()),
            free("a", 2),
            free("b", 3),
            free("c", 1));
    Fit fit = fitter.fit(model);
    assertThat(fit.status()).isEqualTo(Status.FLAT);
    assertThat(fit.cause())
        .isEqualTo("the objective does not determine a, b; consider a fixed value or a prior");
    Uncertainty uncertainty = fitter.uncertainty(model, fit.point());
    assertThat(uncertainty.quantityErrors().get("first")).isNaN();
    assertThat(uncertainty.quantityErrors().get("ofl")).isCloseTo(1, within(1e-8));
  }

  @Test
  void leavesASaddle() {
    RecordedModel model =
        Formula.of(
            x -> x[0].squared().minus(1).squared().plus(x[1].squared()),
            free("a", 0),
            free("b", 0));
    assertThat(fitter.judge(model, model.start()).cause())
        .contains("curves down along a; try other starting values");
    assertThat(fitter.fit(model).objective()).isCloseTo(0, within(1e-12));
  }

  @Test
  void leavesASaddleOnABound() {
    RecordedModel model =
        Formula.of(x -> x[0].squared().minus(1).squared(), new Parameter("sd", 0, 0, 5, 1));
    assertThat(fitter.fit(model).point()[0]).isCloseTo(1, within(1e-6));
  }

  @Test
  void reportsAnUndefinedStartAndAvoidsUndefinedPoints() {
    RecordedModel model = Formula.of(x -> x[0].times(1000).minus(x[0].log()), free("a", -1));
    assertThat(fitter.fit(model).status()).isEqualTo(Status.UNDEFINED);
    assertThat(fitter.fit(model).cause()).contains("in formula; check the starting values");
    Fit fit = fitter.fit(model, new double[] {5});
    assertThat(fit.point()[0]).isCloseTo(1e-3, within(1e-10));
    assertThat(fitter.uncertainty(model, fit.point()).parameterErrors()[0])
        .isCloseTo(1e-3, within(1e-7));
  }

  @Test
  void aKinkIsNotConverged() {
    Fit fit = fitter.fit(Formula.of(x -> x[0].squared().minus(2).abs(), free("a", 1)));
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(fit.cause()).contains("steepest in a; try other starting values");
  }

  @Test
  void fitsAModelWithNothingToEstimate() {
    RecordedModel model = Formula.of(x -> x[0].squared(), free("a", 3).withPhase(-1));
    Fit fit = fitter.fit(model);
    assertThat(fit.status()).isEqualTo(Status.CONVERGED);
    assertThat(fit.objective()).isEqualTo(9);
    assertThat(fitter.uncertainty(model, fit.point()).quantityErrors()).containsEntry("ofl", 0.0);
  }

  @Test
  void minimisesWithoutBounds() {
    Minimiser.Minimum minimum =
        Minimiser.minimise(valley().objective(), new double[] {-30, 50}, () -> {});
    assertThat(minimum.position()).containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Test
  void threadsDoNotChangeTheHessian() {
    double[] point = {0.3, 0.7};
    double[][] hessian = Hessian.of(valley()::objective, point, 1, () -> {});
    assertThat(hessian[0]).containsExactly(new double[] {-170, -120}, within(1e-6));
    assertThat(Hessian.of(valley()::objective, point, 2, () -> {})).isDeepEqualTo(hessian);
  }

  @Test
  void canBeCancelled() {
    Fitter cancelled =
        new Fitter(
            2,
            () -> {
              throw new CancellationException();
            });
    assertThatThrownBy(() -> cancelled.fit(valley())).isInstanceOf(CancellationException.class);
  }
}
