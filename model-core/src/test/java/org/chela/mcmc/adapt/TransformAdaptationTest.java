package org.chela.mcmc.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.fit.Formula;
import org.chela.fit.Streams;
import org.chela.mcmc.Shapes;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.transform.MultiquadricBasis;
import org.chela.mcmc.transform.Reparameterisation;
import org.chela.mcmc.transform.TransformedDensity;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

/** Whatever warm-up learns must leave the posterior as it is. */
class TransformAdaptationTest {
  /** It declares half of its ridge, and a false one against a bound. */
  private static final RecordedModel MODEL =
      Formula.withRidges(
          Shapes.ridge(), p -> Map.of("c", p[0].squared().times(0.5), "d", p[1].times(0.2)));

  private static final Reparameterisation ADAPTED = Shapes.adaptedTransform(MODEL, 1000);

  private final TransformedDensity density = new TransformedDensity(MODEL, ADAPTED);
  private final UniformRandomProvider random = Streams.of(1, "test", 0);

  @Test
  void warmupFindsThePairThatPredictsTheRidge() {
    assertThat(ADAPTED.shifts().get(0).predictors()).containsExactlyInAnyOrder(0, 1);
    assertThat(ADAPTED.shifts()).anyMatch(shift -> shift.predictors().length == 1);
  }

  @Test
  void theDensityIsThePosteriorTimesTheJacobian() {
    double constant = unexplained(position());
    for (int trial = 0; trial < 20; trial++) {
      assertThat(unexplained(position())).isCloseTo(constant, within(1e-4));
    }
  }

  @Test
  void theGradientMatchesDifferencesAndTheMapInverts() {
    for (int trial = 0; trial < 20; trial++) {
      double[] position = position();
      double[] gradient = new double[5];
      density.evaluate(position, gradient);
      double[][] slopes =
          differences(position, z -> new double[] {density.evaluate(z, new double[5])});
      assertThat(gradient).containsExactly(Matrices.transpose(slopes)[0], within(1e-3));
      assertThat(ADAPTED.position(MODEL, parameters(position)))
          .containsExactly(position, within(1e-6));
    }
  }

  /** Any draws that span the space will do, since the gradients tell the rest. */
  @Test
  void theMetricOfANormalDensityIsItsCovariance() {
    double[][] covariance = {{4, 1.9}, {1.9, 1}};
    double[][] draws = new double[4000][];
    for (int t = 0; t < draws.length; t++) {
      draws[t] = random.doubles(2, -50, 50).toArray();
    }
    WarmupDraws sample =
        new WarmupDraws(draws, Matrices.times(draws, Matrices.inverse(covariance)));
    double[][] found =
        Matrices.gram(
            MetricAdaptation.fitted(MetricAdaptation.covariance(sample), sample).columns());
    assertThat(found[0]).containsExactly(covariance[0], within(0.01));
    assertThat(found[1]).containsExactly(covariance[1], within(0.01));
  }

  /** Uniform draws could be a plateau that the chains have yet to cross. */
  @Test
  void aStretchDoesNotSqueezeWhatLiesBeyondTheDraws() {
    double[] stretch = QuantileMatching.stretch(random.doubles(2000, -1.732, 1.732).toArray());
    for (double far : new double[] {-8, 8}) {
      MultiquadricBasis basis = new MultiquadricBasis(QuantileMatching.KNOTS).set(0, far).update();
      assertThat(1 + Matrices.dot(stretch, basis.slopes(0))).isGreaterThan(0.95);
    }
  }

  @Test
  void stuckChainsLeaveATransformThatStillWorks() {
    double[] at = position();
    WarmupDraws one =
        new WarmupDraws(
            new double[][] {density.parameters(at)},
            new double[][] {density.objectiveGradient(at)});
    WarmupDraws stuck = WarmupDraws.joined(Collections.nCopies(500, one));
    assertThat(
            TransformAdaptation.adapted(MODEL, ADAPTED, stuck, false)
                .position(MODEL, stuck.positions()[0]))
        .doesNotContain(Double.NaN);
  }

  private double unexplained(double[] position) {
    double[][] jacobian = differences(position, this::parameters);
    double volume = new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant();
    return density.evaluate(position, new double[5])
        - MODEL.objective().evaluate(parameters(position), new double[5])
        + Math.log(volume);
  }

  private double[] parameters(double[] position) {
    return density.parameters(position);
  }

  private double[] position() {
    return random.doubles(5, -1, 1).toArray();
  }

  private static double[][] differences(double[] at, UnaryOperator<double[]> function) {
    double[][] rows = new double[at.length][];
    for (int i = 0; i < at.length; i++) {
      for (double step : new double[] {1e-5, -1e-5}) {
        double[] moved = at.clone();
        moved[i] += step;
        double[] value = function.apply(moved);
        rows[i] = step > 0 ? new double[value.length] : rows[i];
        Matrices.addScaled(rows[i], 0.5 / step, value);
      }
    }
    return rows;
  }
}
