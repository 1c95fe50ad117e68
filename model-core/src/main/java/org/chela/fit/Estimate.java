package org.chela.fit;

import java.util.Map;
import org.chela.model.RecordedModel;

/**
 * A fit with the model's results at its point.
 *
 * @param fit the point and how the search for it ended
 * @param components the parts of the objective, by name
 * @param quantities the derived quantities, such as the OFL, by name
 */
public record Estimate(Fit fit, Map<String, Double> components, Map<String, Double> quantities) {
  /** Evaluates the model at the fit's point. */
  public static Estimate of(RecordedModel model, Fit fit) {
    return new Estimate(fit, model.components(fit.point()), model.quantities().named(fit.point()));
  }

  /** The value of a derived quantity, or NaN if the model has none of that name. */
  public double quantity(String name) {
    return quantities.getOrDefault(name, Double.NaN);
  }
}
