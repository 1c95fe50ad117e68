package org.chela.results.review;

import static org.chela.results.review.NumberText.count;
import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.NumberText.significant;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.chela.results.summary.Advice;
import org.chela.results.summary.Distribution;
import org.chela.results.summary.McmcSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;

/** Reviews the posterior sample or the bootstrap. */
record PosteriorReview(Summary summary, ReviewBuilder found) {
  void add() {
    if (summary.mcmc().isEmpty()) {
      found.notRun.add(summary.model().estimatedParameters() > 0 ? "MCMC" : "bootstrap");
      return;
    }
    McmcSummary mcmc = summary.mcmc().get();
    mcmc.replicates().ifPresent(size -> found.checks.put("Bootstrap", count(size, "replicate")));
    if (!mcmc.converged()) {
      found.notices.add(
          new Notice(
              Notice.Severity.NOT_CONVERGED,
              "The MCMC chains did not converge, so the intervals and probabilities that come from them are "
                  + mcmc.verdict()
                  + ".",
              mcmc.reasons()));
    }
    mcmc.chains().ifPresent(chains -> chains(mcmc, chains, mcmc.diagnostics().orElseThrow()));
    mcmc.advice().ifPresent(advice -> advice(mcmc, advice));
  }

  private void chains(McmcSummary mcmc, McmcSummary.Chains chains, McmcSummary.Diagnostics worst) {
    if (!chains.stoppedBy().isEmpty()) {
      found.note(
          "Sampling was stopped early by " + chains.stoppedBy() + ". Repeat the command to go on.");
    }
    found.check(
        summary,
        "mcmc",
        "MCMC",
        "%s; %s of %s draws in %s s; largest R-hat %s, least effective sample size %s, %s"
            .formatted(
                mcmc.verdict(),
                count(chains.chains(), "chain"),
                fixed(chains.drawsPerChain(), 0),
                fixed(worst.seconds(), 0),
                fixed(worst.maxRhat(), 3),
                fixed(Math.min(worst.minEssBulk(), worst.minEssTail()), 0),
                count(worst.divergences(), "divergence")));
  }

  private void advice(McmcSummary mcmc, Advice advice) {
    double estimate = summary.estimate(ReferencePoint.OFL);
    if (!Review.abcCaution(summary).isEmpty()) {
      found.note(
          "The ABC at P* = %s is %s, above the OFL's estimate of %s. It is a quantile of the OFL's distribution and does not go with that estimate: an ABC may not exceed the OFL."
              .formatted(advice.pStar(), significant(advice.abcByPStar()), significant(estimate)));
    }
    if (advice.modes().size() > 1) {
      modes(mcmc, advice.modes());
    }
    Distribution ofl = summary.distribution(ReferencePoint.OFL);
    if (mcmc.chains().isPresent()
        && mcmc.converged()
        && (estimate < ofl.q05() || estimate > ofl.q95())) {
      found.note("The estimate of the OFL lies outside the posterior's 90% interval.");
    }
  }

  private void modes(McmcSummary mcmc, List<Advice.Mode> modes) {
    List<String> shares =
        modes.stream()
            .map(
                mode ->
                    NumberText.share(mode.share(), mode.shareError())
                        + " of the draws"
                        + (Double.isNaN(mode.oflMedian())
                            ? ""
                            : " (median OFL " + significant(mode.oflMedian()) + ")"))
            .toList();
    Advice.Mode likeliest = Collections.max(modes, Comparator.comparing(Advice.Mode::share));
    // Version 0.1.0 did not record the optima's modes, but its estimates lay in the first.
    int estimated = mcmc.modeAt(summary.objective()).map(Advice.Mode::mode).orElse(1);
    found.note(
        "The posterior has separate modes, with "
            + String.join(" and ", shares)
            + (likeliest.mode() == estimated
                ? "."
                : ". The estimates are not in the most probable one."));
  }
}
