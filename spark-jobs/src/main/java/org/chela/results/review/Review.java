package org.chela.results.review;

import static org.chela.results.review.NumberText.count;
import static org.chela.results.review.NumberText.significant;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chela.results.summary.Advice;
import org.chela.results.summary.ProjectionSummary;
import org.chela.results.summary.RecordSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;

/**
 * Whether some results can be trusted, in plain words. It is decided here alone, so the closing
 * table and the page always agree.
 *
 * @param notices the gravest first
 * @param checks by check, what it found
 * @param notRun the checks that have not been made
 */
public record Review(List<Notice> notices, Map<String, String> checks, List<String> notRun) {
  /** Reviews a summary; {@code moreWarnings} are about what it does not show, such as the unit. */
  public static Review of(Summary summary, List<String> moreWarnings) {
    ReviewBuilder found = new ReviewBuilder();
    moreWarnings.forEach(warning -> found.add(Notice.Severity.WARNING, warning));
    new FitReview(summary, found).add();
    new PosteriorReview(summary, found).add();
    new OptimaReview(summary, found).add();
    new RefitReview(summary, found).add();
    summary.bridge().ifPresent(bridge -> new BridgeReview(bridge, found).add());
    summary.projection().ifPresent(projection -> catchesNotTaken(projection, found));
    summary.mse().ifPresent(mse -> new MseReview(mse).addTo(found));
    summary.record().ifPresent(record -> overfishing(record, found));
    for (String step : summary.outdated()) {
      String why =
          summary
              .corrections()
              .getOrDefault(step, "the optimum or the draws that they rest on have changed");
      found.add(
          Notice.Severity.OUTDATED,
          "The results of %1$s no longer hold: %2$s. Repeat %1$s.".formatted(step, why));
    }
    found.notices.sort(Comparator.comparing(Notice::kind));
    return new Review(found.notices, found.checks, found.notRun);
  }

  private static void overfishing(RecordSummary record, ReviewBuilder found) {
    if (!record.judgedYears().isEmpty()) {
      String years =
          record.overfishingYears().stream().map(String::valueOf).collect(Collectors.joining(", "));
      found.checks.put(
          "Record",
          years.isEmpty()
              ? "no overfishing in " + count(record.judgedYears().size(), "recorded year")
              : "overfishing occurred in " + years + ": the total catch was above the OFL");
    }
  }

  private static void catchesNotTaken(ProjectionSummary projection, ReviewBuilder found) {
    for (ProjectionSummary.Scenario scenario : projection.scenarios()) {
      if (scenario.catchNotTaken() > 0) {
        found.add(
            Notice.Severity.WARNING,
            "In the projection \"%s\" the stock cannot give that catch in %s of the years, and less is taken. The median retained catch falls to %s."
                .formatted(
                    scenario.scenario(),
                    NumberText.percent(scenario.catchNotTaken()),
                    significant(scenario.leastMedianCatch())));
      }
    }
  }

  /** Why the figures must not be used. */
  public List<String> failures() {
    return texts(true);
  }

  /** What a reader should weigh. */
  public List<String> cautions() {
    return texts(false);
  }

  private List<String> texts(boolean failures) {
    return notices.stream()
        .filter(each -> each.kind().isFailure() == failures)
        .map(Notice::text)
        .toList();
  }

  /** The whole review in one line. */
  public String verdict() {
    if (!failures().isEmpty()) {
      boolean converged = notices.get(0).kind() != Notice.Severity.NOT_CONVERGED;
      return (converged ? "Not ready" : "Not converged") + ": do not use these figures for advice";
    }
    if (!notices.isEmpty()) {
      return "Use with care: " + count(notices.size(), "point") + " to weigh";
    }
    return notRun.isEmpty()
        ? "The checks found no problem"
        : "No problem found, but not every check has been run";
  }

  /** What follows the name of the ABC at P* wherever it is printed: nothing, or a caution. */
  public static String abcCaution(Summary summary) {
    double abc = summary.advice().map(Advice::abcByPStar).orElse(Double.NaN);
    return abc > summary.estimate(ReferencePoint.OFL) ? " (above the estimate of the OFL)" : "";
  }
}
