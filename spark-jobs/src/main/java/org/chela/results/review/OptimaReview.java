package org.chela.results.review;

import static org.chela.results.review.NumberText.count;
import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.NumberText.significant;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.chela.fit.Fit;
import org.chela.results.summary.JitterSummary;
import org.chela.results.summary.McmcSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Solution;
import org.chela.results.summary.Summary;

/** Reviews the optima that the jitter and the sampler's mode search found. */
record OptimaReview(Summary summary, ReviewBuilder found) {
  private record Rival(double objective, double ofl) {}

  void add() {
    summary.solutions().stream()
        .skip(1)
        .forEach(other -> solution(summary.solutions().get(0), other));
    if (summary.solutions().isEmpty()) {
      unlistedSolutions();
    }
    if (summary.jitter().isPresent()) {
      jitter(summary.jitter().get());
      rivals(summary.jitter().get());
    } else if (summary.model().estimatedParameters() > 0) {
      found.notRun.add("jitter");
    }
  }

  private void solution(Solution first, Solution other) {
    String finder = other.origin().equals("jitter") ? "Jitter" : "The sampler's search";
    found.notices.add(
        new Notice(
            Notice.Severity.BETTER_OPTIMUM,
            "%s It is %s, because %s."
                .formatted(
                    comparison(
                        finder,
                        new Rival(first.objective(), first.ofl()),
                        new Rival(other.objective(), other.ofl())),
                    other.adopted() ? "adopted" : "not adopted",
                    other.reason()),
            other.adopted() ? first.warnings() : other.warnings()));
  }

  /** Version 0.1.0 listed no solutions, and neither does a search made before the last adoption. */
  private void unlistedSolutions() {
    Rival used = new Rival(summary.objective(), summary.estimate(ReferencePoint.OFL));
    summary
        .jitter()
        .filter(jitter -> jitter.adopted() && !summary.outdated().contains("jitter"))
        .map(
            jitter ->
                comparison("Jitter", new Rival(jitter.baseObjective(), jitter.baseOfl()), used))
        .ifPresent(
            text ->
                found.add(
                    Notice.Severity.BETTER_OPTIMUM,
                    text + " It is adopted. To use the first fit, run jitter with --adopt never."));
    summary
        .mcmc()
        .flatMap(McmcSummary::chains)
        .filter(chains -> used.objective() - chains.bestObjective() > Fit.SAME_OBJECTIVE)
        .map(
            chains ->
                comparison(
                    "The sampler's search",
                    used,
                    new Rival(chains.bestObjective(), chains.bestOfl())))
        .ifPresent(
            text ->
                found.add(
                    Notice.Severity.BETTER_OPTIMUM,
                    text
                        + " The posterior allows for it; the estimates do not until you run jitter."));
  }

  /** The other may be the higher, where the first did not converge or is not plausible. */
  private static String comparison(String finder, Rival first, Rival other) {
    double gain = first.objective() - other.objective();
    String objective =
        Double.isNaN(gain)
            ? ""
            : " whose objective is "
                + (gain < 0 ? "higher" : "lower")
                + " by "
                + fixed(Math.abs(gain), 3);
    String ofl = Double.isNaN(other.ofl()) ? "" : ", with an OFL of " + significant(other.ofl());
    String instead =
        Double.isNaN(first.ofl() + other.ofl()) ? "" : " instead of " + significant(first.ofl());
    return finder + " found another optimum" + objective + ofl + instead + ".";
  }

  private void jitter(JitterSummary jitter) {
    String reached =
        "%s of %s ended at the best optimum"
            .formatted(jitter.atBest(), count(jitter.runs(), "run"));
    int elsewhere = jitter.converged() - jitter.atBest();
    int failed = jitter.runs() - jitter.converged();
    found.check(
        summary,
        "jitter",
        "Jitter",
        reached
            + (elsewhere > 0 ? ", " + elsewhere + " at others" : "")
            + (failed > 0 ? ", and " + failed + " did not converge" : ""));
    if (jitter.converged() == 0) {
      found.add(Notice.Severity.NOT_CONVERGED, "No jitter run converged.");
    } else if (jitter.atBest() < 2) {
      found.note("In the jitter, " + reached + ", so a better one may exist. Try more runs.");
    }
  }

  /** The plausible optima that fit almost as well as the best, the first fit among them. */
  private void rivals(JitterSummary jitter) {
    List<Rival> rivals = new ArrayList<>();
    jitter.optima().stream()
        .filter(optimum -> optimum.warning().isEmpty())
        .forEach(optimum -> rivals.add(new Rival(optimum.objective(), optimum.ofl())));
    boolean baseListed =
        jitter.optima().stream()
            .anyMatch(
                optimum ->
                    Math.abs(optimum.objective() - jitter.baseObjective()) <= Fit.SAME_OBJECTIVE);
    rivals.removeIf(rival -> !isCompetitive(rival.objective(), jitter));
    // The count includes the first fit only if that converged and is plausible.
    if (!baseListed && rivals.size() < jitter.competitiveOptima()) {
      rivals.add(new Rival(jitter.baseObjective(), jitter.baseOfl()));
    }
    if (rivals.size() < 2 || rivals.stream().allMatch(this::isListedSolution)) {
      return;
    }
    DoubleSummaryStatistics limits =
        rivals.stream().mapToDouble(Rival::ofl).filter(Double::isFinite).summaryStatistics();
    String range =
        " Their OFLs range from %s to %s."
            .formatted(significant(limits.getMin()), significant(limits.getMax()));
    found.note(
        "%d optima fit almost equally well: their objectives are within %s of the best.%s"
            .formatted(
                rivals.size(),
                fixed(JitterSummary.COMPETITIVE, 0),
                limits.getCount() > 1 ? range : ""));
  }

  private static boolean isCompetitive(double objective, JitterSummary jitter) {
    return objective < jitter.bestObjective() + JitterSummary.COMPETITIVE;
  }

  private boolean isListedSolution(Rival rival) {
    return summary.solutions().stream()
        .anyMatch(each -> Math.abs(each.objective() - rival.objective()) <= Fit.SAME_OBJECTIVE);
  }
}
