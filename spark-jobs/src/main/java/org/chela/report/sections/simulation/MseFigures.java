package org.chela.report.sections.simulation;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.MseRows;
import org.chela.results.datasets.MseRows.LoopBand;
import org.chela.results.review.MseReview;
import org.chela.results.summary.MseSummary;
import org.chela.results.summary.MseSummary.MonteCarloMean;
import org.chela.results.summary.MseSummary.Performance;

/** The harvest strategies of a closed-loop evaluation: their performance, paths and trade-off. */
public record MseFigures(ReportedModel assessment, Page page) {
  public void add() {
    assessment.summary().mse().ifPresent(this::add);
  }

  private void add(MseSummary mse) {
    page.section("Management strategy evaluation");
    MseReview review = new MseReview(mse);
    page.note("The closed loop has " + review.design() + ".");
    List<List<String>> rows = review.table();
    ReportTable table =
        new ReportTable(
            "Performance of the strategies",
            "Each mean has its Monte Carlo standard error. Overfishing is a dead catch above the true OFL. A path that never reaches BMSY counts all its years. "
                + assessment.weight("Catches are weights")
                + ".",
            rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.row(row.toArray()));
    page.add(table);
    page.add(
        Figure.grid(
            "Catch against risk",
            "The bars reach two Monte Carlo standard errors either side.",
            2,
            List.of(
                tradeOff(
                    mse, "Share of years with overfishing", Performance::probabilityOverfishing),
                tradeOff(mse, "Share of years overfished", Performance::probabilityOverfished))));
    paths(
        assessment.read(Optional.of(mse), MseRows.BANDS),
        !mse.assessment().equals(MseSummary.NONE));
    schedule(mse);
  }

  private Panel tradeOff(MseSummary mse, String label, Function<Performance, MonteCarloMean> risk) {
    Panel panel =
        new Panel(
            "",
            Axis.fromZero(label).include(0.1),
            Axis.fromZero(assessment.weight("Mean retained catch")));
    int series = 0;
    for (Performance each : mse.strategies()) {
      Color colour = Palette.colour(series++);
      MonteCarloMean x = risk.apply(each);
      MonteCarloMean y = each.meanCatch();
      double[] across = {Math.max(0, x.value() - 2 * x.error()), x.value() + 2 * x.error()};
      double[] up = {Math.max(0, y.value() - 2 * y.error()), y.value() + 2 * y.error()};
      panel
          .line("", Pen.thin(colour), across, new double[] {y.value(), y.value()})
          .line("", Pen.thin(colour), new double[] {x.value(), x.value()}, up)
          .mark(each.strategy(), colour, x.value(), y.value());
    }
    return panel;
  }

  private void paths(List<LoopBand> bands, boolean assessed) {
    List<Panel> status = fans(bands, "stock_status", Axis.fromZero("B/BMSY"));
    for (Panel panel : status) {
      panel
          .horizontal("BMSY", Pen.dashed(Palette.GREEN), 1)
          .horizontal("MSST", Pen.dotted(Palette.VERMILION), 0.5);
    }
    page.add(
        Figure.grid(
            "True stock status in the closed loop",
            "Each path is set against its own BMSY.",
            3,
            status));
    Axis weight = Axis.fromZero(assessment.weight("Catch"));
    page.add(
        Figure.grid(
            "Retained catch in the closed loop",
            "It is what the true stock gave.",
            3,
            fans(bands, "retained_catch", weight)));
    if (assessed) {
      List<Panel> errors = fans(bands, "biomass_error", Axis.of("Relative error"));
      errors.forEach(panel -> panel.horizontal("", Pen.dotted(Palette.GREY), 0));
      page.add(
          Figure.grid(
              "Error of the assessed biomass",
              "The biomass on which each year's advice rests, over the true one, less 1.",
              3,
              errors));
    }
  }

  private static List<Panel> fans(List<LoopBand> bands, String quantity, Axis shared) {
    List<Panel> panels = new ArrayList<>();
    Columns.groups(Columns.where(bands, row -> row.quantity().equals(quantity)), LoopBand::strategy)
        .forEach(
            (strategy, rows) ->
                panels.add(
                    new Panel(strategy, Axis.years(), shared)
                        .fan(
                            Columns.of(rows, LoopBand::year),
                            Columns.of(rows, LoopBand::q05),
                            Columns.of(rows, LoopBand::q25),
                            Columns.of(rows, LoopBand::median),
                            Columns.of(rows, LoopBand::q75),
                            Columns.of(rows, LoopBand::q95))));
    return panels;
  }

  private void schedule(MseSummary mse) {
    ReportTable table =
        new ReportTable(
            "Future data in the closed loop",
            "Each series repeats the CV or sample size of its last observation. A fishery is sampled only in the years in which it is open, and its catch is recorded in each of them.",
            "Series",
            "Last observed",
            "Years between observations");
    for (MseSummary.FutureSeries each : mse.schedule()) {
      table.row(
          each.series(),
          each.lastYear(),
          each.interval() == 0 ? "ended" : String.valueOf(each.interval()));
    }
    page.add(table);
  }
}
