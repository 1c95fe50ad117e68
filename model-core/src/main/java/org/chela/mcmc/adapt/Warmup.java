package org.chela.mcmc.adapt;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.mcmc.algebra.Parallel;
import org.chela.mcmc.hmc.StepSizeAdaptation;
import org.chela.mcmc.modes.JumpTuning;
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

  /**
   * Regions may be joined after this window and later ones, whose draws have left the start behind.
   */
  private static final int FIRST_MERGING = 2;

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
    int fewestInMode = Math.max(1, chains / tuning.separate().size());
    int capacity = keptDraws() / fewestInMode + 1;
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
      jumps = JumpTrials.run(transition, tuning.partition().count(), jumpIterations, depth, poll);
    }
    return new WindowResult(
        chain.after(transition, random, kept), chain.mode(), stepSize.averaged(), jumps);
  }

  /**
   * Ends a window: joins the regions that are not separate, adapts each mode's tuning, and converts
   * each chain's position to the new transform.
   */
  public WarmupState pool(SharedTuning before, List<WindowResult> ran) {
    RegionMerging given = new RegionMerging(before, ran);
    RegionMerging regions = before.window() >= FIRST_MERGING ? given.merged() : given;
    SharedTuning tuning = regions.tuning();
    List<WindowResult> results = regions.results();
    List<ModeTuning> modes =
        Parallel.range(tuning.partition().count())
            .mapToObj(mode -> adapted(regions, mode))
            .toList();
    int next = tuning.window() + 1;
    List<ChainState> converted = new ArrayList<>();
    for (WindowResult result : results) {
      ChainState chain = result.chain();
      double[] position =
          isLast(tuning)
              ? chain.position()
              : modes.get(chain.mode()).transform().position(model, chain.draws().last());
      WarmupDraws draws = next < windows.size() - 1 ? chain.draws() : WarmupDraws.EMPTY;
      converted.add(new ChainState(next, chain.mode(), position, draws, chain.randomState()));
    }
    JumpTuning jumps =
        JumpTrials.tuning(results.stream().map(WindowResult::jumps).toList(), modes.size());
    return new WarmupState(
        tuning.with(next, tuning.partition(), modes, jumps), List.copyOf(converted));
  }

  /**
   * The geometric mean of the step sizes of a mode's chains, and a transform fitted to their draws.
   */
  private ModeTuning adapted(RegionMerging regions, int mode) {
    SharedTuning tuning = regions.tuning();
    List<WindowResult> own =
        regions.results().stream().filter(each -> each.mode() == mode).toList();
    double logStep =
        own.stream().mapToDouble(each -> FastMath.log(each.stepSize())).average().orElseThrow();
    WarmupDraws draws = regions.draws(mode).thinned(2 * (keptDraws() + own.size()));
    Reparameterisation current = tuning.modes().get(mode).transform();
    return new ModeTuning(
        FastMath.exp(logStep),
        isLast(tuning)
            ? current
            : TransformAdaptation.adapted(model, current, draws, tuning.hasBarriers(mode)));
  }

  private int keptDraws() {
    return Math.max(KEPT_DRAWS, TransformAdaptation.DRAWS_PER_PARAMETER * model.estimated().size());
  }

  private boolean isLast(SharedTuning tuning) {
    return tuning.window() == windows.size() - 1;
  }
}
