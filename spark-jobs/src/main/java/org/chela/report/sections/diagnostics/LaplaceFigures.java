package org.chela.report.sections.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.FitSummary;
import org.chela.results.summary.ReferencePoint;

/** The distribution of the random effects, and how far its Laplace fit is from the posterior. */
public record LaplaceFigures(ReportedModel assessment, Page page) {

  /** An estimate beside the posterior of the same parameter or quantity. */
  private record PairedEstimate(String name, double estimate, double error, Rows.Marginal draws) {
    double shift() {
      return (estimate - draws.median()) / draws.sd();
    }

    double ratio() {
      return error / draws.sd();
    }
  }

  public void add() {
    assessment.summary().fit().filter(fit -> fit.randomEffects() > 0).ifPresent(this::add);
  }

  private void add(FitSummary fit) {
    page.section("Random effects");
    page.note(
        "The fit integrates %d parameters out by the Laplace approximation. Standard errors allow for both fixed and random effects."
            .formatted(fit.randomEffects()));
    ReportTable table =
        new ReportTable(
            "Distribution of the random effects",
            "On the scale on which each parameter is estimated.",
            "Parameter",
            "Estimate",
            "Standard error",
            "Exponential of a logarithm");
    for (FitSummary.VarianceEstimate each : fit.varianceParameters()) {
      table.row(each.name(), each.estimate(), each.standardError(), each.exponential());
    }
    page.add(table);
    if (assessment.isSampled()) {
      againstPosterior(fit);
    } else {
      page.note("Run mcmc to see how far the approximation is from the posterior.");
    }
  }

  private void againstPosterior(FitSummary fit) {
    Map<String, Rows.Marginal> draws = new HashMap<>();
    assessment.posterior().forEach(row -> draws.put(row.name(), row));
    List<String> variances =
        fit.varianceParameters().stream().map(FitSummary.VarianceEstimate::name).toList();
    List<PairedEstimate> fixed = new ArrayList<>();
    List<PairedEstimate> random = new ArrayList<>();
    List<PairedEstimate> listed = new ArrayList<>();
    for (Rows.Estimate row : assessment.read(assessment.summary().fit(), Datasets.ESTIMATES)) {
      Rows.Marginal marginal = draws.get(row.parameter());
      if (row.estimated() && marginal != null) {
        PairedEstimate pair =
            new PairedEstimate(row.parameter(), row.estimate(), row.standardError(), marginal);
        (row.effect().equals("random") ? random : fixed).add(pair);
        if (variances.contains(row.parameter())) {
          listed.add(pair);
        }
      }
    }
    for (ReferencePoint point : ReferencePoint.values()) {
      Rows.Marginal marginal = draws.get(point.quantity());
      if (marginal != null && marginal.sd() > 0 && assessment.summary().standardError(point) > 0) {
        listed.add(
            new PairedEstimate(
                point.label(),
                assessment.point(point),
                assessment.summary().standardError(point),
                marginal));
      }
    }
    String note =
        "The shift is the estimate less the median of the %s, in its standard deviations. Where the approximation is good, the shift is near 0 and the ratio near 1."
            .formatted(assessment.sample());
    ReportTable table =
        new ReportTable(
            "Laplace approximation against the posterior",
            note,
            "Parameter or quantity",
            "Estimate",
            "Standard error",
            "Posterior median",
            "Posterior SD",
            "Shift",
            "Error over SD");
    for (PairedEstimate pair : listed) {
      table.row(
          pair.name,
          pair.estimate,
          pair.error,
          pair.draws.median(),
          pair.draws.sd(),
          Cell.of(pair.shift(), 2),
          Cell.of(pair.ratio(), 2));
    }
    page.add(table);
    Panel panel =
        new Panel(
                "", Axis.of("Shift, in posterior SDs"), Axis.of("Standard error over posterior SD"))
            .horizontal("", Pen.dotted(Palette.GREY), 1)
            .vertical("", Pen.dotted(Palette.GREY), 0)
            .points(
                "Fixed effects",
                Palette.faint(Palette.BLUE, 0.6),
                Columns.of(fixed, PairedEstimate::shift),
                Columns.of(fixed, PairedEstimate::ratio))
            .points(
                "Random effects",
                Palette.faint(Palette.VERMILION, 0.6),
                Columns.of(random, PairedEstimate::shift),
                Columns.of(random, PairedEstimate::ratio));
    page.add(Figure.of("Every parameter against its posterior", note, panel));
  }
}
