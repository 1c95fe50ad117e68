package org.chela.mcmc.adapt;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.mcmc.algebra.Parallel;
import org.chela.mcmc.hmc.StepSizeAdaptation;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.ModeTuning;
import org.chela.mcmc.modes.MultimodalTransition;
import org.chela.mcmc.transform.Reparameterisation;
import org.chela.model.RecordedModel;

/**
 * Windowed adaptation. Each chain runs a window on its own and adapts its step size. The results of
 * a mode's chains are then pooled, and after every window but the last its transform is fitted
 * anew.
 */
public final class Warmup {
  /**
   * How many draws of the latest window a mode's chains keep between them. They keep as many again
   * from earlier windows, so that the transform still suits a region that they visited only then.
   */
  private static final int KEPT_DRAWS = 1400;

  /**
   * The limit on the tree depth in the first window, which grows by one with each window. Long
   * trajectories are wasted under the poor transforms of the first windows.
   */
  private static final int FIRST_MAX_DEPTH = 5;

  private final RecordedModel model;
  private final int chains;
  private final double targetAcceptance;
  private final int maxDepth;
  private final List<Integer> windows;

  /** Forgetting the mode of its start is work that no chain can do for another. */
  private final int jumpIterations;

  /** The warm-up of so many chains, each for at most so many iterations. */
  public Warmup(
      RecordedModel model, int chains, int iterations, double targetAcceptance, int maxDepth) {
    this.model = model;
    this.chains = chains;
    this.targetAcceptance = targetAcceptance;
    this.maxDepth = maxDepth;
    this.windows = WarmupSchedule.windows(iterations, chains);
    this.jumpIterations =
        WarmupSchedule.windows(iterations, 1).stream().reduce(0, (a, last) -> last);
  }

  /** The number of iterations in each window. */
  public List<Integer> windows() {
    return windows;
  }

  /**
   * Runs one chain through the next window. It stays in its own mode, so that every mode is
   * adapted. If there are several modes, the last window is then repeated with jumps. That finds
   * the better length of jump, and keeps the first draws from reflecting where the chains started.
   */
  public WindowResult run(SharedTuning tuning, ChainState chain, Runnable poll) {
    int iterations = windows.get(tuning.window());
    int depth = isLast(tuning) ? maxDepth : Math.min(maxDepth, FIRST_MAX_DEPTH + tuning.window());
    int chainsInMode = chains / tuning.partition().count();
    int capacity =
        Math.max(KEPT_DRAWS, TransformAdaptation.DRAWS_PER_PARAMETER * chain.position().length)
                / chainsInMode
            + 1;
    int thinning = 1 + (iterations - 1) / (2 * capacity);
    UniformRandomProvider random = chain.random();
    MultimodalTransition transition = chain.transition(model, tuning, random);
    StepSizeAdaptation stepSize =
        new StepSizeAdaptation(tuning.modes().get(chain.mode()).stepSize(), targetAcceptance);
    List<WarmupDraws> draws = new ArrayList<>();
    for (int left = iterations - 1; left >= 0; left--) {
      poll.run();
      stepSize.update(transition.advanceWithinMode(stepSize.current(), depth).acceptance());
      if (left % thinning == 0 && !isLast(tuning)) {
        draws.add(
            new WarmupDraws(
                new double[][] {transition.parameters()},
                new double[][] {transition.objectiveGradient()}));
      }
    }
    WarmupDraws kept = WarmupDraws.EMPTY;
    JumpTrials jumps = JumpTrials.NONE;
    if (!isLast(tuning)) {
      // The first window starts outside the typical set, so its draws are used only once.
      WarmupDraws earlier =
          tuning.window() > 1 ? chain.draws().thinned(capacity) : WarmupDraws.EMPTY;
      kept = WarmupDraws.joined(List.of(earlier, WarmupDraws.joined(draws).thinned(capacity)));
    } else if (tuning.partition().count() > 1) {
      jumps = JumpTrials.run(transition, jumpIterations, depth, poll);
    }
    return new WindowResult(
        chain.after(transition, random, kept), chain.mode(), stepSize.averaged(), jumps);
  }

  /**
   * Ends a window: adapts each mode's tuning, and converts each chain's position to the new
   * transform.
   */
  public WarmupState pool(SharedTuning tuning, List<WindowResult> results) {
    List<ModeTuning> modes =
        Parallel.range(tuning.partition().count())
            .mapToObj(mode -> adapted(tuning, mode, results))
            .toList();
    int next = tuning.window() + 1;
    List<ChainState> converted = new ArrayList<>();
    for (WindowResult result : results) {
      ChainState chain = result.chain();
      double[][] points = chain.draws().positions();
      double[] position =
          isLast(tuning)
              ? chain.position()
              : modes.get(chain.mode()).transform().position(model, points[points.length - 1]);
      WarmupDraws draws = next < windows.size() - 1 ? chain.draws() : WarmupDraws.EMPTY;
      converted.add(new ChainState(next, chain.mode(), position, draws, chain.randomState()));
    }
    JumpLength jumps = JumpTrials.better(results.stream().map(WindowResult::jumps).toList());
    return new WarmupState(
        new SharedTuning(next, tuning.partition(), modes, jumps, tuning.superchains()),
        List.copyOf(converted));
  }

  /**
   * The geometric mean of the step sizes of a mode's chains, and a transform fitted to their draws.
   */
  private ModeTuning adapted(SharedTuning tuning, int mode, List<WindowResult> results) {
    List<WindowResult> own = results.stream().filter(each -> each.mode() == mode).toList();
    double logStep =
        own.stream().mapToDouble(each -> FastMath.log(each.stepSize())).average().orElseThrow();
    WarmupDraws draws = WarmupDraws.joined(own.stream().map(each -> each.chain().draws()).toList());
    Reparameterisation current = tuning.modes().get(mode).transform();
    return new ModeTuning(
        FastMath.exp(logStep),
        isLast(tuning) ? current : TransformAdaptation.adapted(model, current, draws));
  }

  private boolean isLast(SharedTuning tuning) {
    return tuning.window() == windows.size() - 1;
  }
}
