package org.chela.mcmc;

import org.chela.diagnostics.Convergence;
import org.chela.input.InputException;
import org.chela.mcmc.hmc.SelfTuningNuts;

/**
 * The sampler's configuration. Iterations and draws are counted for each chain.
 *
 * @param chains the number of Markov chains
 * @param warmup the iterations that adapt the sampler, and are not kept. More than four chains
 *     share the iterations of four, down to 250 each
 * @param draws the draws that are kept before convergence is first judged
 * @param maxDraws the cap on the draws, while the chains are extended towards {@code targetEss}
 * @param targetEss the bulk and tail effective sample size to reach in every judged column
 * @param targetAcceptance the mean acceptance to which the step size is adapted: Stan's adapt_delta
 * @param maxDepth the maximum tree depth: a trajectory has fewer than 2^maxDepth steps
 */
public record SamplerSettings(
    int chains,
    int warmup,
    int draws,
    int maxDraws,
    double targetEss,
    double targetAcceptance,
    int maxDepth) {
  private static final int MAX_DEPTH = SelfTuningNuts.MAX_TREE_DEPTH;

  /**
   * Chains that are still apart after this many draws would need millions to mix, and are stopped.
   */
  private static final int DRAWS_TO_MEET = 10_000;

  /** An extension multiplies the draws by at least this, since every verdict reads all of them. */
  private static final double MIN_GROWTH = 1.25;

  /** An extension at most doubles the draws, since a large shortfall is poorly estimated. */
  private static final double MAX_GROWTH = 2;

  /** An extension aims this far beyond the predicted length, so that it seldom just falls short. */
  private static final double MARGIN = 1.1;

  /** An extended chain's length is a multiple of this. */
  private static final int ROUNDING = 250;

  /** The defaults: four chains, 2,000 warm-up iterations, and from 1,000 to 10,000 draws. */
  public static final SamplerSettings DEFAULT =
      new SamplerSettings(4, 2000, 1000, 10_000, Convergence.ENOUGH_ESS, 0.8, 10);

  /**
   * A validated configuration.
   *
   * @throws InputException naming a setting that is out of range
   */
  public SamplerSettings {
    require(chains >= 1, "chains", "at least 1", chains);
    require(warmup >= 0, "warmup", "at least 0", warmup);
    require(draws >= 1, "draws", "at least 1", draws);
    require(maxDraws >= draws, "max-draws", "at least the draws, " + draws, maxDraws);
    require(targetEss > 0, "target-ess", "a positive number", targetEss);
    require(
        targetAcceptance >= 0.5 && targetAcceptance < 1,
        "target-acceptance",
        "at least 0.5 and below 1",
        targetAcceptance);
    require(maxDepth >= 1 && maxDepth <= MAX_DEPTH, "max-depth", "1 to " + MAX_DEPTH, maxDepth);
  }

  /** A fixed chain length: these settings with exactly these iterations, whatever the verdict. */
  public SamplerSettings withLength(int warmupIterations, int keptDraws) {
    return new SamplerSettings(
        chains, warmupIterations, keptDraws, keptDraws, targetEss, targetAcceptance, maxDepth);
  }

  /**
   * The stopping rule: how many draws each chain should have at the next verdict, or {@code done}
   * itself to stop. The chains grow by what their shortfall predicts, but by at least a quarter and
   * at most twofold. They stop short of the cap when only faults remain that more draws cannot
   * mend.
   *
   * @param done the draws that each chain has
   * @param soFar the diagnostics of those draws
   */
  public int nextDraws(int done, Convergence soFar) {
    double ess = Math.min(soFar.minEssBulk(), soFar.minEssTail());
    boolean trapped = !soFar.chainsApart().isEmpty() && done >= DRAWS_TO_MEET;
    if (done >= maxDraws || trapped || !soFar.needsMoreDraws(targetEss)) {
      return done;
    }
    // R-hat - 1 falls as 1/ESS.
    double shortfall =
        Math.max(
            Math.max(targetEss, Convergence.ENOUGH_ESS) / ess,
            (soFar.maxRhat() - 1) / (Convergence.GOOD_RHAT - 1));
    double growth =
        shortfall < MAX_GROWTH / MARGIN ? Math.max(MIN_GROWTH, MARGIN * shortfall) : MAX_GROWTH;
    return (int) Math.min(maxDraws, ROUNDING * Math.ceil(done * growth / ROUNDING));
  }

  private static void require(boolean valid, String key, String expected, Number found) {
    if (!valid) {
      throw new InputException("mcmc " + key + ": expected " + expected + ", found " + found);
    }
  }
}
