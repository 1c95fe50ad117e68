package org.chela.report.sections;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.GREY;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.VERMILION;
import static org.chela.report.chart.Palette.faint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows.CompositionFit;
import org.chela.results.datasets.Rows.SeriesDiagnostic;
import org.chela.results.datasets.Rows.SeriesFit;
import org.chela.results.review.NumberText;

/** Fits to indices, catches and size compositions, with their residuals. */
record FitFigures(ReportedModel assessment, Page page) {
  private static final String SIZE = "Size (mm)";

  /** A printed page holds four rows of two. */
  private static final int PANELS_PER_FIGURE = 8;

  /** A larger residual is drawn as this one, so that it does not hide its neighbours. */
  private static final double LARGEST_BUBBLE = 6;

  void add() {
    page.section("Fits to the data");
    List<SeriesFit> series = assessment.read(assessment.summary.fit(), Datasets.SERIES_FITS);
    series("index", "indices", series);
    series("catch", "catches", series);
    compositions(assessment.read(assessment.summary.fit(), Datasets.COMPOSITION_FITS));
    ReportTable table =
        new ReportTable(
            "Residual diagnostics",
            "SDNR is the standard deviation of the normalised residuals: near 1 where a series is weighted as it is fitted. Compositions' are as GMACS gives them: under its robust likelihood, empty bins inflate the SDNR.",
            "Series",
            "Kind",
            "SDNR",
            "Median absolute residual",
            "Weight",
            "Francis weight");
    for (SeriesDiagnostic row :
        assessment.read(assessment.summary.fit(), Datasets.SERIES_DIAGNOSTICS)) {
      table.row(
          row.series(),
          row.kind(),
          Cell.of(row.sdnr(), 2),
          Cell.of(row.medianAbsoluteResidual(), 2),
          row.weight(),
          row.francisWeight());
    }
    page.add(table, true);
  }

  private void series(String kind, String plural, List<SeriesFit> all) {
    List<Panel> fits = new ArrayList<>();
    List<Panel> residuals = new ArrayList<>();
    for (List<SeriesFit> group :
        Columns.groups(
                Columns.where(all, row -> row.kind().equals(kind)),
                row -> List.of(row.series(), row.unit()))
            .values()) {
      List<SeriesFit> rows =
          group.stream().sorted(Comparator.comparingInt(SeriesFit::year)).toList();
      String name = rows.get(0).series();
      String unit = rows.get(0).unit();
      boolean weight = unit.equals(assessment.summary.model().weightUnit());
      String label = kind.equals("index") ? "Index" : "Catch";
      double[] years = Columns.of(rows, SeriesFit::year);
      fits.add(
          new Panel(
                  name,
                  Axis.years(),
                  Axis.fromZero(
                      weight
                          ? assessment.weight(label)
                          : label + " (" + unit.replace("numbers", "model's numbers") + ")"))
              .spans(
                  Pen.thin(GREY),
                  years,
                  Columns.of(rows, row -> Interval.logNormal(row.observed(), row.logSd()).low()),
                  Columns.of(rows, row -> Interval.logNormal(row.observed(), row.logSd()).high()))
              .points(
                  "Observed, with 90% interval",
                  faint(INK, 0.75), years, Columns.of(rows, SeriesFit::observed)));
      predicted(fits.get(fits.size() - 1), rows, kind.equals("catch"));
      double[] errors = Columns.of(rows, SeriesFit::residual);
      residuals.add(
          new Panel(name, Axis.years(), Axis.of("Standardised residual").include(-2).include(2))
              .horizontal("", Pen.thin(GREY), 0)
              .spans(Pen.thin(BLUE), years, new double[years.length], errors)
              .points("", BLUE, years, errors));
    }

    page.add(
        Figure.grid(
            "Fits to " + plural,
            "Intervals use the standard deviation that the likelihood gives each observation.",
            3,
            fits));
    page.add(
        Figure.grid(
            "Residuals of " + plural,
            "ln(observed/predicted), over its standard deviation.",
            3,
            residuals));
  }

