package org.chela.report.sections.simulation;

import static org.chela.results.review.NumberText.fixed;

import java.awt.Color;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.RetroRows;
import org.chela.results.review.NumberText;
import org.chela.results.review.RetroReview;
import org.chela.results.summary.RetroSummary;

/** Whether the retrospective pattern is real, what causes it, and whether it matters. */
public record RhoFigures(ReportedModel assessment, Page page) {
  /** Continues the section of the peels. */
  public void add() {
    assessment
        .summary()
        .retro()
        .ifPresent(
            retro -> {
              retro.adjusted().ifPresent(this::adjusted);
              retro.nullDistribution().ifPresent(chance -> chance(retro.mohnsRho(), chance));
              leftOut(retro);
              retro.posterior().ifPresent(this::bands);
              retro.posterior().ifPresent(this::verdicts);
            });
  }

  private void adjusted(RetroSummary.RhoAdjusted adjusted) {
    ReportTable table =
        new ReportTable(
            "Adjusted for Mohn's rho",
            "The stock is divided by 1 + rho and goes through the control rule again, with the same BMSY. The interval is the estimate's. The rest of this report is not adjusted.",
            "Quantity",
            "Estimate",
            "Adjusted",
            "5%",
            "95%",
            "Adjusted value and the 90% interval");
    RetroReview.labelled(adjusted)
        .forEach(
            (label, value) ->
                table.row(
                    value.equals(adjusted.status()) ? label : assessment.weight(label),
                    value.estimate(),
                    value.adjusted(),
                    value.q05(),
                    value.q95(),
                    RetroReview.place(value)));
    page.add(table);
  }

  private void chance(double observed, RetroSummary.NullDistribution chance) {
    List<RetroRows.SimulatedRho> rows = assessment.read(Optional.of(chance), RetroRows.NULL);
    Pen thumb = Pen.dotted(Palette.GREY);
    Pen range = Pen.dashed(Palette.BLUE);
    Panel panel =
        new Panel("", Axis.of("Mohn's rho for biomass"), Axis.fromZero("Density"))
            .histogram(
                "Simulated data",
                Palette.faint(Palette.BLUE, 0.35),
                Columns.of(rows, RetroRows.SimulatedRho::rho))
            .vertical("Their middle 95%", range, chance.q025())
            .vertical("", range, chance.q975())
            .vertical("Rule of thumb", thumb, RetroReview.LEAST_RHO)
            .vertical("", thumb, RetroReview.MOST_RHO)
            .vertical("Observed", Pen.solid(Palette.VERMILION), observed);
    String caption =
        "Rho in %s simulated from the fit, for which the model is right. The observed %s has a two-sided p-value of %s. The rule of thumb is that of Hurtado-Ferro et al. (2015)."
            .formatted(
                NumberText.count(chance.converged(), "data set"),
                fixed(observed, 3),
                NumberText.significant(chance.pValue(), 2));
    page.add(Figure.of("Mohn's rho by chance", caption, panel));
  }

  private void leftOut(RetroSummary retro) {
    ReportTable table =
        new ReportTable(
            "Mohn's rho without each series",
            "With all data, rho is %s. A series whose absence brings rho towards zero conflicts with the model or with the other data."
                .formatted(fixed(retro.mohnsRho(), 3)),
            "Left out",
            "Mohn's rho",
            "Change",
            assessment.weight("OFL"),
            "Remarks");
    for (RetroSummary.SeriesLeftOut series : retro.leftOut()) {
      table.row(
          series.label(),
          Cell.of(series.mohnsRho(), 3),
          Cell.of(series.change(), 3),
          series.ofl(),
          RetroReview.remark(series, retro));
    }
    page.add(table);
  }

  private void bands(RetroSummary.RhoPosterior posterior) {
    Map<Integer, List<RetroRows.PeelBand>> peels =
        Columns.groups(
            Columns.where(
                assessment.read(Optional.of(posterior), RetroRows.POSTERIOR),
                row ->
                    row.quantity().equals(Quantities.BIOMASS)
                        && row.year() != null
                        && !row.verdict().equals("unusable")),
            RetroRows.PeelBand::peel);
    if (peels.isEmpty()) {
      return;
    }
    int deepest = Collections.max(peels.keySet());
    Panel panel =
        new Panel("", Axis.years(), Axis.fromZero(assessment.weight("Mature male biomass")));
    peels.forEach(
        (peel, rows) -> {
          Color colour = peel == 0 ? Palette.INK : Palette.ordered(peel - 1, deepest);
          double[] years = Columns.of(rows, row -> Objects.requireNonNull(row.year()));
          panel
              .band(
                  "",
                  Palette.faint(colour, 0.1),
                  years,
                  Columns.of(rows, RetroRows.PeelBand::q05),
                  Columns.of(rows, RetroRows.PeelBand::q95))
              .line(
                  peel == 0 ? "Full model" : "Peel " + peel,
                  Pen.solid(colour),
                  years,
                  Columns.of(rows, RetroRows.PeelBand::median));
        });
    String caption =
        "Posterior medians and 90%% intervals. Mohn's rho has a median of %s and a 90%% interval of %s to %s. That interval treats the peels as independent, though they share data, so it is no test of the pattern."
            .formatted(
                fixed(posterior.median(), 3), fixed(posterior.q05(), 3), fixed(posterior.q95(), 3));
    page.add(Figure.of("Posteriors of the peels", caption, panel));
  }

  private void verdicts(RetroSummary.RhoPosterior posterior) {
    ReportTable table =
        new ReportTable(
            "Convergence of the peels' chains",
            "Peel 0 is the full model. An unusable peel is neither drawn nor counted in rho.",
            "Peel",
            "Verdict",
            "Largest R-hat",
            "Smallest bulk ESS",
            "Smallest tail ESS",
            "Divergences",
            "Reasons");
    for (RetroSummary.PeelVerdict peel : posterior.peels()) {
      table.row(
          peel.peel(),
          peel.verdict(),
          Cell.of(peel.maxRhat(), 3),
          Cell.of(peel.minEssBulk(), 0),
          Cell.of(peel.minEssTail(), 0),
          peel.divergences(),
          String.join(" ", peel.reasons()));
    }
    page.add(table);
  }
}
