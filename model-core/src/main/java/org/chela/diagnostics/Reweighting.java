package org.chela.diagnostics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.input.InputException;
import org.chela.model.Fits;
import org.chela.model.RecordedModel;

/**
 * Francis reweighting: refits with the {@link Francis#weights} of the last fit until none changes
 * by 0.001. A weight that cannot be computed stays as it was.
 *
 * @param cause why it stopped short; empty if it converged
 * @param steps each fit with the weights that it used, from the model's own to the last
 */
public record Reweighting(String cause, List<Step> steps) {
  /** The most refits. It ends a cycle among weights that never settle. */
  private static final int REFITS = 50;

  /** The weights have settled when none changes by this much. */
  private static final double SETTLED = 1e-3;

  /**
   * One refit.
   *
   * @param weights all of the model's weights as they were in it, by name
   * @param estimate the fit under those weights
   */
  public record Step(Map<String, Double> weights, Estimate estimate) {}

  /**
   * Reweights, starting at the point of the model's own fit.
   *
   * @throws InputException if the model has no composition weight to change
   */
  public static Reweighting francis(Fitter fitter, RecordedModel original, double[] fitted) {
    Map<String, Double> weights = original.model().weights();
    if (fits(original, fitted).compositions().stream()
        .noneMatch(
            composition -> original.model().weights().containsKey(composition.weightName()))) {
      throw new InputException(
          "reweighting: expected a model with composition weights, found none");
    }
    List<Step> steps = new ArrayList<>();
    RecordedModel model = original;
    double[] point = fitted;
    while (steps.size() <= REFITS) {
      Fit fit = fitter.refine(model, point);
      steps.add(new Step(new LinkedHashMap<>(weights), Estimate.of(model, fit)));
      if (!fit.converged()) {
        return new Reweighting("fit " + steps.size() + " failed: " + fit.cause(), steps);
      }
      point = fit.point();
      Map<String, Double> next = new LinkedHashMap<>(weights);
      if (replace(next, Francis.weights(fits(model, point))) < SETTLED) {
        return new Reweighting("", steps);
      }
      weights = next;
      model = new RecordedModel(original.model().withWeights(weights));
    }
    return new Reweighting(
        "the weights still change after "
            + REFITS
            + " refits; consider fixing those that change most",
        steps);
  }

  /** Whether the weights settled and every fit converged. */
  public boolean converged() {
    return cause.isEmpty();
  }

  /** The final fit, with the weights to use. */
  public Step last() {
    return steps.get(steps.size() - 1);
  }

  /** Returns the largest change. A weight of zero has switched its data off, and stays. */
  private static double replace(Map<String, Double> weights, Map<String, Double> francis) {
    double largest = 0;
    for (Map.Entry<String, Double> weight : weights.entrySet()) {
      double next = francis.getOrDefault(weight.getKey(), Double.NaN);
      if (weight.getValue() > 0 && Double.isFinite(next)) {
        largest = Math.max(largest, Math.abs(next - weight.setValue(next)));
      }
    }
    return largest;
  }

  private static Fits fits(RecordedModel model, double[] point) {
    return model.model().fits(model.values(point));
  }
}
