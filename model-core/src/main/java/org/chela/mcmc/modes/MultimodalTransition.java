package org.chela.mcmc.modes;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.mcmc.hmc.SelfTuningNuts;
import org.chela.mcmc.hmc.TransitionStatistics;
import org.chela.mcmc.transform.TransformedDensity;
import org.chela.model.RecordedModel;

/**
 * The Markov transition of one chain: {@link SelfTuningNuts} within a mode's region, and a {@link
 * ModeJump} between regions. It holds the chain's current position, and is not thread-safe.
 */
public final class MultimodalTransition {
  private final ModePartition partition;
  private final List<ModeTuning> tunings;
  private final List<TransformedDensity> densities;
  private final UniformRandomProvider random;
  private final ModeJump jump;
  private int mode;
  private SelfTuningNuts nuts;

  /**
   * Starts at a position, which is given under the transform of its mode.
   *
   * @param tunings one for each of the partition's modes
   */
  public MultimodalTransition(
      RecordedModel model,
      ModePartition partition,
      List<ModeTuning> tunings,
      int mode,
      double[] position,
      UniformRandomProvider random) {
    this.partition = partition;
    this.tunings = tunings;
    this.densities =
        tunings.stream().map(each -> new TransformedDensity(model, each.transform())).toList();
    this.random = random;
    this.jump = new ModeJump(position.length, random);
    this.mode = mode;
    this.nuts = nutsAt(position);
  }

  /**
   * One iteration that stays in the current mode's region, with a step size of at most {@code
   * maxStep}.
   */
  public TransitionStatistics advanceWithinMode(double maxStep, int maxDepth) {
    return nuts.advance(maxStep, maxDepth);
  }

  /** One iteration that stays in the current mode's region, with that mode's adapted step size. */
  public TransitionStatistics advanceWithinMode(int maxDepth) {
    return nuts.advance(stepSize(mode), maxDepth);
  }

  /** One iteration over the whole posterior: perhaps an attempt to jump, then NUTS. */
  public TransitionStatistics advance(JumpLength length, int maxDepth) {
    boolean jumps =
        densities.size() > 1 && (length.frequency == 1 || random.nextDouble() < length.frequency);
    if (jumps) {
      jump(length);
    }
    return advanceWithinMode(maxDepth).plusGradients(jumps ? length.gradients() : 0);
  }

  /** Attempts a jump to another mode, and returns the probability that it had of being accepted. */
  public double jump(JumpLength length) {
    int to = (mode + 1 + random.nextInt(densities.size() - 1)) % densities.size();
    double step = Math.min(stepSize(mode), stepSize(to));
    double acceptance =
        jump.attempt(nuts.position(), densities.get(mode), densities.get(to), step, length.steps);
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
