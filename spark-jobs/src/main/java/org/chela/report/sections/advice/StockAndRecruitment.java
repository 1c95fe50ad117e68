package org.chela.report.sections.advice;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.GREEN;
import static org.chela.report.chart.Palette.GREY;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.PURPLE;
import static org.chela.report.chart.Palette.faint;

import java.util.List;
import java.util.stream.IntStream;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.sections.assessment.IndexedCurve;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.review.NumberText;
import org.chela.results.summary.ReferencePoint;

/** Recruits against the biomass of their parents, for a model whose files give the lag. */
record StockAndRecruitment(ReportedModel assessment, Page page) {
  void add() {
    for (IndexedCurve pairs : assessment.curves("stock and recruitment")) {
      int lag = (int) pairs.level();
      double[] logRatios =
          IntStream.range(0, pairs.x().length)
              .mapToDouble(i -> Math.log(pairs.y()[i] / pairs.x()[i]))
              .toArray();
      page.addFolded(
          Figure.grid(
              "Stock and recruitment",
              "Each year's biomass against the recruits of %s later, which is the projection file's time to recruitment. The line joins successive years."
                  .formatted(NumberText.count(lag, "year")),
              2,
              List.of(
                  panel(pairs.x(), pairs.y(), Axis.fromZero(StockFigures.RECRUITS)),
                  panel(pairs.x(), logRatios, Axis.of("ln(recruits/biomass)")))));
    }
  }

  private Panel panel(double[] biomass, double[] heights, Axis y) {
    int firstYear = assessment.summary().model().firstYear();
    int last = biomass.length - 1;
    return new Panel("", Axis.fromZero(assessment.weight(StockFigures.BIOMASS)), y)
        .line("", Pen.thin(faint(GREY, 0.5)), biomass, heights)
        .points("Years of mating", faint(BLUE, 0.7), biomass, heights)
        .mark("First, " + firstYear, PURPLE, biomass[0], heights[0])
        .mark("Last, " + (firstYear + last), INK, biomass[last], heights[last])
        .vertical("BMSY", Pen.dashed(GREEN), assessment.point(ReferencePoint.BMSY));
  }
}
