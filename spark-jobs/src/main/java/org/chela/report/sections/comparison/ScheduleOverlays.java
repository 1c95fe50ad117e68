package org.chela.report.sections.comparison;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Panel;
import org.chela.report.html.Page;
import org.chela.report.sections.assessment.IndexedCurve;
import org.chela.report.sections.population.ScheduleFigures;
import org.chela.report.sections.population.SizeSchedule;

/** Each model's selectivity, retention, growth and natural mortality, by size. */
public record ScheduleOverlays(List<ComparedModel> models, Page page) {
  public void add() {
    page.section("Selectivity and growth");
    page.add(figure("Selectivity", List.of(SizeSchedule.SELECTIVITY)));
    page.addFolded(figure("Retention", List.of(SizeSchedule.RETENTION)));
    page.addFolded(figure("Growth and natural mortality", SizeSchedule.BIOLOGY));
  }

  private Figure figure(String title, List<SizeSchedule> schedules) {
    return Figure.grid(
        title,
        "Where a schedule changes, a model has a line for each form, which its own report dates.",
        3,
        schedules.stream().flatMap(schedule -> panels(schedule).stream()).toList());
  }

  private List<Panel> panels(SizeSchedule schedule) {
    Map<String, Panel> panels = new LinkedHashMap<>();
    for (ComparedModel model : models) {
      Columns.groups(
              schedule.curves(model.assessment()),
              curve -> ScheduleFigures.withoutPeriod(curve.family()))
          .forEach(
              (name, periods) -> {
                Panel panel = panels.computeIfAbsent(name, schedule::panel);
                for (IndexedCurve curve : periods) {
                  panel.line(model.legend(), model.pen(), curve.x(), curve.y());
                }
              });
    }
    return List.copyOf(panels.values());
  }
}
