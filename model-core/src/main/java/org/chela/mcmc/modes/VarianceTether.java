package org.chela.mcmc.modes;

import java.util.Set;
import java.util.stream.IntStream;
import org.chela.model.DifferentiableFunction;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * The joint objective with the variance of its random effects tied to a marginal estimate. Without
 * the tie the joint mode may have a variance of zero, far from the posterior's mass. It only places
 * the start of the warm-up, and is no part of the density that is sampled.
 *
 * @param slopes the joint objective's gradient at the estimate, which the tie cancels
 */
record VarianceTether(
    DifferentiableFunction joint,
    int[] places,
    double[] estimate,
    double[] slopes,
    double stiffness)
    implements DifferentiableFunction {

  /** Twice the curvature that one normal effect gives the logarithm of its standard deviation. */
  private static final double STIFFNESS_EACH = 4;

  /** The model's own objective, if it has no random effects. */
  static DifferentiableFunction around(RecordedModel model, double[] estimate) {
    DifferentiableFunction joint = model.objective();
    if (!model.hasRandomEffects()) {
      return joint;
    }
    Set<String> variances = model.model().varianceParameters();
    int[] places =
        IntStream.range(0, estimate.length)
            .filter(i -> variances.contains(model.estimated().get(i).name()))
            .toArray();
    double[] slopes = new double[estimate.length];
    joint.evaluate(estimate, slopes);
    long effects = model.estimated().stream().filter(Parameter::random).count();
    return new VarianceTether(joint, places, estimate, slopes, STIFFNESS_EACH * effects);
  }

  @Override
  public int dimension() {
    return joint.dimension();
  }

  @Override
  public double evaluate(double[] position, double[] gradient) {
    double value = joint.evaluate(position, gradient);
    for (int i : places) {
      double move = position[i] - estimate[i];
      value += move * (stiffness * move / 2 - slopes[i]);
      gradient[i] += stiffness * move - slopes[i];
    }
    return value;
  }
}
