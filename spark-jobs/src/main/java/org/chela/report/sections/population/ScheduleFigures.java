package org.chela.report.sections.population;

import java.util.ArrayList;
import java.util.List;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.sections.assessment.IndexedCurve;
import org.chela.report.sections.assessment.ReportedModel;

/** Selectivity, retention, growth and natural mortality, by size. */
public record ScheduleFigures(ReportedModel assessment, Page page) {
  /** Of more periods than this, only the first and the last are in the legend. */
  static final int MOST_NAMED = 5;

  /** A schedule that changes has a curve for each period, named "NAME from YEAR". */
  private static final String PERIOD = " from (?=\\d+$)";

  public void add() {
    page.section("Selectivity and growth");
    add("Selectivity", List.of(SizeSchedule.SELECTIVITY));
    add("Retention", List.of(SizeSchedule.RETENTION));
    add("Growth and natural mortality", SizeSchedule.BIOLOGY);
    new YearlyRates(assessment, page).add();
    new SizeStructure(assessment, page).add();
  }

  public static String withoutPeriod(String name) {
    return name.split(PERIOD, -1)[0];
  }

  private void add(String title, List<SizeSchedule> schedules) {
    List<Panel> panels = new ArrayList<>();
    for (SizeSchedule schedule : schedules) {
      Columns.groups(schedule.curves(assessment), curve -> withoutPeriod(curve.family()))
          .forEach((name, periods) -> panels.add(draw(schedule.panel(name), periods)));
    }
    String caption =
        panels.stream().allMatch(panel -> panel.legend().isEmpty())
            ? ""
            : "Where a schedule changes, each curve is named by the first year that has it, and may return after another. Of many, only the first and last are named, and later ones are lighter.";
    page.add(Figure.grid(title, caption, 3, panels).withOwnLegends());
  }

  private static Panel draw(Panel panel, List<IndexedCurve> periods) {
    int count = periods.size();
    for (int i = 0; i < count; i++) {
      IndexedCurve curve = periods.get(i);
      boolean named = count > 1 && (count <= MOST_NAMED || i == 0 || i == count - 1);
      panel.line(
          named ? curve.family().replaceFirst(".*" + PERIOD, "") : "",
          count <= MOST_NAMED
              ? Palette.pen(i)
              : named ? Pen.solid(Palette.ordered(i, count)) : Pen.thin(Palette.ordered(i, count)),
          curve.x(),
          curve.y());
    }
    return panel;
  }
}
