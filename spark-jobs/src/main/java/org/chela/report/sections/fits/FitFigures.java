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
import java.util.stream.Stream;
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
import org.chela.report.sections.assessment.IndexedCurve;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows.CompositionBin;
import org.chela.results.datasets.Rows.SeriesDiagnostic;
import org.chela.results.datasets.Rows.SeriesFit;

/** Fits to indices, catches and size compositions, with their residuals. */
public record FitFigures(ReportedModel assessment, Page page) {

  public void add() {
    page.section("Fits to the data");
    List<List<SeriesFit>> indices = series(assessment, "index");
    List<List<SeriesFit>> catches = series(assessment, "catch");
    List<CompositionBin> compositions =
        assessment.read(assessment.summary().fit(), Datasets.COMPOSITION_FITS);
    coverage(
        Stream.concat(indices.stream(), catches.stream()).flatMap(List::stream).toList(),
        compositions);
    fits("indices", indices);
    inAllYears(indices);
    fits("catches", catches);
    new CompositionFigures(page, compositions).add();
    new RecaptureFigures(assessment, page).add();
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

  /** The observations of each index or catch, in order of year. */
  public static List<List<SeriesFit>> series(ReportedModel model, String kind) {
    List<SeriesFit> all = model.read(model.summary().fit(), Datasets.SERIES_FITS);
    return Columns.groups(
            Columns.where(all, row -> row.kind().equals(kind)),
            row -> List.of(row.series(), row.unit()))
        .values()
        .stream()
        .map(rows -> rows.stream().sorted(Comparator.comparingInt(SeriesFit::year)).toList())
        .toList();
  }

  /** The axis label of an index or a catch. */
  public static String label(String kind, String unit) {
    return "%s (%s)"
        .formatted(
            kind.equals("index") ? "Index" : "Catch", unit.replace("numbers", "model's numbers"));
  }

  private void fits(String plural, List<List<SeriesFit>> all) {
    List<Panel> fits = new ArrayList<>();
    List<Panel> residuals = new ArrayList<>();
    for (List<SeriesFit> rows : all) {
      double[] years = Columns.of(rows, SeriesFit::year);
      double[] predicted = Columns.of(rows, SeriesFit::predicted);
      // A line across years without a catch would suggest that there was one.
      fits.add(
          rows.get(0).kind().equals("catch")
              ? observed(rows).stretches("Predicted", Pen.solid(BLUE), years, predicted)
              : observed(rows).line("Predicted", Pen.solid(BLUE), years, predicted));
      double[] errors = Columns.of(rows, SeriesFit::residual);
      residuals.add(
          new Panel(
                  rows.get(0).series(),
                  Axis.years(),
                  Axis.of("Standardised residual").include(-2).include(2))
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
    page.addFolded(
        Figure.grid(
            "Residuals of " + plural,
            "ln(observed/predicted), over its standard deviation.",
            3,
            residuals));
  }

  private Panel observed(List<SeriesFit> rows) {
    SeriesFit first = rows.get(0);
    boolean weight = first.unit().equals(assessment.summary().model().weightUnit());
    double[] years = Columns.of(rows, SeriesFit::year);
    return new Panel(
            first.series(),
            Axis.years(),
            Axis.fromZero(
                label(first.kind(), weight ? assessment.weights().label() : first.unit())))
        .spans(
            Pen.thin(GREY),
            years,
            Columns.of(rows, row -> Interval.logNormal(row.observed(), row.logSd()).low()),
            Columns.of(rows, row -> Interval.logNormal(row.observed(), row.logSd()).high()))
        .points(
            "Observed, with 90% interval",
            faint(INK, 0.75), years, Columns.of(rows, SeriesFit::observed));
  }

  private void inAllYears(List<List<SeriesFit>> indices) {
    List<Panel> panels = new ArrayList<>();
    for (IndexedCurve curve : assessment.curves("index")) {
      for (List<SeriesFit> rows : indices) {
        if (rows.get(0).series().equals(curve.family())
            && rows.get(0).unit().equals(curve.index())) {
          panels.add(observed(rows).line("Predicted", Pen.solid(BLUE), curve.x(), curve.y()));
        }
      }
    }
    page.addFolded(
        Figure.grid(
            "Indices predicted in all years",
            "A year without an observation has its own catchability and selectivity, and the timing of the nearest observation.",
            3,
            panels));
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