  /** A line across years without a catch would suggest that there was one. */
  private static void predicted(Panel panel, List<SeriesFit> rows, boolean breakAtGaps) {
    int first = 0;
    for (int i = 1; i <= rows.size(); i++) {
      if (i == rows.size() || (breakAtGaps && rows.get(i).year() > rows.get(i - 1).year() + 1)) {
        List<SeriesFit> stretch = rows.subList(first, i);
        panel.line(
            "Predicted",
            Pen.solid(BLUE),
            Columns.of(stretch, SeriesFit::year),
            Columns.of(stretch, SeriesFit::predicted));
        first = i;
      }
    }
  }

  private void compositions(List<CompositionFit> all) {
    // In pixels, of a residual of 1: smaller where the bins are close.
    long bins = all.stream().mapToDouble(CompositionFit::size).distinct().count();
    double radius = bins > 12 ? Panel.DOT_RADIUS / Math.sqrt(2) : Panel.DOT_RADIUS;
    List<Panel> pooled = new ArrayList<>();
    List<Panel> residuals = new ArrayList<>();
    for (List<CompositionFit> composition :
        Columns.groups(all, CompositionFit::composition).values()) {
      var parts = Columns.groups(composition, CompositionFit::part);
      for (List<CompositionFit> rows : parts.values()) {
        String name =
            rows.get(0).composition() + (parts.size() > 1 ? ", " + rows.get(0).part() : "");
        pooled.add(pooled(name, rows));
        residuals.add(bubbles(name, rows, radius));
      }
    }
    page.add(
        Figure.grid(
            "Fits to size compositions",
            "Proportions averaged over the years, each year weighted by its sample size.",
            3,
            pooled));
    for (int first = 0; first < residuals.size(); first += PANELS_PER_FIGURE) {
      page.add(
          Figure.grid(
              "Residuals of size compositions"
                  + (first == 0 ? "" : ", part " + (first / PANELS_PER_FIGURE + 1)),
              "Pearson residuals, with the variance of the predicted proportion. A circle's area is proportional to the residual, up to %s; the legend's circles are residuals of %s."
                  .formatted(
                      NumberText.fixed(LARGEST_BUBBLE, 0),
                      NumberText.fixed(Math.pow(Panel.DOT_RADIUS / radius, 2), 0)),
              2,
              residuals.subList(first, Math.min(residuals.size(), first + PANELS_PER_FIGURE))));
    }
  }

  private static Panel pooled(String name, List<CompositionFit> rows) {
    List<List<CompositionFit>> bins =
        List.copyOf(new TreeMap<>(Columns.groups(rows, CompositionFit::size)).values());
    double[] sizes = Columns.of(bins, bin -> bin.get(0).size());
    double[] observed = new double[sizes.length];
    double[] predicted = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      double total = bins.get(i).stream().mapToDouble(CompositionFit::sampleSize).sum();
      for (CompositionFit row : bins.get(i)) {
        observed[i] += row.observed() * row.sampleSize() / total;
        predicted[i] += row.predicted() * row.sampleSize() / total;
      }
    }
    return new Panel(name, Axis.of(SIZE), Axis.fromZero("Proportion"))
        .points("Observed", faint(INK, 0.75), sizes, observed)
        .line("Predicted", Pen.solid(BLUE), sizes, predicted);
  }

  /**
   * (o - p)/sqrt(p*(1 - p)/n). The stored residual of a robust likelihood uses o in the variance,
   * as GMACS's does, and so is huge in every empty bin.
   */
  private static double pearson(CompositionFit row) {
    double variance = row.predicted() * (1 - row.predicted()) / row.effectiveSampleSize();
    return (row.observed() - row.predicted()) / Math.sqrt(variance + 1e-8);
  }

  private static Panel bubbles(String name, List<CompositionFit> rows, double radius) {
    Panel panel = new Panel(name, Axis.years(), Axis.of(SIZE));
    for (int sign : new int[] {1, -1}) {
      List<CompositionFit> side = Columns.where(rows, row -> sign * pearson(row) > 0);
      panel.bubbles(
          sign > 0 ? "More observed than predicted" : "Fewer observed than predicted",
          faint(sign > 0 ? BLUE : VERMILION, 0.65),
          Columns.of(side, CompositionFit::year),
          Columns.of(side, CompositionFit::size),
          Columns.of(
              side, row -> radius * Math.sqrt(Math.min(LARGEST_BUBBLE, Math.abs(pearson(row))))));
    }
    return panel;
  }
}
