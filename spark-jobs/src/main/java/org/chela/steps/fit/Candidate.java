package org.chela.steps.fit;

import java.util.ArrayList;
import java.util.List;
import org.chela.diagnostics.Plausibility;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;

/**
 * An optimum that might be adopted.
 *
 * @param ofl NaN if the model gives none
 * @param warnings why it cannot describe a real stock; empty if it is plausible
 */
public record Candidate(Fit fit, double ofl, List<String> warnings) {
  public static Candidate of(RecordedModel model, Fit fit) {
    double ofl = Estimate.of(model, fit).quantity(Quantities.OFL);
    List<String> warnings = new ArrayList<>();
    if (fit.converged()) {
      warnings.addAll(Plausibility.warnings(model, fit.point()));
    }
    if (model.quantities().names().contains(Quantities.OFL) && !Double.isFinite(ofl)) {
      warnings.add("it has no OFL");
    }
    return new Candidate(fit, ofl, warnings);
  }

  public double objective() {
    return fit.objective();
  }

  boolean isPlausible() {
    return warnings.isEmpty();
  }

  boolean isSameAs(Candidate other) {
    return !fit.improvesOn(other.fit) && !other.fit.improvesOn(fit);
  }
}
