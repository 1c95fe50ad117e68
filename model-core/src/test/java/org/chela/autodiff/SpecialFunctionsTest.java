package org.chela.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

/** Expected values come from the JDK's StrictMath and from Commons Math. */
class SpecialFunctionsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void expAndLogAreWithinFourUnitsInTheLastPlace() {
    Random random = new Random(3);
    for (int i = 0; i < 20_000; i++) {
      double x = random.nextGaussian() * (i % 2 == 0 ? 1 : 150);
      double exp = StrictMath.exp(x);
      assertThat(LaneArithmetic.exp(x)).isCloseTo(exp, within(4 * Math.ulp(exp)));
      double log = StrictMath.log(exp);
      assertThat(LaneArithmetic.log(exp)).isCloseTo(log, within(4 * Math.ulp(log)));
    }
  }

  @Test
  void limitsAndUndefinedArgumentsInBothKernelSets() {
    double[] x = {-INFINITY, -800, 0, 800, INFINITY, Double.NaN};
    for (Kernels kernels : List.of(Kernels.fastest(), ScalarKernels.INSTANCE)) {
      assertThat(replay(Vector::exp, x, kernels))
          .containsExactly(0.0, 0.0, 1.0, INFINITY, INFINITY, Double.NaN);
      assertThat(replay(Vector::log, x, kernels))
          .containsExactly(
              Double.NaN, Double.NaN, -INFINITY, LaneArithmetic.log(800), INFINITY, Double.NaN);
    }
  }

  @Test
  void meanDecayKeepsItsDigitsForSmallRates() {
    for (double z = 1e-14; z < 100; z *= 1.7) {
      assertThat(Scalar.of(z).meanDecay().value())
          .isCloseTo(-StrictMath.expm1(-z) / z, within(1e-14));
    }
  }

  @Test
  void logGamma() {
    for (double x = 1e-9; x < 1e7; x *= 1.9) {
      double expected = Gamma.logGamma(x);
      assertThat(Scalar.of(x).logGamma().value())
          .isCloseTo(expected, within(2e-14 * Math.max(1, Math.abs(expected))));
    }
  }

  @Test
  void logGammaOfANegativeCountIsUndefined() {
    assertThat(Vector.of(0, -0.5, -1.5, -3.5).logGamma().values()).containsOnly(Double.NaN);
  }

  @Test
  void incompleteGammaOnBothSidesOfItsMode() {
    for (double shape : new double[] {0.05, 1, 2, 7.3, 60, 900, 5000}) {
      for (double ratio = 0.02; ratio < 60; ratio *= 1.13) {
        double z = shape * ratio;
        assertThat(Vector.of(z).incompleteGamma(Scalar.of(shape)).get(0).value())
            .isCloseTo(Gamma.regularizedGammaP(shape, z), within(1e-11));
      }
    }
  }

  @Test
  void incompleteGammaSlopeAtAWholeShapeWhereTheFractionEnds() {
    Graph graph = new Graph();
    Scalar[] shape = graph.inputs(1);
    Scalar value = Vector.of(3.5).incompleteGamma(shape[0]).get(0);
    double[] slope = new double[1];
    graph.compile(shape, graph.gradient(value, shape)).newReplay().run(new double[] {2}, slope);
    double difference =
        Gamma.regularizedGammaP(2 + 1e-5, 3.5) - Gamma.regularizedGammaP(2 - 1e-5, 3.5);
    assertThat(slope[0]).isCloseTo(difference / 2e-5, within(1e-9));
  }

  private static Double[] replay(UnaryOperator<Vector> function, double[] x, Kernels kernels) {
    Graph graph = new Graph();
    Scalar[] inputs = graph.inputs(x.length);
    Scalar[] outputs = function.apply(Vector.of(List.of(inputs))).elements().toArray(new Scalar[0]);
    double[] result = new double[x.length];
    graph.compile(new Scalar[0], inputs, outputs, kernels).newReplay().run(x, result);
    return Arrays.stream(result).boxed().toArray(Double[]::new);
  }
}
