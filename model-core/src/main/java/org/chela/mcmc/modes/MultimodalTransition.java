package org.chela.mcmc.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.mcmc.hmc.SelfTuningNuts;
import org.chela.mcmc.hmc.TransitionStatistics;
import org.chela.mcmc.transform.Reparameterisation;
import org.chela.mcmc.transform.TransformedDensity;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;

/**
 * The Markov transition of one chain: {@link KnifeEdgeMove}, {@link Darting} and {@link
 * SelfTuningNuts} within a region, and a {@link ModeJump} between regions. It holds the chain's
 * current position, and is not thread-safe.
 */
public final class MultimodalTransition {
  private final ModePartition partition;
  private final List<ModeTuning> tunings;
  private final List<TransformedDensity> densities;
  private final List<Darting> dartings = new ArrayList<>();
  private final UniformRandomProvider random;
  private final ModeJump jump;
  private final RecordedModel model;
  private final DifferentiableFunction objective;
  private final List<KnifeEdgeMove> knifeEdges;
  private int mode;
  private SelfTuningNuts nuts;

  /**
   * Starts at a position, which is given under the transform of its mode.
   *
   * @param tunings one for each of the partition's modes
   * @param separate all known modes, several of which may share a region
   */
  public MultimodalTransition(
      RecordedModel model,
      ModePartition partition,
      List<ModeTuning> tunings,
      List<PosteriorMode> separate,
      int mode,
      double[] position,
      UniformRandomProvider random) {
    this.partition = partition;
    this.tunings = tunings;
    this.densities =
        tunings.stream().map(each -> new TransformedDensity(model, each.transform())).toList();
    for (int k = 0; k < tunings.size(); k++) {
      Reparameterisation transform = tunings.get(k).transform();
      List<double[]> centres =
          partition.within(k, separate).stream()
              .map(each -> transform.position(model, each.point()))
              .toList();
      dartings.add(new Darting(centres, densities.get(k)));
    }
    this.random = random;
    this.model = model;
    this.objective = model.objective();
    this.knifeEdges = KnifeEdgeMove.of(model);
    this.jump = new ModeJump(position.length, random);
    this.mode = mode;
    this.nuts = nutsAt(position);
  }

  /**
   * One iteration that stays in the current mode's region, with a step size of at most {@code
   * maxStep}.
   */
  public TransitionStatistics advanceWithinMode(double maxStep, int maxDepth) {
    int gradients = moveKnifeEdges() + dart();
    return nuts.advance(maxStep, maxDepth).plusGradients(gradients);
  }

  /** One iteration that stays in the current mode's region, with that mode's adapted step size. */
  public TransitionStatistics advanceWithinMode(int maxDepth) {
    return advanceWithinMode(stepSize(mode), maxDepth);
  }

  /** One iteration over the whole posterior: perhaps an attempt to jump, then NUTS. */
  public TransitionStatistics advance(JumpTuning jumps, int maxDepth) {
    int gradients = 0;
    if (densities.size() > 1) {
      int to = otherMode();
      double frequency = jumps.frequency(mode, to);
      if (frequency == 1 || random.nextDouble() < frequency) {
        jump(to, jumps.length(), jumps.frequency(to, mode) / frequency);
        gradients = jumps.length().gradients();
      }
    }
    return advanceWithinMode(maxDepth).plusGradients(gradients);
  }

  /** Any mode but the current one, with equal probabilities. */
  public int otherMode() {
    return (mode + 1 + random.nextInt(densities.size() - 1)) % densities.size();
  }

  /**
   * Attempts a jump to another mode, and returns the probability that it had of being accepted.
   *
   * @param hastingsRatio how many times as often the reverse jump is attempted
   */
  public double jump(int to, JumpLength length, double hastingsRatio) {
    double step = length.stepShare * Math.min(stepSize(mode), stepSize(to));
    double ratio =
        jump.attempt(nuts.position(), densities.get(mode), densities.get(to), step, length.steps);
    double acceptance = Math.min(1, hastingsRatio * ratio);
    double probability = acceptance > 0 && isInRegion(to, jump.position) ? acceptance : 0;
    if (random.nextDouble() < probability) {
      mode = to;
      nuts = nutsAt(jump.position);
    }
    return probability;
  }

  /** The number, from 0, of the mode whose region holds the chain. */
  public int mode() {
    return mode;
  }

  /** A copy of the current position, under the current mode's transform. */
  public double[] position() {
    return nuts.position().clone();
  }

  /** Minus the log density of the current position. */
  public double potential() {
    return nuts.potential();
  }

  /** The parameters at the current position. */
  public double[] parameters() {
    return densities.get(mode).parameters(nuts.position());
  }

  /** The objective's gradient in the {@link #parameters}. */
  public double[] objectiveGradient() {
    return densities.get(mode).objectiveGradient(nuts.position());
  }

  /**
   * Tries the move of each curve that is a knife edge, and returns how many gradients that took.
   */
  private int moveKnifeEdges() {
    if (knifeEdges.isEmpty()) {
      return 0;
    }
    double[] point = parameters();
    double[] unused = new double[point.length];
    int gradients = 0;
    boolean moved = false;
    for (KnifeEdgeMove move : knifeEdges) {
      if (move.appliesAt(point)) {
        double[] proposal = move.propose(point, random);
        double logRatio =
            move.logHastingsRatio(point, proposal)
                + objective.evaluate(point, unused)
                - objective.evaluate(proposal, unused);
        gradients += 2;
        if (random.nextDouble() < FastMath.exp(logRatio) && partition.modeOf(proposal) == mode) {
          point = proposal;
          moved = true;
        }
      }
    }
    if (moved) {
      nuts = nutsAt(tunings.get(mode).transform().position(model, point));
    }
    return gradients;
  }

  /** Throws darts if the region has several modes, and returns how many. */
  private int dart() {
    Darting darting = dartings.get(mode);
    double[] position =
        darting.from(nuts.position(), nuts.potential(), each -> isInRegion(mode, each), random);
    if (!Arrays.equals(position, nuts.position())) {
      nuts = nutsAt(position);
    }
    return darting.darts();
  }

  private SelfTuningNuts nutsAt(double[] position) {
    int own = mode;
    return new SelfTuningNuts(densities.get(own), each -> isInRegion(own, each), position, random);
  }

  private boolean isInRegion(int number, double[] position) {
    return densities.size() == 1
        || partition.modeOf(densities.get(number).parameters(position)) == number;
  }

  private double stepSize(int number) {
    return tunings.get(number).stepSize();
  }
}
