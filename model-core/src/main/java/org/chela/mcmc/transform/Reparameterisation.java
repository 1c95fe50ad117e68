package org.chela.mcmc.transform;

import java.util.List;
import org.chela.model.RecordedModel;

/**
 * The whole bijection from a chain's position to the parameters: the metric, then the shifts from
 * last to first, then the model's ridges and the bounds. Warm-up adapts it so that the posterior of
 * the position is close to a standard normal.
 *
 * @param estimate the optimum through which the model's ridges run
 * @param bounds the map onto the parameters' ranges
 * @param shifts with the one nearest to the parameters first
 * @param metric the affine map that is applied to the position
 */
public record Reparameterisation(
    double[] estimate, BoundsTransform bounds, List<NonlinearShift> shifts, DenseMetric metric) {
  /** The ridges and the bounds, for one thread. */
  public ConstrainingTransform constraining(RecordedModel model) {
    return new ConstrainingTransform(bounds, model.ridges(estimate));
  }

  /** The inverse map: the position of a chain that is at these parameters. */
  public double[] position(RecordedModel model, double[] point) {
    double[] position = constraining(model).invert(point);
    for (NonlinearShift shift : shifts) {
      shift.invert(position, shift.newBasis());
    }
    return metric.whiten(position);
  }
}
