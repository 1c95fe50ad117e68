package org.chela.report.sections.population;

import java.util.List;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.sections.assessment.ReportedModel;

/** Natural and fishing mortality through the years. */
record YearlyRates(ReportedModel assessment, Page page) {
  void add() {
    page.addFolded(
        Figure.grid(
            "Natural mortality by year",
            "Where M differs by size, this is the mean of the size classes.",
            3,
            panels("natural mortality by year", "M (per year)")));
    page.addFolded(
        Figure.grid(
            "Fishing mortality by fleet",
            "The fully selected F of males, in the last season of each year that the fleet fished.",
            3,
            panels("fishing mortality by year", "F (per year)")));
  }

  private List<Panel> panels(String kind, String label) {
    return assessment.curves(kind).stream()
        .map(
            curve ->
                new Panel(curve.family(), Axis.years(), Axis.fromZero(label))
                    .line("", Pen.solid(Palette.BLUE), curve.x(), curve.y()))
        .toList();
  }
}
