package org.chela.results.review;

import static org.chela.results.review.NumberText.count;
import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.RetroReview.LEAST_RHO;
import static org.chela.results.review.RetroReview.MOST_RHO;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chela.fit.Fit;
import org.chela.results.summary.ProfileSummary;
import org.chela.results.summary.RetroSummary;
import org.chela.results.summary.Summary;

/** Reviews the steps that refit the model: peels, profile, reweighting and self-test. */
record RefitReview(Summary summary, ReviewBuilder found) {
  /** Fitting peels from a second start is worth a mention if it moves rho by more than this. */
  private static final double SAME_RHO = 0.0005;

  void add() {
    if (summary.retro().isPresent()) {
      rho(summary.retro().get());
      peels(summary.retro().get().peels());
      new RetroReview(summary, summary.retro().get(), found).add();
    } else if (summary.model().estimatedParameters() > 0) {
      found.notRun.add("retrospective peels");
    }
    summary.profile().ifPresent(this::profile);
    summary
        .reweight()
        .filter(reweight -> !reweight.converged())
        .ifPresent(
            reweight ->
                found.note(
                    "The Francis reweighting did not converge: "
                        + NumberText.sentenceEnd(reweight.cause())));
    summary
        .selftest()
        .filter(test -> test.converged() < test.runs())
        .ifPresent(
            test ->
                found.note(
                    "Only %s of the self-test's %s refits converged."
                        .formatted(test.converged(), test.runs())));
  }

  private void rho(RetroSummary retro) {
    double rho = retro.mohnsRho();
    found.check(
        summary,
        "retro",
        "Retrospective",
        "Mohn's rho for biomass is %s, from %d of %s"
            .formatted(
                fixed(rho, 3),
                retro.peels().stream().filter(peel -> !Double.isNaN(peel.biomassTerm())).count(),
                count(retro.peels().size(), "peel")));
    if (rho < LEAST_RHO || rho > MOST_RHO) {
      found.note(
          "Mohn's rho is %s, outside %s to %s: with fewer years of data the model %sestimates the last biomass."
              .formatted(
                  fixed(rho, 3),
                  fixed(LEAST_RHO, 2),
                  fixed(MOST_RHO, 2),
                  rho > 0 ? "over" : "under"));
    }
    if (Math.abs(retro.mohnsRhoFromStart() - rho) > SAME_RHO) {
      found.note(
          "Some peels (%s) fit better when started from the full model's estimates, and those fits are used. Started from the starting values alone, as gmacsr does, they give a Mohn's rho of %s."
              .formatted(
                  numbers(retro.peels(), RetroSummary.PeelResult::improved),
                  fixed(retro.mohnsRhoFromStart(), 3)));
    }
  }

  private void peels(List<RetroSummary.PeelResult> peels) {
    list(
        Notice.Severity.NOTE,
        "Retrospective peels that did not converge, and are left out of Mohn's rho",
        peels,
        peel -> peel.converged() ? List.of() : List.of(peel.cause()));
    list(
        Notice.Severity.WARNING,
        "Retrospective peels whose estimates are not plausible",
        peels,
        RetroSummary.PeelResult::warnings);
    List<String> changed = firstAndLast(peels, RetroSummary.PeelResult::notes);
    if (!changed.isEmpty()) {
      found.checks.put("Peels' settings", String.join(". ", changed));
    }
  }

  /** One notice for all peels of which there is something to say. */
  private void list(
      Notice.Severity kind,
      String heading,
      List<RetroSummary.PeelResult> peels,
      Function<RetroSummary.PeelResult, List<String>> remarks) {
    String numbers = numbers(peels, peel -> !remarks.apply(peel).isEmpty());
    if (!numbers.isEmpty()) {
      found.notices.add(
          new Notice(kind, heading + ": " + numbers + ".", firstAndLast(peels, remarks)));
    }
  }

  /** What there is to say of the first and of the last peel of which there is anything. */
  private static List<String> firstAndLast(
      List<RetroSummary.PeelResult> peels,
      Function<RetroSummary.PeelResult, List<String>> remarks) {
    List<String> all =
        peels.stream()
            .flatMap(
                peel ->
                    remarks.apply(peel).stream()
                        .limit(1)
                        .map(text -> "Peel " + peel.peel() + ": " + text))
            .toList();
    return all.size() > 2 ? List.of(all.get(0), all.get(all.size() - 1)) : all;
  }

  private static String numbers(
      List<RetroSummary.PeelResult> peels, Predicate<RetroSummary.PeelResult> test) {
    return peels.stream()
        .filter(test)
        .map(peel -> String.valueOf(peel.peel()))
        .collect(Collectors.joining(", "));
  }

  private void profile(ProfileSummary profile) {
    long failed = profile.points().stream().filter(point -> !point.converged()).count();
    if (failed > 0) {
      found.note(count(failed, "point") + " of the profile did not converge.");
    }
    if (profile.points().stream()
        .anyMatch(point -> point.objective() < summary.objective() - Fit.SAME_OBJECTIVE)) {
      found.note(
          "The profile found a lower objective than the fit's, so the fit is not the best optimum.");
    }
  }
}
