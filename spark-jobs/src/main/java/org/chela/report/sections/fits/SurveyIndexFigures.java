package org.chela.report.sections.fits;

import static org.chela.report.html.Markup.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.chela.model.SpatialSurvey.MapPoint;
import org.chela.model.SpatialSurvey.SurveyTotal;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Markup;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.review.NumberText;

/** A model-based index beside the design-based estimates, and maps of density and residuals. */
public record SurveyIndexFigures(ReportedModel assessment, Page page) {
  /** Density is coloured in this many steps, each with as many cells. */
  private static final int COLOURS = 6;

  /** A map draws at most about this many cells, evenly taken, which keeps the page small. */
  private static final int MOST_CELLS = 800;

  private static final int COLUMNS = 3;

  /** Of a map's axes, in pixels. */
  private static final double MAP_WIDTH = 235;

  private static final int MARGIN = 55;

  public void add() {
    List<SurveyTotal> totals = assessment.read(assessment.summary().fit(), Datasets.SURVEY_INDEX);
    if (totals.isEmpty()) {
      return;
    }
    page.section("Index");
    index(totals);
    page.section("Maps");
    List<MapPoint> points = assessment.read(assessment.summary().fit(), Datasets.SURVEY_MAPS);
    densities(Columns.where(points, point -> point.kind().equals("density")));
    residuals(Columns.where(points, point -> point.kind().equals("residual")));
  }

  private void index(List<SurveyTotal> totals) {
    List<SurveyTotal> model = Columns.where(totals, total -> total.method().equals("model"));
    Map<String, List<SurveyTotal>> designs =
        Columns.groups(
            Columns.where(totals, t -> t.method().equals("design")), SurveyTotal::survey);
    String unit = assessment.summary().model().weightUnit();
    double[] years = Columns.of(model, SurveyTotal::year);
    Panel panel =
        new Panel("", Axis.whole("Year"), Axis.fromZero("Index (" + unit + ")"))
            .band(
                "95% limits",
                Palette.faint(Palette.BLUE, 0.2),
                years,
                Columns.of(model, SurveyTotal::lower),
                Columns.of(model, SurveyTotal::upper))
            .line(
                "Model", Pen.solid(Palette.BLUE), years, Columns.of(model, SurveyTotal::estimate));
    List<String> header =
        new ArrayList<>(
            List.of("Year", "Hauls", "Index (" + unit + ")", "CV", "2.5%", "97.5%", "Uncorrected"));
    int colour = 1;
    for (Map.Entry<String, List<SurveyTotal>> design : designs.entrySet()) {
      panel.points(
          "Design-based, " + design.getKey(),
          Palette.colour(colour++),
          Columns.of(design.getValue(), SurveyTotal::year),
          Columns.of(design.getValue(), SurveyTotal::estimate));
      header.addAll(List.of("Design-based, " + design.getKey(), "CV, " + design.getKey()));
    }
    String note =
        "The index has the catchability of %s, and is corrected for retransformation bias. A design-based estimate is the mean density of a survey's hauls within the prediction area, times the whole area."
            .formatted(model.get(0).survey());
    page.add(Figure.of("Index of abundance", note, panel));
    ReportTable table = new ReportTable("Index by year", note, header);
    for (SurveyTotal year : model) {
      List<Object> cells = new ArrayList<>(List.of(String.valueOf(year.year()), year.hauls()));
      cells.addAll(List.of(year.estimate(), Cell.of(year.cv(), 3)));
      cells.addAll(List.of(year.lower(), year.upper(), year.uncorrected()));
      for (List<SurveyTotal> design : designs.values()) {
        cells.addAll(
            design.stream()
                .filter(each -> each.year() == year.year())
                .findFirst()
                .map(each -> List.of(Cell.of(each.estimate()), Cell.of(each.cv(), 3)))
                .orElse(List.of(Cell.BLANK, Cell.BLANK)));
      }
      table.row(cells.toArray());
    }
    page.add(table, false);
    if (model.stream().noneMatch(year -> year.gmacsRow().isEmpty())) {
      page.html(element("h3", "Rows for a GMACS data file"));
      page.html(
          model.stream()
              .map(year -> Markup.escape(year.gmacsRow()))
              .collect(Collectors.joining("\n", "<pre>", "</pre>")));
      page.note(
          "The fields are series, year, season, fleet, sex, maturity, index, CV, units and timing, and since GMACS 2.20.27 the series again. The index is "
              + assessment.summary().model().facts().getOrDefault("index in GMACS rows", "")
              + ". Check the other fields against your data file; the gmacs- settings change them.");
    }
  }

