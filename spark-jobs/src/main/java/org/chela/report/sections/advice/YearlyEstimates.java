package org.chela.report.sections.advice;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.faint;

import java.util.List;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.report.sections.assessment.ReportedModel.YearEstimate;

/** Draws a yearly quantity with its interval. */
final class YearlyEstimates {
  private YearlyEstimates() {}

  static Panel panel(
      ReportedModel assessment, String title, String label, List<YearEstimate> series) {
    double[] years = Columns.of(series, YearEstimate::year);
    Panel panel =
        new Panel(title, Axis.years(), Axis.fromZero(label))
            .line("Estimate", Pen.solid(BLUE), years, Columns.of(series, YearEstimate::estimate));
    if (hasDraws(series)) {
      panel.line(
          "Posterior median", Pen.thin(INK), years, Columns.of(series, YearEstimate::median));
    }
    return panel.band(
        hasDraws(series) ? "90% of the " + assessment.sample() : "90% interval",
        faint(BLUE, 0.2),
        years,
        Columns.of(series, year -> year.interval().low()),
        Columns.of(series, year -> year.interval().high()));
  }

  /** The sentence that says where the band comes from. */
  static String band(ReportedModel assessment, List<YearEstimate> series) {
    if (series.stream().noneMatch(year -> year.interval().exists())) {
      return "There are no standard errors, so there is no band.";
    }
    return "The band is " + assessment.intervalSource(hasDraws(series)) + ".";
  }

  /** Draws that an earlier version stored may lack a quantity that the fit has. */
  private static boolean hasDraws(List<YearEstimate> series) {
    return series.stream().anyMatch(year -> !Double.isNaN(year.median()));
  }
}
