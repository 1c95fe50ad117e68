package org.chela.diagnostics;

import java.util.Map;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.fit.Implausibility;
import org.chela.model.RecordedModel;

/**
 * One retrospective peel, fitted twice.
 *
 * @param years how many were removed
 * @param lastYear the year that Mohn's rho compares: as a rule the peel's last fitted year
 * @param fromStart fitted from the starting values, as gmacsr does
 * @param fromFullFit fitted from the full fit's estimates, matched by name
 * @param improved whether the second fit is the better: it alone converged, is more plausible, or
 *     is as plausible and lower
 */
public record Peel(
    int years, int lastYear, Estimate fromStart, Estimate fromFullFit, boolean improved) {

  /** A peel whose two fits are compared by their convergence and objectives alone. */
  public Peel(int years, int lastYear, Estimate fromStart, Estimate fromFullFit) {
    this(years, lastYear, fromStart, fromFullFit, fromFullFit.fit().improvesOn(fromStart.fit()));
  }

  /** Fits the model less its last years; {@code fitted} is the point of the full fit. */
  public static Peel fit(Fitter fitter, RecordedModel full, double[] fitted, int years) {
    RecordedModel peeled = new RecordedModel(full.model().peel(years));
    Map<String, Double> estimates = full.named(fitted);
    double[] near =
        peeled.estimated().stream()
            .mapToDouble(parameter -> estimates.getOrDefault(parameter.name(), parameter.start()))
            .toArray();
    Fit fromStart = fitter.fit(peeled);
    Fit fromFullFit = fitter.refine(peeled, near);
    return new Peel(
        years,
        peeled.model().retrospectiveYear(),
        Estimate.of(peeled, fromStart),
        Estimate.of(peeled, fromFullFit),
        Implausibility.prefers(peeled, fromFullFit, fromStart));
  }

  /** The better of the two fits. */
  public Estimate best() {
    return improved() ? fromFullFit : fromStart;
  }
}
