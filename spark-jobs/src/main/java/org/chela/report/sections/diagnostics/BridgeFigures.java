package org.chela.report.sections.diagnostics;

import java.awt.Color;
import java.util.List;
import java.util.Objects;
import org.chela.model.Quantities;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.advice.StockFigures;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.BridgeRows;
import org.chela.results.datasets.Datasets;
import org.chela.results.review.BridgeReview;
import org.chela.results.summary.BridgeSummary;

/** The bridge: what each step did to the OFL and to biomass, and how the steps differ. */
public record BridgeFigures(ReportedModel assessment, Page page) {
  private static final double HALF_BAR = 0.35;

  public void add() {
    page.section("Bridge");
    assessment.summary().bridge().ifPresent(this::add);
  }

  private void add(BridgeSummary bridge) {
    List<BridgeRows.StepFit> steps = assessment.results().read(Datasets.BRIDGE);
    table(bridge, steps);
    waterfall(Columns.where(steps, step -> step.converged() && Double.isFinite(step.ofl())));
    biomass(steps);
    ReportTable differences =
        new ReportTable(
            "Bridge differences",
            "How each step differs from the step before.",
            "Step",
            "Topic",
            "Difference");
    assessment
        .results()
        .read(Datasets.BRIDGE_DIFFERENCES)
        .forEach(row -> differences.row(row.step(), row.topic(), row.difference()));
    page.add(differences);
  }

  private void table(BridgeSummary bridge, List<BridgeRows.StepFit> steps) {
    ReportTable table =
        new ReportTable(
            "Bridge steps",
            "Each step keeps the changes above it. "
                + BridgeReview.ORDER_MATTERS
                + " Objectives of different data or weights do not rank the models.",
            "Step",
            "Name",
            "Objective",
            assessment.weight("Biomass in " + bridge.biomassYear()),
            assessment.weight("BMSY"),
            "B/BMSY",
            assessment.weight("OFL"),
            "Change in the OFL",
            "Outcome");
    for (BridgeRows.StepFit step : steps) {
      table.row(
          step.step(),
          step.name(),
          Cell.of(step.objective(), 2),
          step.biomass(),
          step.bmsy(),
          Cell.of(step.stockStatus(), 3),
          step.ofl(),
          new Cell(
              BridgeReview.change(step.oflChange(), step.ofl()),
              Cell.of(step.oflChange()).saved(),
              true),
          RefitTables.outcome(step.status(), step.cause()));
    }
    page.add(table);
  }

  /** Each bar runs from the OFL of the step before to the step's own. */
  private void waterfall(List<BridgeRows.StepFit> steps) {
    if (steps.isEmpty()) {
      return;
    }
    Panel panel = new Panel("", Axis.whole("Step"), Axis.of(assessment.weight("OFL")));
    for (BridgeRows.StepFit step : steps) {
      double[] edges = {step.step() - HALF_BAR, step.step() + HALF_BAR};
      double[] after = {step.ofl(), step.ofl()};
      double[] before = {step.ofl() - step.oflChange(), step.ofl() - step.oflChange()};
      boolean rise = step.oflChange() >= 0;
      Color colour = rise ? Palette.BLUE : Palette.VERMILION;
      panel
          .band(rise ? "Raises the OFL" : "Lowers the OFL", colour, edges, before, after)
          .line("OFL after the step", Pen.solid(Palette.INK), edges, after)
          .line(
              "",
              Pen.thin(Palette.GREY),
              new double[] {edges[0] - (1 - 2 * HALF_BAR), edges[0]},
              before);
    }
    page.add(
        Figure.of(
            "Bridge of the OFL",
            "The steps are numbered as in the table. The axis does not start at zero. A step that did not converge is not drawn.",
            panel));
  }

  private void biomass(List<BridgeRows.StepFit> steps) {
    List<BridgeRows.StepQuantity> all =
        Columns.where(
            assessment.results().read(Datasets.BRIDGE_QUANTITIES),
            row ->
                row.converged() && row.quantity().equals(Quantities.BIOMASS) && row.year() != null);
    if (all.isEmpty()) {
      return;
    }
    Panel panel =
        new Panel("", Axis.years(), Axis.fromZero(assessment.weight(StockFigures.BIOMASS)));
    Columns.groups(all, BridgeRows.StepQuantity::step)
        .forEach(
            (step, rows) ->
                panel.line(
                    step + " " + steps.get(step).name(),
                    pen(step, steps.size()),
                    Columns.of(rows, row -> Objects.requireNonNull(row.year())),
                    Columns.of(rows, BridgeRows.StepQuantity::estimate)));
    page.add(
        Figure.of(
            "Bridge of biomass",
            "The oldest model is dashed and the newest is black. Later steps lie on top.",
            panel));
  }

  private static Pen pen(int step, int steps) {
    if (step == 0) {
      return Pen.dashed(Palette.VERMILION);
    }
    return Pen.solid(step == steps - 1 ? Palette.INK : Palette.ordered(step - 1, steps - 2));
  }
}
