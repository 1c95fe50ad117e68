package org.chela.report.sections.fits;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.GREY;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.faint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Interval;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows.CompositionBin;
import org.chela.results.datasets.Rows.SeriesDiagnostic;
import org.chela.results.datasets.Rows.SeriesFit;

/** Fits to indices, catches and size compositions, with their residuals. */
public record FitFigures(ReportedModel assessment, Page page) {

  public void add() {
    page.section("Fits to the data");
    List<SeriesFit> series = assessment.read(assessment.summary().fit(), Datasets.SERIES_FITS);
    List<CompositionBin> compositions =
        assessment.read(assessment.summary().fit(), Datasets.COMPOSITION_FITS);
    coverage(series, compositions);
    series("index", "indices", series);
    series("catch", "catches", series);
    new CompositionFigures(page, compositions).add();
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
        assessment.read(assessment.summary().fit(), Datasets.SERIES_DIAGNOSTICS)) {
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
      boolean weight = unit.equals(assessment.summary().model().weightUnit());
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

  /** A row for each series, with a dot in each year that it has. */
  private void coverage(List<SeriesFit> series, List<CompositionBin> compositions) {
    Map<List<String>, double[]> years = new LinkedHashMap<>();
    Columns.groups(
            series, row -> List.of(row.kind().equals("index") ? "Index" : "Catch", row.series()))
        .forEach((key, rows) -> years.put(key, Columns.of(rows, SeriesFit::year)));
    Columns.groups(compositions, row -> List.of("Size composition", row.composition()))
        .forEach(
            (key, rows) ->
                years.put(
                    key, rows.stream().mapToDouble(CompositionBin::year).distinct().toArray()));
    if (years.size() < 2) {
      return;
    }
    List<List<String>> keys = List.copyOf(years.keySet());
    List<String> kinds = keys.stream().map(key -> key.get(0)).distinct().toList();
    Panel panel =
        new Panel("", Axis.years(), Axis.rows(keys.stream().map(key -> key.get(1)).toList()));
    years.forEach(
        (key, xs) ->
            panel.points(
                key.get(0),
                Palette.colour(kinds.indexOf(key.get(0))),
                xs,
                Arrays.stream(xs).map(x -> -keys.indexOf(key)).toArray()));
    page.addFolded(
        new Figure(
            "Data by year",
            "The years in which the model fits each series.",
            List.of(panel),
            1,
            70 + 22 * keys.size(),
            false));
  }
}
