package org.chela.results.review;

import static org.chela.results.review.NumberText.count;
import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.NumberText.significant;

import org.chela.results.summary.FitSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;

/** Reviews the fit and its reference points. */
record FitReview(Summary summary, ReviewBuilder found) {
  void add() {
    if (summary.fit().isEmpty()) {
      found.add(Notice.Severity.NOT_FITTED, "The model has not been fitted.");
      return;
    }
    FitSummary fit = summary.fit().get();
    fit.warnings().forEach(warning -> found.add(Notice.Severity.WARNING, warning));
    double ofl = summary.estimate(ReferencePoint.OFL);
    if (summary.tier().isPresent() && Double.isNaN(ofl)) {
      found.add(Notice.Severity.NOT_READY, "The OFL is not a number at these estimates.");
    }
    if (summary.estimate(ReferencePoint.ABC) > ofl) {
      found.add(
          Notice.Severity.WARNING,
          "The ABC is above the OFL, which it may not be. Check the buffer in the model's files.");
    }
    if (fit.estimatedParameters() == 0) {
      found.checks.put("Fit", "none: no parameter is estimated");
    } else {
      convergence(fit);
    }
  }

  private void convergence(FitSummary fit) {
    if (fit.evaluatedOnly()) {
      found.add(Notice.Severity.NOT_FITTED, "The model was evaluated at given values, not fitted.");
    } else if (!fit.converged()) {
      found.add(
          Notice.Severity.NOT_CONVERGED,
          "The fit did not converge: " + NumberText.sentenceEnd(fit.cause()));
    } else if (!fit.cause().isEmpty()) {
      found.note("The fit converged, but " + NumberText.sentenceEnd(fit.cause()));
    }
    found.checks.put(
        "Fit",
        "%s; %s, objective %s, largest gradient %s"
            .formatted(
                fit.evaluatedOnly()
                    ? "evaluated only"
                    : fit.converged() ? "converged" : "not converged",
                count(fit.estimatedParameters(), "parameter")
                    + (fit.randomEffects() > 0
                        ? " (" + fixed(fit.randomEffects(), 0) + " random)"
                        : ""),
                fixed(fit.objective(), 6).replace(",", ""),
                significant(fit.maxGradient(), 2)));
    if (!fit.varianceParameters().isEmpty()) {
      found.checks.put(
          "Random effects",
          String.join("; ", fit.varianceParameters().stream().map(FitReview::text).toList()));
    }
    if (!fit.onBound().isEmpty()) {
      found.note(
          "On a bound, so set by the bound and not by the data: "
              + NumberText.some(fit.onBound())
              + ".");
    }
  }

  private static String text(FitSummary.VarianceEstimate each) {
    return each.name()
        + " "
        + fixed(each.estimate(), 3)
        + (Double.isNaN(each.standardError()) ? "" : " (SE " + fixed(each.standardError(), 3) + ")")
        + (Double.isNaN(each.exponential())
            ? ""
            : ", the log of " + significant(each.exponential(), 3));
  }
}
