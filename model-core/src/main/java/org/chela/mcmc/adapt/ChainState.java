package org.chela.mcmc.adapt;

import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.simple.RandomSource;
import org.chela.mcmc.modes.MultimodalTransition;
import org.chela.model.RecordedModel;

/**
 * All that one chain needs to continue.
 *
 * @param window how many warm-up windows it has completed, which identifies its {@link
 *     SharedTuning}
 * @param mode the number of the mode whose region holds it
 * @param position under that mode's transform
 * @param draws its adaptation statistics during warm-up; empty afterwards
 * @param randomState the state of its random number generator
 */
public record ChainState(
    int window, int mode, double[] position, WarmupDraws draws, byte[] randomState) {
  /** A chain whose random numbers continue from this generator's present state. */
  static ChainState of(
      int window, int mode, double[] position, WarmupDraws draws, UniformRandomProvider random) {
    var state = (RandomProviderDefaultState) ((RestorableUniformRandomProvider) random).saveState();
    return new ChainState(window, mode, position, draws, state.getState());
  }

  /** A new generator that continues this chain's random numbers. */
  public UniformRandomProvider random() {
    RestorableUniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    random.restoreState(new RandomProviderDefaultState(randomState));
    return random;
  }

  /** A transition that starts from this state, and draws on a generator from {@link #random}. */
  public MultimodalTransition transition(
      RecordedModel model, SharedTuning tuning, UniformRandomProvider random) {
    return new MultimodalTransition(
        model, tuning.partition(), tuning.modes(), tuning.separate(), mode, position, random);
  }

  /** The state that a {@link #transition} and its generator have reached, with these statistics. */
  public ChainState after(
      MultimodalTransition transition, UniformRandomProvider random, WarmupDraws statistics) {
    return of(window, transition.mode(), transition.position(), statistics, random);
  }
}
