package org.chela.mcmc.modes;

import java.util.Arrays;

/**
 * How the chains jump between regions. A jump to a lighter region is attempted less often, in
 * proportion to its weight, since most such jumps would be refused anyway. The Metropolis test
 * allows for that, so poor weights cost time but do not change the posterior.
 *
 * @param length that of every jump
 * @param weights a rough share of the posterior for each region
 */
public record JumpTuning(JumpLength length, double[] weights) {
  /** Attempts are this many times as frequent as the weights ask, since those are rough. */
  private static final double MARGIN = 2;

  /** Jumps that are attempted in every iteration, to any other region alike. */
  public static JumpTuning even(JumpLength length, int regions) {
    double[] weights = new double[regions];
    Arrays.fill(weights, 1);
    return new JumpTuning(length, weights);
  }

  /** The probability that a jump is attempted, once its target has been drawn. */
  double frequency(int from, int to) {
    return Math.min(1, MARGIN * weights[to] / weights[from]);
  }
}
