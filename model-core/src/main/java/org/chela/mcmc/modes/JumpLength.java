package org.chela.mcmc.modes;

/**
 * How many steps a {@link ModeJump} takes. More steps change the potential more gently, which pays
 * only between modes whose shapes differ much.
 */
public enum JumpLength {
  /** With the step size of NUTS. */
  SHORT(16, 1),
  /** With shorter steps, since one unstable step among so many would spoil the jump. */
  LONG(64, 0.7);

  final int steps;

  /** The step size, as a share of the smaller of the two regions' own. */
  final double stepShare;

  JumpLength(int steps, double stepShare) {
    this.steps = steps;
    this.stepShare = stepShare;
  }

  /** The cost of an attempt: both densities, at the start and after each step. */
  int gradients() {
    return 2 * steps + 2;
  }
}