  private void densities(List<MapPoint> points) {
    double[] sorted = Columns.of(points, MapPoint::value);
    Arrays.sort(sorted);
    maps(
        "Predicted density",
        "Catch per unit of area at the fields' mode. Each colour holds a sixth of all cells and years.",
        points,
        (panel, cells) -> {
          int stride = (cells.size() + MOST_CELLS - 1) / MOST_CELLS;
          List<MapPoint> drawn = new ArrayList<>();
          for (int i = 0; i < cells.size(); i += stride) {
            drawn.add(cells.get(i));
          }
          double radius = Math.min(10, 0.5 * MAP_WIDTH / Math.sqrt(drawn.size()));
          for (int step = 0; step < COLOURS; step++) {
            double from = sorted[step * sorted.length / COLOURS];
            double to =
                step + 1 < COLOURS
                    ? sorted[(step + 1) * sorted.length / COLOURS]
                    : Double.POSITIVE_INFINITY;
            List<MapPoint> within = Columns.where(drawn, c -> c.value() >= from && c.value() < to);
            panel.bubbles(
                "from " + NumberText.significant(from, 2),
                Palette.ordered(step, COLOURS),
                Columns.of(within, MapPoint::longitude),
                Columns.of(within, MapPoint::latitude),
                Columns.of(within, unused -> radius));
          }
        });
  }

  private void residuals(List<MapPoint> points) {
    maps(
        "Residuals of the hauls",
        "Randomised quantile residuals, with a circle's area in proportion to its size. Patches of one colour show structure that the model has missed.",
        points,
        (panel, hauls) -> {
          for (boolean above : new boolean[] {true, false}) {
            List<MapPoint> side = Columns.where(hauls, haul -> (haul.value() > 0) == above);
            panel.bubbles(
                above ? "More than predicted" : "Less than predicted",
                Palette.faint(above ? Palette.VERMILION : Palette.BLUE, 0.65),
                Columns.of(side, MapPoint::longitude),
                Columns.of(side, MapPoint::latitude),
                Columns.of(side, haul -> 4 * Math.sqrt(Math.abs(haul.value()))));
          }
        });
  }

  /** One map a year, all of the same extent and, within limits, true to shape. */
  private void maps(
      String title, String caption, List<MapPoint> points, BiConsumer<Panel, List<MapPoint>> draw) {
    var east = points.stream().mapToDouble(MapPoint::longitude).summaryStatistics();
    var north = points.stream().mapToDouble(MapPoint::latitude).summaryStatistics();
    double shape =
        (north.getMax() - north.getMin())
            / ((east.getMax() - east.getMin())
                * StrictMath.cos(Math.toRadians(north.getAverage())));
    List<Panel> panels = new ArrayList<>();
    new TreeMap<>(Columns.groups(points, MapPoint::year))
        .forEach(
            (year, ofYear) -> {
              Panel panel =
                  new Panel(
                      String.valueOf(year),
                      Axis.of("Longitude").include(east.getMin()).include(east.getMax()),
                      Axis.of("Latitude").include(north.getMin()).include(north.getMax()));
              draw.accept(panel, ofYear);
              panels.add(panel);
            });
    int height = (int) (MAP_WIDTH * Math.max(0.4, Math.min(1.6, shape))) + MARGIN;
    page.add(new Figure(title, caption, panels, COLUMNS, height, false));
  }
}
