package org.chela.cli;

import static org.chela.cli.TerminalNumbers.fixed;
import static org.chela.cli.TerminalNumbers.significant;

import java.util.List;
import java.util.function.Predicate;
import org.chela.analysis.Request;
import org.chela.model.SpatialSurvey.SurveyTotal;
import org.chela.results.ReportFiles;
import org.chela.results.datasets.Datasets;
import org.chela.results.review.Notice;
import org.chela.results.review.Review;
import org.chela.results.review.SolutionTable;
import org.chela.results.summary.Advice;
import org.chela.results.summary.Distribution;
import org.chela.results.summary.FitSummary;
import org.chela.results.summary.ModelSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.run.Runner;
import org.chela.steps.projection.ProjectionKind;
import org.chela.store.FileChecksum;
import org.chela.store.Place;

/** The short table with which a command ends. Whatever undermines the numbers comes first. */
final class ClosingTable {
  private static final List<ReferencePoint> SHOWN =
      List.of(
          ReferencePoint.OFL,
          ReferencePoint.RETAINED_OFL,
          ReferencePoint.ABC,
          ReferencePoint.BMSY,
          ReferencePoint.MSST,
          ReferencePoint.STATUS);

  private final Runner.Finished finished;
  private final Request request;
  private final Summary summary;
  private final TerminalLines lines = new TerminalLines();

  ClosingTable(Runner.Finished finished, Request request) {
    this.finished = finished;
    this.request = request;
    this.summary = finished.summary();
  }

  String text() {
    ModelSummary model = summary.model();
    String label = finished.name().isEmpty() ? "" : finished.name() + ": ";
    lines.line(
        "%s%s (%s, %s-%s; %s)",
        label,
        model.name(),
        model.kind(),
        model.firstYear(),
        model.lastYear(),
        model.countsCrab() ? "in crab" : "weights in " + model.weightUnit());
    if (request.goal() == Request.Goal.CHECK) {
      inputWarnings();
      facts();
    } else {
      results(Review.of(summary, List.of()));
    }
    summary.skipped().forEach((step, why) -> lines.row("Skipped", step + ": " + why));
    finished.results().ifPresent(results -> lines.row("Results", results.place().toString()));
    finished
        .results()
        .map(results -> new ReportFiles(results.place()).page())
        .filter(Place::exists)
        .ifPresent(page -> lines.row("Report", page.toString()));
    return lines.toString();
  }

  private void results(Review review) {
    notices(
        review,
        kind ->
            kind != Notice.Severity.NOT_FITTED
                && kind.compareTo(Notice.Severity.BETTER_OPTIMUM) <= 0);
    lines.table(SolutionTable.of(summary).rows());
    notices(review, kind -> kind == Notice.Severity.WARNING);
    inputWarnings();
    advice();
    finished
        .results()
        .filter(unused -> summary.fit().isPresent())
        .ifPresent(results -> index(results.read(Datasets.SURVEY_INDEX)));
    notices(review, kind -> kind == Notice.Severity.NOTE);
    review.checks().forEach(lines::row);
    summary
        .fit()
        .filter(FitSummary::evaluatedOnly)
        .ifPresent(
            fit ->
                fit.components()
                    .forEach((name, value) -> lines.line("    %-44s%18s", name, fixed(value, 6))));
    new StepLines(summary, lines).add(request.step().equals(ProjectionKind.KIND.name()));
  }

  private void notices(Review review, Predicate<Notice.Severity> wanted) {
    for (Notice notice : review.notices()) {
      if (wanted.test(notice.kind())) {
        lines.row(notice.kind().label(), notice.text());
        notice.details().forEach(detail -> lines.row("", detail));
      }
    }
  }

  private void inputWarnings() {
    summary.model().doubts().forEach(warning -> lines.row("Input warning", warning));
  }

  private void facts() {
    ModelSummary model = summary.model();
    model.facts().forEach(lines::row);
    if (!model.facts().containsKey("Estimated parameters")) {
      lines.row("Estimated parameters", String.valueOf(model.estimatedParameters()));
    }
    lines.row(
        "Files", String.join(", ", summary.inputs().stream().map(FileChecksum::name).toList()));
    if (model.doubts().isEmpty()) {
      lines.row("Input warnings", "none");
    }
  }

  private void advice() {
    if (SHOWN.stream().allMatch(point -> Double.isNaN(summary.estimate(point)))) {
      return;
    }
    int digits = summary.fit().filter(FitSummary::evaluatedOnly).isPresent() ? 8 : 4;
    lines.line(
        "  %-22s%12s%12s%s",
        summary.tier().map(tier -> "Tier " + tier).orElse(""),
        "Estimate",
        Double.isNaN(summary.standardError(ReferencePoint.OFL)) ? "" : "Std. error",
        summary.advice().isPresent() ? "      Median   90% interval" : "");
    for (ReferencePoint point : SHOWN) {
      Distribution draws = summary.distribution(point);
      double error = summary.standardError(point);
      if (!Double.isNaN(summary.estimate(point))) {
        lines.line(
            "  %-22s%12s%12s%s",
            point == ReferencePoint.STATUS ? "Stock status (B/BMSY)" : point.label(),
            significant(summary.estimate(point), digits),
            Double.isNaN(error) ? "" : significant(error),
            Double.isNaN(draws.median())
                ? ""
                : "%12s   %s to %s"
                    .formatted(
                        significant(draws.median()),
                        significant(draws.q05()),
                        significant(draws.q95())));
      }
    }
    summary.advice().ifPresent(this::probabilities);
  }

  private void index(List<SurveyTotal> totals) {
    List<SurveyTotal> years =
        totals.stream().filter(each -> each.method().equals("model")).toList();
    if (years.isEmpty()) {
      return;
    }
    lines.line("  %-6s%14s%8s   %s", "Year", "Index", "CV", "Design-based (CV)");
    for (SurveyTotal year : years) {
      List<String> designs =
          totals.stream()
              .filter(each -> each.method().equals("design") && each.year() == year.year())
              .map(
                  each ->
                      "%s %s (%s)"
                          .formatted(
                              each.survey(), significant(each.estimate()), fixed(each.cv(), 2)))
              .toList();
      lines.line(
          "  %-6s%14s%8s   %s",
          year.year(),
          significant(year.estimate()),
          fixed(year.cv(), 2),
          String.join("; ", designs));
    }
    lines.row("GMACS rows", "in the report, and in the column gmacs_row of survey_index");
  }

  private void probabilities(Advice advice) {
    if (!Double.isNaN(advice.abcByPStar())) {
      lines.row(
          "ABC at P* = " + advice.pStar(),
          significant(advice.abcByPStar()) + Review.abcCaution(summary));
    }
    if (!Double.isNaN(advice.probabilityOverfished())) {
      lines.row("P(overfished)", TerminalNumbers.probability(advice.probabilityOverfished()));
    }
  }
}
