package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.diagnostics.Mixing;
import org.chela.fit.Formula;
import org.chela.mcmc.transform.Reparameterisation;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/** Awkward densities whose quantiles are known in closed form. */
public final class Shapes {
  static final Runnable NO_POLL = () -> {};

  /** The effective draws that the sampler must make on these densities, for each draw. */
  private static final double EFFECTIVE_FRACTION = 0.1;

  private Shapes() {}

  /**
   * a and b are standard normal; c lies within 0.05 of a^2/2 + ab; d is exponential from its lower
   * bound; e is uniform.
   */
  public static RecordedModel ridge() {
    return Formula.of(
        p -> {
          Scalar off = p[2].minus(p[0].squared().times(0.5)).minus(p[0].times(p[1]));
          return Scalar.sum(List.of(p[0].squared(), p[1].squared(), off.dividedBy(0.05).squared()))
              .times(0.5)
              .plus(p[3]);
        },
        Formula.free("a", 0),
        Formula.free("b", 0),
        new Parameter("c", 0, -60, 60, 1),
        new Parameter("d", 0, 0, 50, 1),
        new Parameter("e", 3, 2, 4, 1));
  }

  static Sample sample(RecordedModel model, int warmup, int draws) {
    return new Sampler(model, SamplerSettings.DEFAULT.withLength(warmup, draws))
        .run(List.of(model.start()), 1, 1, NO_POLL);
  }

  /** The transform with which a warm-up of so many iterations ends. */
  public static Reparameterisation adaptedTransform(RecordedModel model, int warmup) {
    return sample(model, warmup, 1).state().tuning().shared.modes().get(0).transform();
  }

  /**
   * Holds the share of draws below a true quantile to its probability, within four binomial
   * standard errors of a sample of {@link #EFFECTIVE_FRACTION} of the draws. That tolerance does
   * not depend on their values, so a sampler that mixes badly cannot widen it. The Monte Carlo
   * error that users are given must also cover the truth, within four errors: a false alarm about 1
   * time in 15,000.
   */
  static void assertQuantile(double[][] chains, double probability, double expected) {
    double[] draws = Stream.of(chains).flatMapToDouble(Arrays::stream).toArray();
    double below = (double) Arrays.stream(draws).filter(x -> x < expected).count() / draws.length;
    double error = Math.sqrt(probability * (1 - probability) / (EFFECTIVE_FRACTION * draws.length));
    assertThat(below).as("share below %s", expected).isCloseTo(probability, within(4 * error));
    assertThat(Mixing.quantile(chains, probability))
        .isCloseTo(expected, within(4 * Mixing.quantileError(chains, probability)));
  }
}
