package org.chela.mcmc.modes;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.mcmc.algebra.Matrices;
import org.chela.model.DifferentiableFunction;

/**
 * A move from one mode to another that does not cross the low density between them, by
 * nonequilibrium candidate Monte Carlo (Nilmeier, Crooks, Minh and Chodera 2011). Under its own
 * transform each mode is nearly a standard normal, so the same position is plausible under either.
 * Leapfrog steps follow the potential (1 - t) U_from + t U_to as t goes from 0 to 1, which absorbs
 * the remaining difference in shape. The move is accepted with the probability exp(-work).
 */
final class ModeJump {

  /** The rate at which the momentum is partly resampled, so that it stays a standard normal. */
  private static final double FRICTION = 0.5;

  private final ZigguratSampler.NormalizedGaussian normal;
  private final double[] momentum;
  private final double[] fromGradient;
  private final double[] toGradient;

  /** Where the last attempt ended. */
  final double[] position;

  ModeJump(int size, UniformRandomProvider random) {

    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.position = new double[size];
    this.momentum = new double[size];
    this.fromGradient = new double[size];
    this.toGradient = new double[size];
  }

  /**
   * Moves the {@link #position}, and returns exp(-work). The reverse jump must take as many steps,
   * of the same size.
   */
  double attempt(
      double[] start,
      DifferentiableFunction from,
      DifferentiableFunction to,
      double step,
      int steps) {
    System.arraycopy(start, 0, position, 0, position.length);
    double work = -from.evaluate(position, fromGradient);
    double arrival = to.evaluate(position, toGradient);
    Arrays.setAll(momentum, i -> normal.sample());
    double persistence = FastMath.exp(-FRICTION * step);
    double noise = Math.sqrt(1 - persistence * persistence);
    for (int i = 0; i < steps && Double.isFinite(work + arrival); i++) {
      Arrays.setAll(momentum, j -> persistence * momentum[j] + noise * normal.sample());
      work -= Matrices.dot(momentum, momentum) / 2;
      updateMomentum(step / 2, (double) i / steps);
      Matrices.addScaled(position, step, momentum);
      from.evaluate(position, fromGradient);
      arrival = to.evaluate(position, toGradient);
      updateMomentum(step / 2, (i + 1.0) / steps);
      work += Matrices.dot(momentum, momentum) / 2;
    }
    return Double.isNaN(work + arrival) ? 0 : FastMath.exp(-(work + arrival));
  }

  private void updateMomentum(double time, double t) {
    Matrices.addScaled(momentum, -time * (1 - t), fromGradient);
    Matrices.addScaled(momentum, -time * t, toGradient);
  }
}
