package org.chela.mcmc.adapt;

import java.util.List;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.ModePartition;
import org.chela.mcmc.modes.ModeTuning;

/**
 * The adapted parameters that all chains share.
 *
 * @param window how many warm-up windows have been pooled
 * @param partition the regions of the separate modes
 * @param modes the step size and the transform in each region
 * @param jumps the length of the jumps between them
 * @param superchains the number of groups of chains that started at one point, among which the
 *     chains are dealt in turn; 0 if every chain had a start of its own
 */
public record SharedTuning(
    int window,
    ModePartition partition,
    List<ModeTuning> modes,
    JumpLength jumps,
    int superchains) {}
