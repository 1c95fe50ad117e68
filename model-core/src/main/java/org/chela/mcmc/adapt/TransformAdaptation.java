package org.chela.mcmc.adapt;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.transform.BoundsTransform;
import org.chela.mcmc.transform.ConstrainingTransform;
import org.chela.mcmc.transform.DenseMetric;
import org.chela.mcmc.transform.NonlinearShift;
import org.chela.mcmc.transform.Reparameterisation;
import org.chela.model.RecordedModel;

/** Fits a mode's {@link Reparameterisation} to the pooled draws of a warm-up window. */
final class TransformAdaptation {
  /**
   * The bounds and shifts are fitted only with this many draws for each parameter, and {@link
   * #EXTRA_DRAWS}.
   */
  static final int DRAWS_PER_PARAMETER = 3;

  private static final int EXTRA_DRAWS = 100;

  /** A bound's softness is at most this many of the parameter's standard deviations. */
  private static final double MAX_SOFTNESS = 0.5;

  /** A bound's softness is at least the parameter's standard deviation divided by this. */
  private static final double MAX_SHARPNESS = 60;

  /** Between those limits, the softness is this many conditional standard deviations. */
  private static final double CONDITIONAL_WIDTHS = 3;

  private TransformAdaptation() {}

  /**
   * The transform fitted to draws of the parameters with the objective's gradients. If the draws
   * are degenerate, as those of stuck chains are, the current one is kept, and the verdict will
   * report the chains.
   *
   * @param overBarriers whether the region holds several modes
   */
  static Reparameterisation adapted(
      RecordedModel model, Reparameterisation current, WarmupDraws draws, boolean overBarriers) {
    try {
      Reparameterisation fitted =
          draws.size() < DRAWS_PER_PARAMETER * draws.dimension() + EXTRA_DRAWS
              ? withNewMetric(model, current, draws)
              : fittedWhole(model, current, draws, overBarriers);
      double[] last = fitted.position(model, draws.last());
      return Arrays.stream(last).allMatch(Double::isFinite) ? fitted : current;
    } catch (MathIllegalArgumentException | MathIllegalStateException degenerate) {
      return current;
    }
  }

  private static Reparameterisation withNewMetric(
      RecordedModel model, Reparameterisation current, WarmupDraws draws) {
    WarmupDraws straightened = draws.unconstrained(current.constraining(model));
    current.shifts().forEach(straightened::straighten);
    DenseMetric metric = MetricAdaptation.fitted(current.metric(), straightened);
    return new Reparameterisation(current.estimate(), current.bounds(), current.shifts(), metric);
  }

  private static Reparameterisation fittedWhole(
      RecordedModel model, Reparameterisation current, WarmupDraws draws, boolean overBarriers) {
    BoundsTransform bounds = fittedBounds(current.bounds(), draws);
    ConstrainingTransform constraining =
        new ConstrainingTransform(bounds, model.ridges(current.estimate()));
    WarmupDraws straightened = draws.unconstrained(constraining);
    List<NonlinearShift> shifts = ShiftSelection.straighten(straightened);
    DenseMetric metric =
        MetricAdaptation.fitted(MetricAdaptation.covariance(straightened), straightened);
    return new Reparameterisation(
        current.estimate(),
        bounds,
        shifts,
        MetricAdaptation.widened(metric, draws.unconstrained(constraining), overBarriers));
  }

  /**
   * A soft bound is easy to sample, but it curves a narrow ridge that runs into it. So the softness
   * follows the ridge's width: the parameter's conditional standard deviation, 1 /
   * sqrt(E[gradient^2]).
   */
  private static BoundsTransform fittedBounds(BoundsTransform current, WarmupDraws draws) {
    double[][] values = Matrices.transpose(draws.positions());
    double[][] gradients = Matrices.transpose(draws.gradients());
    double[] softness = current.softness().clone();
    for (int i = 0; i < softness.length; i++) {
      double deviation = Math.sqrt(StatUtils.populationVariance(values[i]));
      double width = 1 / Math.sqrt(StatUtils.sumSq(gradients[i]) / draws.size());
      if (deviation > 0) {
        softness[i] =
            Math.min(
                MAX_SOFTNESS * deviation,
                Math.max(CONDITIONAL_WIDTHS * width, deviation / MAX_SHARPNESS));
      }
    }
    return new BoundsTransform(current.lower(), current.upper(), softness);
  }
}
