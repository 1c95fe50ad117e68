package org.chela.report.sections.comparison;

import static java.util.stream.Collectors.toSet;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.faint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Panel;
import org.chela.report.html.Page;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.report.sections.fits.CompositionFigures;
import org.chela.report.sections.fits.FitFigures;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows.CompositionBin;
import org.chela.results.datasets.Rows.SeriesFit;

/**
 * Each model's predictions over the observations.
 *
 * @param unit of the page's weights; without one, series in weight are left out
 */
public record FitOverlays(List<ComparedModel> models, Optional<String> unit, Page page) {
  private static final String CAPTION =
      "Where the models' observations differ, each model's are in its own colour.";

  /** Observations that differ by less than this share are the same, but for rounding. */
  private static final double ROUNDING = 1e-6;

  public void add() {
    page.section("Fits to the data");
    page.add(
        Figure.grid(
            "Fits to indices", CAPTION, 3, panels("index", model -> series(model, "index"))));
    page.addFolded(
        Figure.grid(
            "Fits to catches", CAPTION, 3, panels("catch", model -> series(model, "catch"))));
    page.addFolded(
        Figure.grid(
            "Fits to size compositions",
            "Proportions averaged over the years, each year weighted by its sample size. "
                + CAPTION,
            3,
            panels("composition", this::compositions)));
  }

  private List<FittedSeries> series(int index, String kind) {
    ComparedModel model = models.get(index);
    List<FittedSeries> result = new ArrayList<>();
    for (List<SeriesFit> rows : FitFigures.series(model.assessment(), kind)) {
      String own = rows.get(0).unit();
      boolean weight = own.equals(model.assessment().summary().model().weightUnit());
      if (!weight || unit.isPresent()) {
        double factor = weight ? model.factor() : 1;
        result.add(
            new FittedSeries(
                index,
                rows.get(0).series(),
                FitFigures.label(kind, weight ? unit.orElseThrow() : own),
                rows.stream().map(SeriesFit::year).collect(toSet()),
                Columns.of(rows, SeriesFit::year),
                Columns.of(rows, row -> row.observed() * factor),
                Columns.of(rows, row -> row.predicted() * factor)));
      }
    }
    return result;
  }

  private List<FittedSeries> compositions(int index) {
    ReportedModel model = models.get(index).assessment();
    List<FittedSeries> result = new ArrayList<>();
    CompositionFigures.parts(model.read(model.summary().fit(), Datasets.COMPOSITION_FITS))
        .forEach(
            (name, rows) ->
                result.add(
                    new FittedSeries(
                        index,
                        name,
                        "Proportion",
                        rows.stream().map(CompositionBin::year).collect(toSet()),
                        CompositionFigures.sizes(rows),
                        CompositionFigures.pooled(rows, CompositionBin::observed),
                        CompositionFigures.pooled(rows, CompositionBin::predicted))));
    return result;
  }

  private List<Panel> panels(String kind, IntFunction<List<FittedSeries>> ofModel) {
    List<FittedSeries> all =
        IntStream.range(0, models.size()).mapToObj(ofModel).flatMap(List::stream).toList();
    return FittedSeries.matched(all).stream().map(group -> panel(kind, group)).toList();
  }

  private Panel panel(String kind, List<FittedSeries> group) {
    FittedSeries first = group.get(0);
    Panel panel =
        new Panel(
            first.name(),
            kind.equals("composition") ? Axis.of("Size (mm)") : Axis.years(),
            Axis.fromZero(first.label()));
    Map<Double, Double> shared = new HashMap<>();
    boolean agree = group.stream().allMatch(series -> agrees(series, shared));
    if (agree) {
      List<Map.Entry<Double, Double>> points = List.copyOf(shared.entrySet());
      panel.points(
          "Observed",
          faint(INK, 0.6),
          Columns.of(points, Map.Entry::getKey),
          Columns.of(points, Map.Entry::getValue));
    }
    for (FittedSeries series : group) {
      ComparedModel model = models.get(series.model());
      if (!agree) {
        panel.points("", faint(model.pen().colour(), 0.5), series.x(), series.observed());
      }
      if (kind.equals("catch")) {
        panel.stretches(model.legend(), model.pen(), series.x(), series.predicted());
      } else {
        panel.line(model.legend(), model.pen(), series.x(), series.predicted());
      }
    }
    return panel;
  }

  /** Adds a series' observations to those known, and says whether none contradicts them. */
  private static boolean agrees(FittedSeries series, Map<Double, Double> known) {
    return IntStream.range(0, series.x().length)
        .allMatch(
            i -> {
              double value = series.observed()[i];
              return Math.abs(known.computeIfAbsent(series.x()[i], x -> value) - value)
                  <= ROUNDING * value;
            });
  }
}
