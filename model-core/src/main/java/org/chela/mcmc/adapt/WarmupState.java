package org.chela.mcmc.adapt;

import java.util.List;

/**
 * The sampler at the start or the end of a warm-up window.
 *
 * @param tuning what the chains share
 * @param chains each chain's own state, under that tuning
 */
public record WarmupState(SharedTuning tuning, List<ChainState> chains) {}
