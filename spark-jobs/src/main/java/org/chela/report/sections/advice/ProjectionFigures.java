package org.chela.report.sections.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
import org.chela.results.datasets.Rows.ProjectedQuantity;
import org.chela.results.datasets.Rows.ProjectedRisk;
import org.chela.results.review.NumberText;
import org.chela.results.summary.ProjectionSummary;
import org.chela.results.summary.ReferencePoint;

/** Projected biomass and catch under each harvest strategy, and the risks. */
public record ProjectionFigures(ReportedModel assessment, Page page) {
  public void add() {
    if (assessment.summary().projection().isEmpty()) {
      return;
    }
    page.section("Projections");
    ProjectionSummary projection = assessment.summary().projection().get();
    String source =
        switch (projection.source()) {
          case "fit" -> "the estimates alone, so they leave out the parameters' uncertainty";
          case "psv" ->
              NumberText.count(projection.draws(), "draw")
                  + " of a .psv file, whose convergence is not checked";
          default -> NumberText.count(projection.draws(), "posterior draw");
        };
    page.note(
        "Projected from %s; %s of recruitment for each."
            .formatted(source, NumberText.count(projection.replicates(), "replicate")));
    new StateLimit(assessment, page, projection).add();
    List<ProjectedQuantity> rows =
        assessment.read(assessment.summary().projection(), Datasets.PROJECTION_SUMMARY);
    List<Panel> biomass = fans(rows, "biomass", "MMB");
    for (Panel panel : biomass) {
      panel
          .horizontal("BMSY", Pen.dashed(Palette.GREEN), assessment.point(ReferencePoint.BMSY))
          .horizontal("MSST", Pen.dotted(Palette.VERMILION), assessment.point(ReferencePoint.MSST));
    }
    page.add(
        Figure.grid("Projected biomass", "BMSY and MSST are the fit's estimates.", 3, biomass));
    page.add(
        Figure.grid(
            "Projected catch",
            "All dead catch, of every fleet.",
            3,
            fans(rows, "dead_catch", "Catch")));

    Map<String, List<ProjectedRisk>> risks =
        Columns.groups(
            assessment.read(assessment.summary().projection(), Datasets.PROJECTION_RISKS),
            ProjectedRisk::scenario);
    page.add(
        Figure.grid(
            "Projected probabilities",
            "Each path is set against its own draw's BMSY.",
            2,
            List.of(
                chances("Biomass below MSST", risks, ProjectedRisk::overfished),
                chances("Biomass at or above BMSY", risks, ProjectedRisk::aboveBmsy))));
    List<ProjectedRisk> all = risks.values().stream().flatMap(List::stream).toList();
    page.add(
        table(
            "Probabilities in the last projected year",
            Columns.where(all, risk -> risk.year() == projection.lastYear())));
    page.add(table("Probabilities by year", all), true);
  }

  private List<Panel> fans(List<ProjectedQuantity> all, String quantity, String label) {
    Axis shared = Axis.fromZero(assessment.weight(label));
    List<Panel> panels = new ArrayList<>();
    Columns.groups(
            Columns.where(all, row -> row.quantity().equals(quantity)), ProjectedQuantity::scenario)
        .forEach(
            (scenario, rows) -> {
              double[] years = Columns.of(rows, ProjectedQuantity::year);
              panels.add(
                  new Panel(title(scenario), Axis.years(), shared)
                      .fan(
                          years,
                          Columns.of(rows, ProjectedQuantity::q05),
                          Columns.of(rows, ProjectedQuantity::q25),
                          Columns.of(rows, ProjectedQuantity::median),
                          Columns.of(rows, ProjectedQuantity::q75),
                          Columns.of(rows, ProjectedQuantity::q95)));
            });
    return panels;
  }

  /** A strategy's name, which must not promise a catch that is not taken. */
  private String title(String strategy) {
    boolean fallsShort =
        assessment.summary().projection().orElseThrow().scenarios().stream()
            .anyMatch(each -> each.scenario().equals(strategy) && each.catchNotTaken() > 0);
    return strategy + (fallsShort ? " (not always taken)" : "");
  }

  private static Panel chances(
      String title,
      Map<String, List<ProjectedRisk>> risks,
      ToDoubleFunction<ProjectedRisk> chance) {
    Panel panel = new Panel(title, Axis.years(), Axis.fromZero("Probability").include(1));
    risks.forEach(
        (scenario, rows) ->
            panel.line(
                scenario,
                Palette.pen(panel.legend().size()),
                Columns.of(rows, ProjectedRisk::year),
                Columns.of(rows, chance)));
    return panel;
  }

  private static ReportTable table(String title, List<ProjectedRisk> risks) {
    ReportTable table =
        new ReportTable(
            title,
            "Paths whose biomass is not a number are left out, and counted.",
            "Strategy",
            "Year",
            "Below MSST",
            "Below MSST in any year so far",
            "At or above BMSY",
            "Reached BMSY so far",
            "Paths left out",
            "Fixed catch not taken");
    for (ProjectedRisk risk : risks) {
      table.row(
          risk.scenario(),
          risk.year(),
          Cell.of(risk.overfished(), 3),
          Cell.of(risk.everOverfished(), 3),
          Cell.of(risk.aboveBmsy(), 3),
          Cell.of(risk.rebuilt(), 3),
          risk.undefined(),
          Cell.of(risk.catchNotTaken(), 3));
    }
    return table;
  }
}
