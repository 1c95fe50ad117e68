package org.chela.results.review;

import static org.chela.results.review.NumberText.count;
import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.NumberText.significant;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.results.summary.RetroSummary;
import org.chela.results.summary.RetroSummary.AdjustedValue;
import org.chela.results.summary.RetroSummary.NullDistribution;
import org.chela.results.summary.RetroSummary.PeelVerdict;
import org.chela.results.summary.RetroSummary.RhoAdjusted;
import org.chela.results.summary.RetroSummary.RhoPosterior;
import org.chela.results.summary.Summary;

/** Reviews whether a retrospective pattern is more than chance, and whether it matters. */
public final class RetroReview {
  /** The rule of thumb for long-lived species of Hurtado-Ferro et al. (2015). */
  public static final double LEAST_RHO = -0.15;

  public static final double MOST_RHO = 0.20;

  /** The share of right models whose pattern is called real. */
  private static final double SIGNIFICANCE = 0.05;

  private final Summary summary;
  private final RetroSummary retro;
  private final ReviewBuilder found;

  RetroReview(Summary summary, RetroSummary retro, ReviewBuilder found) {
    this.summary = summary;
    this.retro = retro;
    this.found = found;
  }

  void add() {
    retro.nullDistribution().ifPresent(this::chance);
    retro.posterior().ifPresent(this::posterior);
    retro.adjusted().ifPresent(this::adjusted);
  }

  private void chance(NullDistribution chance) {
    found.check(
        summary,
        "retro",
        "Rho by chance",
        "%s to %s in 95%% of %s; p = %s; the rule of thumb allows %s to %s"
            .formatted(
                fixed(chance.q025(), 3),
                fixed(chance.q975(), 3),
                count(chance.converged(), "simulated data set"),
                significant(chance.pValue(), 2),
                fixed(LEAST_RHO, 2),
                fixed(MOST_RHO, 2)));
    if (chance.pValue() <= SIGNIFICANCE) {
      found.note(
          "The retrospective pattern is more than chance: data simulated from the model seldom give a rho like %s (p = %s)."
              .formatted(fixed(retro.mohnsRho(), 3), significant(chance.pValue(), 2)));
    } else if (2.0 / (chance.converged() + 1) > SIGNIFICANCE) {
      found.note(
          "With %s, no rho can have a p-value of 0.05 or less. That takes 39."
              .formatted(count(chance.converged(), "replicate")));
    }
    if (chance.converged() < chance.replicates()) {
      found.note(
          "In %s of the %s simulated retrospectives a fit did not converge, and they are left out."
              .formatted(chance.replicates() - chance.converged(), chance.replicates()));
    }
  }

  private void posterior(RhoPosterior posterior) {
    List<PeelVerdict> faulty =
        posterior.peels().stream().filter(peel -> !peel.verdict().equals("converged")).toList();
    found.check(
        summary,
        "retro",
        "Rho's posterior",
        "median %s, 90%% interval %s to %s; the chains converged for %s of %s"
            .formatted(
                fixed(posterior.median(), 3),
                fixed(posterior.q05(), 3),
                fixed(posterior.q95(), 3),
                posterior.peels().size() - faulty.size(),
                count(posterior.peels().size(), "model")));
    if (!faulty.isEmpty()) {
      found.note(
          "The chains of some peels did not converge: %s. Unusable ones are left out of rho's interval."
              .formatted(
                  NumberText.some(
                      faulty.stream()
                          .map(peel -> "peel " + peel.peel() + " is " + peel.verdict())
                          .toList())));
    }
  }

  private void adjusted(RhoAdjusted adjusted) {
    List<String> outside =
        labelled(adjusted).entrySet().stream()
            .filter(value -> value.getValue().outside().orElse(false))
            .map(Map.Entry::getKey)
            .toList();
    if (!outside.isEmpty()) {
      found.note(
          "Adjusted for Mohn's rho, these lie outside their 90%% intervals: %s. The advice here is not adjusted."
              .formatted(String.join(", ", outside)));
    }
  }

  /** Where an adjusted figure lies with respect to the estimate's 90% interval. */
  public static String place(AdjustedValue value) {
    return value.outside().map(outside -> outside ? "outside" : "inside").orElse("unknown");
  }

  /** The adjusted figures that the model has, by their labels. */
  public static Map<String, AdjustedValue> labelled(RhoAdjusted adjusted) {
    Map<String, AdjustedValue> values = new LinkedHashMap<>();
    values.put("Biomass in " + adjusted.year(), adjusted.biomass());
    values.put("B/BMSY", adjusted.status());
    values.put("OFL", adjusted.ofl());
    values.values().removeIf(value -> Double.isNaN(value.adjusted()));
    return values;
  }

  /** What to weigh in a rho without one series; empty if nothing. */
  public static String remark(RetroSummary.SeriesLeftOut series, RetroSummary retro) {
    List<String> remarks = new ArrayList<>();
    if (series.peels() < retro.peels().size()) {
      remarks.add("from " + series.peels() + " of " + count(retro.peels().size(), "peel"));
    }
    if (!series.plausible()) {
      remarks.add("a fit is not plausible");
    }
    return String.join("; ", remarks);
  }
}
