package org.chela.report.sections.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.ReferencePoint;

/** Every jitter run, by the optimum that it reached. */
public record JitterFigures(ReportedModel assessment, Page page) {
  /** Later optima share the colour of this one. */
  private static final int COLOURED = 5;

  public void add() {
    page.section("Jitter");
    List<Rows.JitterRun> runs = assessment.read(assessment.summary().jitter(), Datasets.JITTER);
    if (runs.isEmpty()) {
      return;
    }
    double best = assessment.summary().jitter().orElseThrow().bestObjective();
    List<Rows.JitterRun> ranked =
        runs.stream().sorted(Comparator.comparingDouble(Rows.JitterRun::objective)).toList();
    Axis ranks = Axis.whole("Runs, from the lowest objective to the highest");
    List<Panel> panels =
        new ArrayList<>(
            List.of(new Panel("", ranks, Axis.fromZero("Objective above the best").include(1))));
    if (!Double.isNaN(assessment.point(ReferencePoint.OFL))) {
      panels.add(new Panel("", ranks, Axis.fromZero(assessment.weight("OFL"))));
    }
    Columns.groups(
            IntStream.range(0, ranked.size()).boxed().toList(),
            i -> Math.min(COLOURED, Objects.requireNonNullElse(ranked.get(i).optimum(), 0)))
        .forEach(
            (optimum, places) -> {
              String name =
                  optimum == 0
                      ? "Not converged"
                      : "Optimum " + optimum + (optimum == COLOURED ? " or later" : "");
              var colour = optimum == 0 ? Palette.GREY : Palette.colour(optimum - 1);
              double[] xs = Columns.of(places, i -> i + 1);
              panels
                  .get(0)
                  .points(
                      name, colour, xs, Columns.of(places, i -> ranked.get(i).objective() - best));
              if (panels.size() > 1) {
                panels
                    .get(1)
                    .points(name, colour, xs, Columns.of(places, i -> ranked.get(i).ofl()));
              }
            });
    long undrawn = runs.stream().filter(run -> !Double.isFinite(run.objective())).count();
    String caption =
        "Every run is shown"
            + (undrawn == 0 ? "." : ", but for " + undrawn + " with no objective.");
    page.add(Figure.grid("Jitter runs by optimum", caption, 2, panels));

    ReportTable optima =
        new ReportTable(
            "Optima",
            "Each run is fitted from scattered starting values, and then looks for a better optimum near the one that it reached.",
            "Optimum",
            "Runs that ended here",
            "Runs whose first fit ended here",
            "Objective",
            "Above the best",
            assessment.weight("OFL"),
            "Warning");
    for (Rows.Optimum optimum : assessment.read(assessment.summary().jitter(), Datasets.OPTIMA)) {
      optima.row(
          optimum.optimum(),
          optimum.runs(),
          optimum.landings(),
          Cell.of(optimum.objective(), 3),
          Cell.of(optimum.objective() - best, 3),
          optimum.ofl(),
          optimum.warning());
    }
    page.add(optima);
    ReportTable all =
        new ReportTable(
            "Jitter runs",
            "",
            "Run",
            "Optimum",
            "Objective",
            "Largest gradient",
            "B/BMSY",
            assessment.weight("OFL"),
            "Outcome");
    for (Rows.JitterRun run : ranked) {
      all.row(
          run.run(),
          Objects.<Object>requireNonNullElse(run.optimum(), Cell.BLANK),
          Cell.of(run.objective(), 3),
          run.maxGradient(),
          Cell.of(run.stockStatus(), 2),
          run.ofl(),
          RefitTables.outcome(run.status(), run.cause()));
    }
    page.add(all, true);
  }
}
