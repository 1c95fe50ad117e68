package org.chela.report.sections.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.chela.results.summary.ReferencePoint;

/** The likelihood profile, by component. */
public record ProfileFigures(ReportedModel assessment, Page page) {
  private static final String CONVERGED = "converged";
  private static final int MOST_COMPONENTS = 6;

  /** Half the 95% point of chi-squared with one degree of freedom. */
  private static final double LIMIT = 1.92;

  public void add() {
    page.section("Profile");
    List<Rows.ProfilePoint> rows =
        assessment.read(assessment.summary().profile(), Datasets.PROFILE);
    if (rows.isEmpty()) {
      return;
    }
    String parameter = rows.get(0).parameter();
    Map<String, List<Rows.ProfilePoint>> components =
        Columns.groups(rows, Rows.ProfilePoint::component);
    List<Rows.ProfilePoint> total = Objects.requireNonNull(components.remove("total"));
    double[] values = Columns.of(total, Rows.ProfilePoint::value);
    Panel objective =
        new Panel("", Axis.of(parameter), Axis.fromZero("Objective above its least"))
            .line("Total", Pen.solid(Palette.INK), values, rise(total))
            .points("", Palette.INK, values, rise(total))
            .horizontal("95% limit", Pen.dotted(Palette.GREY), LIMIT);
    List<List<Rows.ProfilePoint>> moving =
        components.values().stream()
            .filter(points -> reach(points) > 0)
            .sorted(Comparator.comparingDouble(points -> -reach(points)))
            .limit(MOST_COMPONENTS)
            .toList();
    for (int i = 0; i < moving.size(); i++) {
      List<Rows.ProfilePoint> points = moving.get(i);
      objective.line(
          points.get(0).component(),
          Pen.dashed(Palette.colour(i)),
          Columns.of(points, Rows.ProfilePoint::value),
          rise(points));
    }
    List<Panel> panels = new ArrayList<>(List.of(objective));
    if (!Double.isNaN(assessment.point(ReferencePoint.OFL))) {
      double[] limits =
          Columns.of(total, point -> point.status().equals(CONVERGED) ? point.ofl() : Double.NaN);
      panels.add(
          new Panel("", Axis.of(parameter), Axis.fromZero(assessment.weight("OFL")))
              .line("", Pen.solid(Palette.INK), values, limits)
              .points("", Palette.INK, values, limits));
    }
    page.add(
        Figure.grid(
            "Likelihood profile",
            "The total and the components that change most. Points that did not converge are gaps.",
            2,
            panels));
    ReportTable table =
        new ReportTable(
            "Profile points",
            "",
            parameter,
            "Objective",
            "B/BMSY",
            assessment.weight("OFL"),
            "Outcome");
    total.forEach(
        point ->
            table.row(
                point.value(),
                Cell.of(point.objective(), 3),
                Cell.of(point.stockStatus(), 2),
                point.ofl(),
                RefitTables.outcome(point.status(), "")));
    page.add(table, true);
  }

  private static double[] rise(List<Rows.ProfilePoint> points) {
    double[] costs =
        Columns.of(
            points, point -> point.status().equals(CONVERGED) ? point.objective() : Double.NaN);
    double least = Arrays.stream(costs).filter(Double::isFinite).min().orElse(Double.NaN);
    return Arrays.stream(costs).map(cost -> cost - least).toArray();
  }

  private static double reach(List<Rows.ProfilePoint> points) {
    return Arrays.stream(rise(points)).filter(Double::isFinite).max().orElse(0);
  }
}
