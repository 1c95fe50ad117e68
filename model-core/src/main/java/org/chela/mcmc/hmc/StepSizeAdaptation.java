package org.chela.mcmc.hmc;

import org.apache.commons.math3.util.FastMath;

/**
 * Adapts the step size to a target mean acceptance, by Robbins-Monro stochastic approximation.
 * After iteration n, log(step) grows by (acceptance - target) a / (n + n0). The gain falls as 1 /
 * n, so the acceptance after warm-up is close to the target.
 */
public final class StepSizeAdaptation {
  /**
   * The a of the gain, which is Chela's own choice. The iterates converge at the full rate if a
   * times the slope of the acceptance in log(step) exceeds 1/2. For a normal density in many
   * dimensions that slope is 0.39 at an acceptance of 0.8, and 0.10 at 0.95.
   */
  private static final double GAIN = 6;

  /** The n0 of the gain, also Chela's own. It holds the first iteration's gain to 1.2. */
  private static final int GAIN_OFFSET = 4;

  /**
   * The eta of polynomial-decay averaging (Shamir and Zhang 2013), in which iterate n enters the
   * running average with the weight (eta + 1) / (n + eta). Early iterates are thus forgotten.
   */
  private static final int AVERAGING_DECAY = 2;

  /** Beyond a step size of 2 the leapfrog is unstable even for a standard normal. */
  private static final double MAX_LOG_STEP = FastMath.log(2);

  /** The first step size in one dimension: a quarter of that limit. */
  private static final double INITIAL_STEP = 0.5;

  private final double target;
  private double logStep;
  private double logAverage;
  private int count;

  /** Starts from a step size, towards a mean acceptance of {@code target}. */
  public StepSizeAdaptation(double initial, double target) {
    this.target = target;
    this.logStep = FastMath.log(initial);
    this.logAverage = logStep;
  }

  /**
   * The step size before any adaptation. It falls with the fourth root of the dimension, which
   * keeps the leapfrog's acceptance constant (Beskos, Pillai, Roberts, Sanz-Serna and Stuart 2013).
   */
  public static double initialStepSize(int dimension) {
    return INITIAL_STEP / Math.sqrt(Math.sqrt(dimension));
  }

  /** The step size for the next iteration. */
  public double current() {
    return FastMath.exp(logStep);
  }

  /**
   * The step size to keep: a geometric mean of the iterates, in which the later ones weigh more.
   */
  public double averaged() {
    return FastMath.exp(logAverage);
  }

  /** Takes in the acceptance of one iteration. */
  public void update(double acceptance) {
    count++;
    logStep =
        Math.min(MAX_LOG_STEP, logStep + (acceptance - target) * GAIN / (count + GAIN_OFFSET));
    logAverage += (logStep - logAverage) * (AVERAGING_DECAY + 1) / (count + AVERAGING_DECAY);
  }
}
