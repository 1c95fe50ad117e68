package org.chela.fit;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.chela.fit.optimiser.Box;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;

/** Draws starts around a model's own, by the formulas of {@link Jitter.Method}. */
final class JitterStarts {
  /** The most draws of one value or one start, which ends the loop if none can succeed. */
  private static final int REDRAWS = 1000;

  /** GMACS's first method divides its shift by this. */
  private static final double GMACS1_DIVISOR = 4;

  /** Its second method stays inside each bound by the range over this. */
  private static final double GMACS2_MARGIN_DIVISOR = 1000;

  /** Its third method adds this to the range, to keep the logit finite on the upper bound. */
  private static final double GMACS3_RANGE_PADDING = 3e-7;

  /** It adds this to the distance from the lower bound, for the same reason. */
  private static final double GMACS3_START_PADDING = 1e-7;

  /** The longest scale of the default, in conditional standard deviations at the start. */
  private static final double DEVIATIONS = 300;

  private final Jitter jitter;
  private final DifferentiableFunction objective;
  private final Box box;
  private final double[] centre;
  private final double[] curvatures;

  JitterStarts(Jitter jitter, RecordedModel model) {
    this.jitter = jitter;
    this.objective = model.objective();
    this.box = Box.of(model.estimated());
    this.centre = model.start();
    Arrays.setAll(centre, i -> box.clamp(i, centre[i]));
    this.curvatures = Hessian.diagonal(objective, box, centre);
  }

  /** Every estimated parameter moves. A start at which the objective is undefined is redrawn. */
  double[] draw(ContinuousSampler normal, Runnable poll) {
    double[] start = new double[centre.length];
    double[] gradient = new double[centre.length];
    for (int draw = 0; draw < REDRAWS; draw++) {
      poll.run();
      Arrays.setAll(start, i -> inside(i, normal));
      if (Double.isFinite(objective.evaluate(start, gradient))) {
        break;
      }
    }
    return start;
  }

  private double inside(int i, ContinuousSampler normal) {
    for (int draw = 0; draw < REDRAWS; draw++) {
      double value = move(i, normal.sample());
      if (value > box.lower()[i] && value < box.upper()[i]) {
        return value;
      }
    }
    return centre[i];
  }

  double move(int i, double normal) {
    double start = centre[i];
    double lower = box.lower()[i];
    double upper = box.upper()[i];
    double range = upper - lower;
    double shift = normal * jitter.sd();
    return switch (jitter.method()) {
      case SCALED -> start + shift * scale(i);
      case GMACS1 -> start + shift / GMACS1_DIVISOR * (normal > 0 ? upper - start : start - lower);
      case GMACS2 -> {
        double margin = range / GMACS2_MARGIN_DIVISOR;
        yield folded(start, lower + margin, upper - margin, normal);
      }
      case GMACS3 -> {
        double odds = (range + GMACS3_RANGE_PADDING) / (start - lower + GMACS3_START_PADDING) - 1;
        yield lower + range / (1 + StrictMath.exp(-shift * StrictMath.log(odds)));
      }
    };
  }

  /**
   * The default scale. It is capped by the curvature, since wide bounds alone could start a growth
   * slope, say, where no crab grows and every gradient is zero.
   */
  private double scale(int i) {
    double span = box.span(i, centre[i]);
    double limit = DEVIATIONS / Math.sqrt(Math.abs(curvatures[i]));
    return limit < span ? limit : span;
  }

  private double folded(double start, double lower, double upper, double normal) {
    double spread = (upper - lower) * jitter.sd();
    double value = start + (normal - 0.5) * spread;
    if (value > upper) {
      return start - spread / 2 - (value - upper);
    }
    return value < lower ? start + spread / 2 + (lower - value) : value;
  }
}
