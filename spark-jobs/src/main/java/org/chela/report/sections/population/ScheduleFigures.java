package org.chela.report.sections.population;

import java.util.ArrayList;
import java.util.List;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows.CurvePoint;

/** Selectivity, retention, growth and natural mortality, by size. */
public record ScheduleFigures(ReportedModel assessment, Page page) {
  /** A schedule that changes has a curve for each period, named "NAME from YEAR". */
  private static final String PERIOD = " from (?=\\d+$)";

  /** Of more periods than this, only the first and the last are in the legend. */
  private static final int MOST_NAMED = 5;

  public void add() {
    page.section("Selectivity and growth");
    List<CurvePoint> points = assessment.read(assessment.summary().fit(), Datasets.CURVES);
    List<Panel> biology = new ArrayList<>();
    biology.addAll(panels(points, "molting", "Molting, ", "Probability of molting"));
    biology.addAll(panels(points, "increment", "Growth, ", "Mean molt increment (mm)"));
    biology.addAll(panels(points, "maturing", "Maturing, ", "Probability of maturing"));
    biology.addAll(panels(points, "natural mortality", "Natural mortality, ", "M (per year)"));
    add("Selectivity", panels(points, "selectivity", "", "Selectivity"));
    add("Retention", panels(points, "retention", "", "Share retained"));
    add("Growth and natural mortality", biology);
  }

  private void add(String title, List<Panel> panels) {
    String caption =
        panels.stream().allMatch(panel -> panel.legend().isEmpty())
            ? ""
            : "Where a schedule changes, each curve is named by the first year that has it. Of many, only the first and last are named, and later ones are lighter.";
    page.add(Figure.grid(title, caption, 3, panels).withOwnLegends());
  }

  private static List<Panel> panels(
      List<CurvePoint> points, String kind, String prefix, String label) {
    List<Panel> panels = new ArrayList<>();
    Columns.groups(
            Columns.where(points, point -> point.kind().equals(kind)),
            point -> point.name().split(PERIOD, -1)[0])
        .forEach(
            (name, rows) -> {
              Panel panel = new Panel(prefix + name, Axis.of("Size (mm)"), Axis.fromZero(label));
              List<List<CurvePoint>> curves =
                  List.copyOf(Columns.groups(rows, CurvePoint::name).values());
              int count = curves.size();
              for (int i = 0; i < count; i++) {
                List<CurvePoint> curve = curves.get(i);
                boolean named = count > 1 && (count <= MOST_NAMED || i == 0 || i == count - 1);
                panel.line(
                    named ? curve.get(0).name().replaceFirst(".*" + PERIOD, "") : "",
                    count <= MOST_NAMED
                        ? Palette.pen(i)
                        : named
                            ? Pen.solid(Palette.ordered(i, count))
                            : Pen.thin(Palette.ordered(i, count)),
                    Columns.of(curve, CurvePoint::x),
                    Columns.of(curve, CurvePoint::y));
              }
              panels.add(panel);
            });
    return panels;
  }
}
