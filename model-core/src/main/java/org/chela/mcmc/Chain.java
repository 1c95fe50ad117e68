package org.chela.mcmc;

import org.chela.mcmc.adapt.ChainState;

/**
 * The state of one Markov chain: its position, its random number generator and, during warm-up, its
 * adaptation statistics. It is valid only with the {@link Tuning} that came with it. Immutable.
 */
public final class Chain {
  final ChainState state;

  Chain(ChainState state) {
    this.state = state;
  }

  /** The serialised form, which every later release of Chela can read. */
  public byte[] toBytes() {
    return StoredState.write(state);
  }

  /**
   * The chain state that {@link #toBytes} wrote.
   *
   * @throws org.chela.input.InputException if the bytes are damaged, or hold something else
   */
  public static Chain fromBytes(byte[] bytes) {
    return new Chain(StoredState.readChain(bytes));
  }
}
