package org.chela.mcmc.hmc;

import java.util.function.Predicate;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.mcmc.algebra.Matrices;
import org.chela.model.DifferentiableFunction;

/**
 * The NUTS transition, with a step size that shortens where the density's curvature is high. With
 * one fixed step size a chain avoids such regions if warm-up did not see them, and can look
 * converged without them.
 *
 * <p>Each iteration draws its step size below a limit that depends on the position alone. A
 * Metropolis test on the density of that step size at both ends keeps the posterior exact, as in
 * Gibbs self-tuning (Bou-Rabee, Carpenter and Marsden 2024).
 */
public final class SelfTuningNuts {
  /** The highest limit on the tree depth that may be asked for. */
  public static final int MAX_TREE_DEPTH = 15;

  /**
   * The leapfrog is stable while the step size times the highest frequency is below 2. This leaves
   * a margin of a tenth.
   */
  private static final double STABILITY_LIMIT = 1.8;

  /** The k of the step size's density, k step^(k - 1) / limit^k. */
  private static final double STEP_EXPONENT = 3;

  /** The limit never falls below this fraction of the adapted step size. */
  private static final double MIN_STEP_FRACTION = 1.0 / 64;

  /** Each costs one gradient. The estimate may be rough, since it affects only the speed. */
  private static final int POWER_ITERATIONS = 3;

  /** The length of the finite difference that gives a product of the Hessian and a vector. */
  private static final double DIFFERENCE_STEP = 1e-4;

  private final PhasePoint point;
  private final DifferentiableFunction density;
  private final Predicate<double[]> allowed;
  private final UniformRandomProvider random;
  private final Nuts nuts;
  private final PhasePoint proposal;
  private final PhasePoint probe;

  /** The highest frequency at the current point. */
  private double frequency;

  /** Starts at a position. A move to a position that is not {@code allowed} is rejected. */
  public SelfTuningNuts(
      DifferentiableFunction density,
      Predicate<double[]> allowed,
      double[] position,
      UniformRandomProvider random) {
    this.density = density;
    this.allowed = allowed;
    this.random = random;
    this.nuts = new Nuts(density, random);
    this.point = new PhasePoint(position.length);
    this.proposal = new PhasePoint(position.length);
    this.probe = new PhasePoint(position.length);
    point.moveTo(position, density);
    this.frequency = highestFrequency(point);
  }

  /** Makes one transition, with a step size of at most {@code maxStep}. */
  public TransitionStatistics advance(double maxStep, int maxDepth) {
    double limit = limit(maxStep, frequency);
    double step = limit * FastMath.pow(1 - random.nextDouble(), 1 / STEP_EXPONENT);
    proposal.copy(point);
    Nuts.TrajectoryStatistics trajectory = nuts.advance(proposal, step, maxDepth);
    double proposed = highestFrequency(proposal);
    double newLimit = limit(maxStep, proposed);
    double stepAcceptance =
        step > newLimit ? 0 : Math.min(1, FastMath.pow(limit / newLimit, STEP_EXPONENT));
    boolean moves = random.nextDouble() < stepAcceptance && allowed.test(proposal.position);
    if (moves) {
      point.copy(proposal);
      frequency = proposed;
    }
    return new TransitionStatistics(
        trajectory.acceptance() * stepAcceptance,
        step,
        trajectory.depth(),
        trajectory.gradients() + POWER_ITERATIONS,
        trajectory.divergent(),
        moves ? proposal.energy : trajectory.initialEnergy());
  }

  /** The current position, which the next transition overwrites. */
  public double[] position() {
    return point.position;
  }

  /** Minus the log density at the current position. */
  public double potential() {
    return point.potential;
  }

  private static double limit(double maxStep, double frequency) {
    return frequency * maxStep > STABILITY_LIMIT
        ? Math.max(STABILITY_LIMIT / frequency, MIN_STEP_FRACTION * maxStep)
        : maxStep;
  }

  /**
   * Estimates the square root of the Hessian's largest eigenvalue, by power iteration from the
   * gradient. Where the density is flat or undefined nearby the result is NaN, which sets no limit.
   */
  private double highestFrequency(PhasePoint at) {
    double[] direction = probe.gradient;
    System.arraycopy(at.gradient, 0, direction, 0, direction.length);
    for (int i = 0; i < POWER_ITERATIONS; i++) {
      System.arraycopy(at.position, 0, probe.position, 0, direction.length);
      Matrices.addScaled(probe.position, DIFFERENCE_STEP / norm(direction), direction);
      if (!Double.isFinite(norm(probe.position) + density.evaluate(probe.position, direction))) {
        return Double.NaN;
      }
      Matrices.addScaled(direction, -1, at.gradient);
    }
    return Math.sqrt(norm(direction) / DIFFERENCE_STEP);
  }

  private static double norm(double[] vector) {
    return Math.sqrt(Matrices.dot(vector, vector));
  }
}
