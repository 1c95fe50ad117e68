package org.chela.fit.optimiser;

import org.chela.model.DifferentiableFunction;

/** A point, with its value and gradient, that moves downhill along lines inside a box. */
public final class LineSearch {
  /** The most steps that are tried along one direction. */
  private static final int TRIALS = 30;

  /** The first Wolfe constant, c1, at the value in Nocedal and Wright (2006, section 3.1). */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** The second Wolfe constant, c2, at their value for quasi-Newton methods. */
  private static final double SLOPE_REDUCTION = 0.9;

  /** 2 delta - 1 in Hager and Zhang's (2005) approximate Wolfe condition, at their delta of 0.1. */
  private static final double APPROXIMATE_DECREASE = -0.8;

  /** A step grows or shrinks by this factor, which is Moré and Thuente's (1994) for growth. */
  private static final double STEP_FACTOR = 4;

  /** The relative error of an objective that sums many thousands of rounded terms. */
  private static final double RELATIVE_NOISE = 1e-11;

  /** A move off a saddle is given up below this share of its direction. */
  private static final double SHORTEST_ESCAPE = 1e-4;

  /** That move must gain this many times the noise. */
  private static final double ESCAPE_GAIN = 100;

  /** An interpolated step lies at least this share of the way through its interval. */
  private static final double LEAST_SHARE = 0.02;

  /** It lies at most this share of the way, so the interval always shrinks. */
  private static final double MOST_SHARE = 0.8;

  /** The share taken when the cubic has no minimum, as when the far end is undefined. */
  private static final double BACKTRACK_SHARE = 0.2;

  private final Box box;
  private final DifferentiableFunction function;
  private final Runnable poll;

  private double[] position;
  private double[] gradient;
  private double value;
  private int evaluations;

  /** Where the last move started; scratch space while a move is being tried. */
  double[] previousPosition;

  double[] previousGradient;

  public LineSearch(DifferentiableFunction function, Box box, double[] start, Runnable poll) {
    this.function = function;
    this.box = box;
    this.poll = poll;
    position = new double[start.length];
    gradient = new double[start.length];
    previousPosition = new double[start.length];
    previousGradient = new double[start.length];
    for (int i = 0; i < start.length; i++) {
      position[i] = box.clamp(i, start[i]);
    }
    value = evaluate(position, gradient);
  }

  public Box box() {
    return box;
  }

  /** The present point. The array is reused by later moves. */
  public double[] position() {
    return position;
  }

  /** The gradient at the present point. The array is reused by later moves. */
  public double[] gradient() {
    return gradient;
  }

  /** The value at the present point, or NaN if the function is undefined there. */
  public double value() {
    return value;
  }

  /** How many gradients this search has computed. */
  public int evaluations() {
    return evaluations;
  }

  /** Whether the gradient presses a coordinate against its bound. */
  public boolean isHeld(int i) {
    return box.blocks(i, position[i], -gradient[i]);
  }

  /** The largest absolute gradient of the coordinates that are not held. */
  public double maxGradient() {
    double largest = 0;
    for (int i = 0; i < position.length; i++) {
      if (!isHeld(i)) {
        largest = Math.max(largest, Math.abs(gradient[i]));
      }
    }
    return Double.isFinite(value) ? largest : Double.NaN;
  }

  /** Changes of the value below this may be rounding, or the truncation of a series. */
  private double noise() {
    return RELATIVE_NOISE * (1 + Math.abs(value));
  }

  /**
   * Moves along a downhill direction to a point that meets the Wolfe conditions, or to the first
   * bound. Where the decrease is lost in noise the slope alone decides (Hager and Zhang 2005).
   *
   * @param first the multiple of the direction to try first
   * @return whether it moved
   */
  boolean advance(double[] direction, double first) {
    double slope = Vectors.dot(gradient, direction);
    double limit = Double.POSITIVE_INFINITY;
    for (int i = 0; i < position.length; i++) {
      limit = Math.min(limit, box.room(i, position[i], direction[i]));
    }
    TrialStep low = new TrialStep(0, value, slope);
    TrialStep high = new TrialStep(Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
    double step = Math.min(first, limit);
    for (int count = 0; count < TRIALS; count++) {
      TrialStep trial = attempt(direction, step);
      boolean lower =
          trial.value <= value + SUFFICIENT_DECREASE * step * slope
              || (trial.value <= value + noise() && trial.slope <= APPROXIMATE_DECREASE * slope);
      if (lower && (trial.slope >= SLOPE_REDUCTION * slope || step >= limit)) {
        return accept(trial);
      }
      if (lower) {
        low = trial;
      } else {
        high = trial;
      }
      step = Double.isFinite(high.step) ? between(low, high) : Math.min(STEP_FACTOR * step, limit);
    }
    return low.value < value - noise() && accept(attempt(direction, low.step));
  }

  /** Moves along a direction in which the function curves down, if that lowers the value. */
  public boolean escape(double[] direction) {
    for (double size = 1; size > SHORTEST_ESCAPE; size /= STEP_FACTOR) {
      for (double step : new double[] {size, -size}) {
        TrialStep trial = attempt(direction, step);
        if (trial.value < value - ESCAPE_GAIN * noise()) {
          return accept(trial);
        }
      }
    }
    return false;
  }

  private record TrialStep(double step, double value, double slope) {}

  private TrialStep attempt(double[] direction, double step) {
    for (int i = 0; i < position.length; i++) {
      // Rounding must not leave a coordinate just short of the bound that it is sent to.
      double reach = step >= box.room(i, position[i], direction[i]) ? 2 * step : step;
      previousPosition[i] = box.clamp(i, position[i] + (step > 0 ? reach : step) * direction[i]);
    }
    double result = evaluate(previousPosition, previousGradient);
    return new TrialStep(step, result, Vectors.dot(previousGradient, direction));
  }

  private boolean accept(TrialStep trial) {
    double[] swapped = position;
    position = previousPosition;
    previousPosition = swapped;
    swapped = gradient;
    gradient = previousGradient;
    previousGradient = swapped;
    value = trial.value;
    return true;
  }

  private double evaluate(double[] at, double[] into) {
    poll.run();
    evaluations++;
    double result = function.evaluate(at, into);
    return Double.isFinite(result) ? result : Double.NaN;
  }

  /** The minimum of the cubic through two trials (Nocedal and Wright 2006, equation 3.59). */
  private static double between(TrialStep low, TrialStep high) {
    double width = high.step - low.step;
    double d1 = low.slope + high.slope - 3 * (high.value - low.value) / width;
    double d2 = Math.sqrt(d1 * d1 - low.slope * high.slope);
    double share = 1 - (high.slope + d2 - d1) / (high.slope - low.slope + 2 * d2);
    return low.step
        + width
            * (Double.isNaN(share)
                ? BACKTRACK_SHARE
                : Math.max(LEAST_SHARE, Math.min(MOST_SHARE, share)));
  }
}
