package org.chela.mcmc;

import org.chela.mcmc.adapt.SharedTuning;

/**
 * The adapted parameters that all chains share: the separate modes, and the step size, metric and
 * other transforms in each. Immutable.
 */
public final class Tuning {
  final SharedTuning shared;

  Tuning(SharedTuning shared) {
    this.shared = shared;
  }

  /** The serialised form, which every later release of Chela can read. */
  public byte[] toBytes() {
    return StoredState.write(shared);
  }

  /**
   * The adapted parameters that {@link #toBytes} wrote.
   *
   * @throws org.chela.input.InputException if the bytes are damaged, or hold something else
   */
  public static Tuning fromBytes(byte[] bytes) {
    return new Tuning(StoredState.readTuning(bytes));
  }
}
