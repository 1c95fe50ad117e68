package org.chela.mcmc.adapt;

/**
 * What one chain contributes to adaptation from one warm-up window.
 *
 * @param chain its state afterwards. Except after the last window, its draws end with its position
 * @param mode the mode in which it adapted, which it may have left by the end of the last window
 * @param stepSize the step size to which it adapted
 * @param jumps how its jumps between modes did; they are tried only after the last window
 */
public record WindowResult(ChainState chain, int mode, double stepSize, JumpTrials jumps) {
  /** The same result, with the chain's region under another number. */
  WindowResult in(int region) {
    return new WindowResult(
        new ChainState(
            chain.window(), region, chain.position(), chain.draws(), chain.randomState()),
        region,
        stepSize,
        jumps);
  }
}
