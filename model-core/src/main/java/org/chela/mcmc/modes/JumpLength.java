package org.chela.mcmc.modes;

/**
 * How many steps a {@link ModeJump} takes. More steps change the potential more gently, which pays
 * only between modes whose shapes differ much.
 */
public enum JumpLength {
  /** Attempted in every iteration. */
  SHORT(16, 1),
  /** Attempted in half of the iterations, to leave time for the moves within a mode. */
  LONG(64, 0.5);

  final int steps;

  /** The probability that an iteration attempts a jump. */
  final double frequency;

  JumpLength(int steps, double frequency) {
    this.steps = steps;
    this.frequency = frequency;
  }

  /** The cost of an attempt: both densities, at the start and after each step. */
  int gradients() {
    return 2 * steps + 2;
  }
}
