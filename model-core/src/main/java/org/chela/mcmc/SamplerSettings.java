package org.chela.mcmc;

import org.chela.diagnostics.Convergence;
import org.chela.input.InputException;

/**
 * How long and how carefully to sample. Counts are for each chain.
 *
 * @param draws kept before the first verdict
 * @param maxDraws sampling goes on up to this many, until it has converged with {@code targetEss}
 * @param targetEss the bulk and tail ESS to reach in every judged column
 * @param maxDepth a trajectory has fewer than 2^maxDepth steps
 */
public record SamplerSettings(
    int chains,
    int warmup,
    int draws,
    int maxDraws,
    double targetEss,
    double targetAcceptance,
    int maxDepth) {
  static final int DEEPEST = 15;

  /** Chains that have not met in so many draws would need millions to weigh their regions. */
  private static final int DRAWS_TO_MEET = 10_000;

  public static final SamplerSettings DEFAULT =
      new SamplerSettings(4, 2000, 1000, 10_000, Convergence.ENOUGH_ESS, 0.8, 10);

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
    require(maxDepth >= 1 && maxDepth <= DEEPEST, "max-depth", "1 to " + DEEPEST, maxDepth);
  }

  /** These settings with exactly this many iterations, whatever the verdict. */
  public SamplerSettings withLength(int warmupIterations, int keptDraws) {
    return new SamplerSettings(
        chains, warmupIterations, keptDraws, keptDraws, targetEss, targetAcceptance, maxDepth);
  }

  /**
   * How many draws each chain should have at the next verdict; {@code done} itself means stop. The
   * run grows by what the shortfall predicts, but by at least a quarter and at most twofold. It
   * stops short of the cap when all that is left are faults that more draws cannot mend.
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
    double growth = shortfall < 2 / 1.1 ? Math.max(1.25, 1.1 * shortfall) : 2;
    return (int) Math.min(maxDraws, 250 * Math.ceil(done * growth / 250));
  }

  private static void require(boolean valid, String key, String expected, Number found) {
    if (!valid) {
      throw new InputException("mcmc " + key + ": expected " + expected + ", found " + found);
    }
  }
}
