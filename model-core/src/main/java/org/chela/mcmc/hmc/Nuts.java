package org.chela.mcmc.hmc;

import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.mcmc.algebra.Matrices;
import org.chela.model.DifferentiableFunction;

/** The multinomial no-U-turn sampler (Betancourt 2017) with a unit metric. */
final class Nuts {
  /** An energy error beyond this is a divergence, as in Stan. */
  private static final double MAX_ENERGY_ERROR = 1000;

  /**
   * The diagnostics of one trajectory.
   *
   * @param acceptance the mean Metropolis probability of its steps, each before any subdivision
   */
  record TrajectoryStatistics(
      double acceptance, int depth, int gradients, boolean divergent, double initialEnergy) {}

  /**
   * Consecutive points of a trajectory. First and last refer to the order in which it was built.
   */
  private static final class Subtree {
    final PhasePoint proposal;
    final double[] firstMomentum;
    final double[] lastMomentum;
    final double[] momentumSum;
    double logWeight;

    Subtree(int size) {
      proposal = new PhasePoint(size);
      firstMomentum = new double[size];
      lastMomentum = new double[size];
      momentumSum = new double[size];
    }

    void reset(PhasePoint point, double weight) {
      proposal.copy(point);
      System.arraycopy(point.momentum, 0, firstMomentum, 0, firstMomentum.length);
      System.arraycopy(point.momentum, 0, lastMomentum, 0, firstMomentum.length);
      System.arraycopy(point.momentum, 0, momentumSum, 0, firstMomentum.length);
      logWeight = weight;
    }

    /**
     * Appends a subtree. Returns false if there is a U-turn across the two together, or across
     * either of them with the adjacent point of the other.
     */
    boolean join(Subtree next) {
      boolean noUTurn =
          hasNoUTurn(firstMomentum, next.firstMomentum, momentumSum, next.firstMomentum)
              && hasNoUTurn(lastMomentum, next.lastMomentum, lastMomentum, next.momentumSum)
              && hasNoUTurn(firstMomentum, next.lastMomentum, momentumSum, next.momentumSum);
      Matrices.addScaled(momentumSum, 1, next.momentumSum);
      System.arraycopy(next.lastMomentum, 0, lastMomentum, 0, lastMomentum.length);
      double larger = Math.max(logWeight, next.logWeight);
      logWeight = larger + FastMath.log(1 + FastMath.exp(-Math.abs(logWeight - next.logWeight)));
      return noUTurn;
    }

    private static boolean hasNoUTurn(double[] first, double[] last, double[] sum, double[] more) {
      double atFirst = 0;
      double atLast = 0;
      for (int i = 0; i < first.length; i++) {
        double total = sum[i] + more[i];
        atFirst += first[i] * total;
        atLast += last[i] * total;
      }
      return atFirst > 0 && atLast > 0;
    }
  }

  private final Integrator integrator;
  private final UniformRandomProvider random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final PhasePoint earliest;
  private final PhasePoint latest;
  private final Subtree whole;
  private final Subtree extension;

  /** Working space for the second half of a subtree, indexed by the depth of that half. */
  private final Subtree[] halves;

  private double initialEnergy;
  private double acceptanceSum;
  private int steps;
  private boolean divergent;

  Nuts(DifferentiableFunction density, UniformRandomProvider random) {
    int size = density.dimension();
    this.integrator = new Integrator(density);
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.earliest = new PhasePoint(size);
    this.latest = new PhasePoint(size);
    this.whole = new Subtree(size);
    this.extension = new Subtree(size);
    this.halves = new Subtree[SelfTuningNuts.MAX_TREE_DEPTH];
    for (int depth = 0; depth < halves.length; depth++) {
      halves[depth] = new Subtree(size);
    }
  }

  /** Replaces the point by the next draw. */
  TrajectoryStatistics advance(PhasePoint point, double stepSize, int maxDepth) {
    long gradientsBefore = integrator.gradients;
    begin(point);
    int depth = 0;
    boolean noUTurn = true;
    while (noUTurn && depth < maxDepth) {
      boolean forward = random.nextBoolean();
      PhasePoint near = forward ? latest : earliest;
      PhasePoint far = forward ? earliest : latest;
      System.arraycopy(far.momentum, 0, whole.firstMomentum, 0, far.momentum.length);
      System.arraycopy(near.momentum, 0, whole.lastMomentum, 0, near.momentum.length);
      if (!build(extension, near, forward ? stepSize : -stepSize, depth)) {
        break;
      }
      depth++;
      // Biased progressive sampling: favouring the new half moves further, and is still exact.
      if (accept(extension.logWeight - whole.logWeight)) {
        point.copy(extension.proposal);
      }
      noUTurn = whole.join(extension);
    }
    return new TrajectoryStatistics(
        acceptanceSum / steps,
        depth,
        (int) (integrator.gradients - gradientsBefore),
        divergent,
        initialEnergy);
  }

  private void begin(PhasePoint point) {
    for (int i = 0; i < point.momentum.length; i++) {
      point.momentum[i] = normal.sample();
    }
    point.updateEnergy();
    initialEnergy = point.energy;
    earliest.copy(point);
    latest.copy(point);
    whole.reset(point, 0);
    acceptanceSum = 0;
    steps = 0;
    divergent = false;
  }

  /** Takes 2^depth steps from {@code end}. Returns false after a U-turn or an invalid step. */
  private boolean build(Subtree tree, PhasePoint end, double step, int depth) {
    if (depth == 0) {
      return step(tree, end, step);
    }
    Subtree second = halves[depth - 1];
    if (!build(tree, end, step, depth - 1)
        || !build(second, end, step, depth - 1)
        || !tree.join(second)) {
      return false;
    }
    if (accept(second.logWeight - tree.logWeight)) {
      tree.proposal.copy(second.proposal);
    }
    return true;
  }

  private boolean step(Subtree leaf, PhasePoint end, double step) {
    Integrator.StepStatus outcome = integrator.advance(end, step);
    steps++;
    if (Double.isFinite(integrator.undividedEnergy)) {
      acceptanceSum += FastMath.exp(Math.min(0, initialEnergy - integrator.undividedEnergy));
    }
    divergent =
        outcome == Integrator.StepStatus.DIVERGENT || end.energy - initialEnergy > MAX_ENERGY_ERROR;
    leaf.reset(end, initialEnergy - end.energy);
    return outcome == Integrator.StepStatus.TAKEN && !divergent;
  }

  private boolean accept(double logProbability) {
    return random.nextDouble() < FastMath.exp(logProbability);
  }
}
