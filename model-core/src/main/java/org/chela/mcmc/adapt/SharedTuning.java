package org.chela.mcmc.adapt;

import java.util.List;
import org.chela.mcmc.modes.ModePartition;
import org.chela.mcmc.modes.ModeTuning;

/**
 * The adapted parameters that all chains share.
 *
 * @param window how many warm-up windows have been pooled
 * @param partition the regions of the separate modes
 * @param modes the step size and the transform in each region
 */
public record SharedTuning(int window, ModePartition partition, List<ModeTuning> modes) {}
