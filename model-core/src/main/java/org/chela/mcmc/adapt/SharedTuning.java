package org.chela.mcmc.adapt;

import java.util.List;
import org.chela.mcmc.modes.JumpTuning;
import org.chela.mcmc.modes.ModePartition;
import org.chela.mcmc.modes.ModeTuning;
import org.chela.mcmc.modes.PosteriorMode;

/**
 * The adapted parameters that all chains share.
 *
 * @param window how many warm-up windows have been pooled
 * @param partition the regions of the separate modes
 * @param modes the step size and the transform in each region
 * @param jumps how the chains jump between them
 * @param superchains the number of groups of chains that started at one point, among which the
 *     chains are dealt in turn; 0 if every chain had a start of its own
 * @param separate the modes that were separate at the start. Those that got chains come first
 */
public record SharedTuning(
    int window,
    ModePartition partition,
    List<ModeTuning> modes,
    JumpTuning jumps,
    int superchains,
    List<PosteriorMode> separate) {
  /** This tuning with the parts that warm-up changes replaced. */
  public SharedTuning with(
      int pooled, ModePartition regions, List<ModeTuning> tunings, JumpTuning jumping) {
    return new SharedTuning(pooled, regions, tunings, jumping, superchains, separate);
  }

  /** Whether the chains of a region must cross between several of the separate modes. */
  public boolean hasBarriers(int region) {
    return partition.within(region, separate).size() > 1;
  }
}
