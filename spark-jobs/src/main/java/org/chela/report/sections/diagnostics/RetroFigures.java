package org.chela.report.sections.diagnostics;

import static org.chela.results.review.NumberText.fixed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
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
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.RetroSummary;
import org.chela.results.units.WeightUnit;

/** The retrospective peels, with Mohn's rho. */
public record RetroFigures(ReportedModel assessment, Page page) {
  public void add() {
    page.section("Retrospective");

    List<Rows.PeelQuantity> rows = assessment.read(assessment.summary().retro(), Datasets.RETRO);
    peels(
        rows,
        Quantities.BIOMASS,
        "biomass",
        assessment.weight(StockFigures.BIOMASS),
        assessment.summary().mohnsRho());
    peels(
        rows,
        Quantities.RECRUITS,
        "recruitment",
        StockFigures.RECRUITS,
        assessment.summary().retro().map(RetroSummary::mohnsRhoRecruits).orElse(Double.NaN));
    ReportTable table =
        new ReportTable(
            "Peels",
            "Mohn's rho is the mean of the relative differences: (peel − full fit)/full fit, in the last year that the peel estimates.",
            "Peel",
            "Last year",
            "Biomass difference",
            "Recruits difference",
            "B/BMSY",
            assessment.weight("OFL"),
            "Outcome");
    for (Rows.Peel peel : assessment.read(assessment.summary().retro(), Datasets.PEELS)) {
      table.row(
          peel.peel(),
          peel.lastYear(),
          Cell.of(peel.biomassTerm(), 3),
          Cell.of(peel.recruitsTerm(), 3),
          Cell.of(peel.stockStatus(), 2),
          peel.ofl(),
          RefitTables.outcome(peel.status(), peel.cause()));
    }
    page.add(table);
    earlierAssessments();
  }

  /** The historical retrospective: what each assessment estimated when it was made. */
  private void earlierAssessments() {
    double factor = 1 / assessment.weights().factor(WeightUnit.TONNES);
    List<List<Rows.EarlierBiomass>> earlier =
        List.copyOf(
            Columns.groups(
                    assessment.read(assessment.summary().record(), Datasets.EARLIER_BIOMASS),
                    Rows.EarlierBiomass::assessment)
                .values());
    if (earlier.isEmpty() || Double.isNaN(factor)) {
      return;
    }
    Panel panel =
        new Panel("", Axis.years(), Axis.fromZero(assessment.weight(StockFigures.BIOMASS)));
    for (int i = 0; i < earlier.size(); i++) {
      List<Rows.EarlierBiomass> rows = earlier.get(i);
      draw(
          panel,
          rows.get(0).assessment(),
          Pen.solid(Palette.ordered(i, earlier.size())),
          Columns.of(rows, Rows.EarlierBiomass::year),
          Columns.of(rows, row -> row.biomass() * factor));
    }
    List<ReportedModel.YearEstimate> own = assessment.series(Quantities.BIOMASS);
    if (!own.isEmpty()) {
      draw(
          panel,
          "This model",
          Pen.solid(Palette.INK),
          Columns.of(own, ReportedModel.YearEstimate::year),
          Columns.of(own, ReportedModel.YearEstimate::estimate));
    }
    page.add(
        Figure.of(
            "Historical retrospective",
            "Each assessment's own estimates, with its own data and model. A dot ends each.",
            panel));
  }

  private void peels(
      List<Rows.PeelQuantity> all, String quantity, String noun, String label, double rho) {
    TreeMap<Integer, List<Rows.PeelQuantity>> peels =
        new TreeMap<>(
            Columns.groups(
                Columns.where(
                    all,
                    row ->
                        row.quantity().equals(quantity)
                            && row.year() != null
                            && (row.converged() || row.peel() == 0)),
                Rows.PeelQuantity::peel));
    if (peels.isEmpty()) {
      return;
    }
    int most = peels.lastKey();
    Panel levels = new Panel("Mohn's rho: " + fixed(rho, 3), Axis.years(), Axis.fromZero(label));
    Panel changes = new Panel("Relative to the full fit", Axis.years(), Axis.of("Difference (%)"));
    Map<String, Double> full = new HashMap<>();
    peels.getOrDefault(0, List.of()).forEach(row -> full.put(row.name(), row.estimate()));
    // The full fit comes last, so that it lies on top.
    peels
        .descendingMap()
        .forEach(
            (peel, rows) -> {
              String name = peel == 0 ? "Full fit" : "Peel " + peel;
              Pen pen = Pen.solid(peel == 0 ? Palette.INK : Palette.ordered(peel - 1, most));
              draw(levels, name, pen, rows, Rows.PeelQuantity::estimate);
              draw(
                  changes,
                  name,
                  pen,
                  rows,
                  row -> 100 * (row.estimate() / full.getOrDefault(row.name(), Double.NaN) - 1));
            });
    String caption = "A dot ends each peel. Peels that did not converge are not drawn.";
    page.add(Figure.grid("Retrospective " + noun, caption, 2, List.of(levels, changes)));
  }

  private static void draw(
      Panel panel,
      String name,
      Pen pen,
      List<Rows.PeelQuantity> rows,
      ToDoubleFunction<Rows.PeelQuantity> value) {
    draw(
        panel,
        name,
        pen,
        Columns.of(rows, row -> Objects.requireNonNull(row.year())),
        Columns.of(rows, value));
  }

  private static void draw(Panel panel, String name, Pen pen, double[] years, double[] values) {
    int last = years.length - 1;
    panel
        .line(name, pen, years, values)
        .points("", pen.colour(), new double[] {years[last]}, new double[] {values[last]});
  }
}
