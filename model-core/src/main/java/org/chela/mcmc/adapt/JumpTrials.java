package org.chela.mcmc.adapt;

import java.util.Arrays;
import java.util.List;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.JumpTuning;
import org.chela.mcmc.modes.MultimodalTransition;

/**
 * How well one chain's trial jumps did. Both lengths are given the same number of steps.
 *
 * @param ofShort the summed probabilities of accepting the short jumps
 * @param ofLong the same for the long ones
 * @param attempts how many jumps were tried, by region of origin and of destination
 * @param accepted their summed probabilities of acceptance
 */
public record JumpTrials(double ofShort, double ofLong, double[][] attempts, double[][] accepted) {
  /** No jump was tried. */
  public static final JumpTrials NONE = new JumpTrials(0, 0, new double[0][], new double[0][]);

  /** A long jump has the steps of this many short ones. */
  private static final int SHORT_PER_LONG = 4;

  /** With its NUTS transition, an iteration of long jumps costs about this many of short ones. */
  private static final int COST_OF_LONG = 2;

  /** Every pair of regions is credited with this many jumps each way, so that no rate is zero. */
  private static final double PRIOR_JUMPS = 0.2;

  /** No weight is below this share of the largest, which bounds the harm of a poor estimate. */
  private static final double LEAST_WEIGHT = 0.05;

  private static final int BALANCING_SWEEPS = 200;

  /** Runs a chain over all regions for so many iterations. */
  static JumpTrials run(
      MultimodalTransition transition, int regions, int iterations, int maxDepth, Runnable poll) {
    double ofShort = 0;
    double ofLong = 0;
    double[][] attempts = new double[regions][regions];
    double[][] accepted = new double[regions][regions];
    for (int i = 1; i <= iterations; i++) {
      poll.run();
      boolean isLong = i % (SHORT_PER_LONG + 1) == 0;
      int from = transition.mode();
      int to = transition.otherMode();
      double probability = transition.jump(to, isLong ? JumpLength.LONG : JumpLength.SHORT, 1);
      ofLong += isLong ? probability : 0;
      ofShort += isLong ? 0 : probability;
      attempts[from][to]++;
      accepted[from][to] += probability;
      transition.advanceWithinMode(maxDepth);
    }
    return new JumpTrials(ofShort, ofLong, attempts, accepted);
  }

  /**
   * The length that gave all chains together more jumps for their time, and the regions' weights.
   */
  static JumpTuning tuning(List<JumpTrials> trials, int regions) {
    double gain = 0;
    for (JumpTrials each : trials) {
      gain += SHORT_PER_LONG * each.ofLong - COST_OF_LONG * each.ofShort;
    }
    return new JumpTuning(
        gain > 0 ? JumpLength.LONG : JumpLength.SHORT, balancing(rates(trials, regions)));
  }

  /** The mean probability of acceptance, by region of origin and of destination. */
  private static double[][] rates(List<JumpTrials> trials, int regions) {
    double[][] rates = new double[regions][regions];
    for (int from = 0; from < regions; from++) {
      for (int to = 0; to < regions; to++) {
        double attempts = 1;
        double accepted = PRIOR_JUMPS;
        for (JumpTrials each : trials) {
          attempts += each.attempts.length == 0 ? 0 : each.attempts[from][to];
          accepted += each.accepted.length == 0 ? 0 : each.accepted[from][to];
        }
        rates[from][to] = from == to ? 0 : accepted / attempts;
      }
    }
    return rates;
  }

  /** The weights at which as many jumps enter each region as leave it, by Gauss-Seidel sweeps. */
  private static double[] balancing(double[][] rates) {
    double[] weights = JumpTuning.even(JumpLength.SHORT, rates.length).weights();
    for (int sweep = 0; sweep < BALANCING_SWEEPS && rates.length > 1; sweep++) {
      for (int k = 0; k < rates.length; k++) {
        double entering = 0;
        double leaving = 0;
        for (int other = 0; other < rates.length; other++) {
          entering += weights[other] * rates[other][k];
          leaving += rates[k][other];
        }
        weights[k] = entering / leaving;
      }
    }
    double largest = Arrays.stream(weights).max().orElseThrow();
    return Arrays.stream(weights).map(each -> Math.max(LEAST_WEIGHT, each / largest)).toArray();
  }
}
