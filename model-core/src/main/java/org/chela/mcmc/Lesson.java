package org.chela.mcmc;

import org.chela.mcmc.adapt.WindowResult;

/**
 * The adaptation statistics of one chain in one warm-up window: its draws with their gradients, its
 * adapted step size and its final state. {@link Sampler#pool} combines those of all chains.
 * Immutable.
 */
public final class Lesson {
  final WindowResult result;

  Lesson(WindowResult result) {
    this.result = result;
  }

  /** The serialised form, which every later release of Chela can read. */
  public byte[] toBytes() {
    return StoredState.write(result);
  }

  /**
   * The adaptation statistics that {@link #toBytes} wrote.
   *
   * @throws org.chela.input.InputException if the bytes are damaged, or hold something else
   */
  public static Lesson fromBytes(byte[] bytes) {
    return new Lesson(StoredState.readWindowResult(bytes));
  }
}
