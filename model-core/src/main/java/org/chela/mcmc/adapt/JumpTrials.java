package org.chela.mcmc.adapt;

import java.util.List;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.MultimodalTransition;

/**
 * How well one chain's jumps of each length did, when both were given the same number of steps.
 *
 * @param ofShort the summed probabilities of accepting the short jumps
 * @param ofLong the same for the long ones
 */
public record JumpTrials(double ofShort, double ofLong) {
  /** No jump was tried. */
  public static final JumpTrials NONE = new JumpTrials(0, 0);

  /** A long jump has the steps of this many short ones. */
  private static final int SHORT_PER_LONG = 4;

  /** Runs a chain over all modes for so many iterations. */
  static JumpTrials run(
      MultimodalTransition transition, int iterations, int maxDepth, Runnable poll) {
    double ofShort = 0;
    double ofLong = 0;
    for (int i = 1; i <= iterations; i++) {
      poll.run();
      if (i % (SHORT_PER_LONG + 1) == 0) {
        ofLong += transition.jump(JumpLength.LONG);
      } else {
        ofShort += transition.jump(JumpLength.SHORT);
      }
      transition.advanceWithinMode(maxDepth);
    }
    return new JumpTrials(ofShort, ofLong);
  }

  /** The length that gave all chains together more jumps. */
  static JumpLength better(List<JumpTrials> trials) {
    double gain = 0;
    for (JumpTrials each : trials) {
      gain += each.ofLong - each.ofShort;
    }
    return gain > 0 ? JumpLength.LONG : JumpLength.SHORT;
  }
}
