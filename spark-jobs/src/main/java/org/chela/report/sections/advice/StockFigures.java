package org.chela.report.sections.advice;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.GREEN;
import static org.chela.report.chart.Palette.GREY;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.VERMILION;
import static org.chela.report.chart.Palette.faint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chela.model.Quantities;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.report.sections.assessment.ReportedModel.YearEstimate;
import org.chela.results.review.NumberText;
import org.chela.results.review.Review;
import org.chela.results.summary.Advice;
import org.chela.results.summary.ReferencePoint;

/** The OFL's distribution and the stock's history. */
public record StockFigures(ReportedModel assessment, Page page) {
  public static final String BIOMASS = "Mature male biomass";
  public static final String RECRUITS = "Recruits (model's numbers)";

  public void add() {
    page.section("Stock");
    limit();
    List<YearEstimate> biomass = assessment.series(Quantities.BIOMASS);
    List<YearEstimate> recruits = assessment.series(Quantities.RECRUITS);
    List<YearEstimate> fishing = assessment.series(Quantities.FISHING_MORTALITY);
    if (!biomass.isEmpty()) {
      Panel panel =
          series(biomass, assessment.weight(BIOMASS))
              .horizontal("BMSY", Pen.dashed(GREEN), assessment.point(ReferencePoint.BMSY))
              .horizontal("MSST", Pen.dotted(VERMILION), assessment.point(ReferencePoint.MSST));
      page.add(Figure.of(BIOMASS, band(biomass), panel));
    }
    if (!recruits.isEmpty()) {
      page.add(
          Figure.of(
              "Recruitment",
              band(recruits)
                  + " Each of the model's numbers may stand for a thousand or a million crab.",
              series(recruits, RECRUITS)));
    }
    if (!fishing.isEmpty()) {
      controlRule(biomass, fishing);
    }
    history(biomass, recruits, fishing);
    new AbundanceFigures(assessment, page).add();
    new StockAndRecruitment(assessment, page).add();
  }

  private void limit() {
    double[] draws = Arrays.stream(assessment.limits()).filter(Double::isFinite).toArray();
    if (draws.length == 0) {
      return;
    }
    Advice advice = assessment.summary().advice().orElseThrow();
    double abc = assessment.point(ReferencePoint.ABC);
    Panel panel =
        new Panel("", Axis.of(assessment.weight("OFL")), Axis.density())
            .histogram("OFL, " + assessment.sample(), faint(BLUE, 0.35), draws)
            .vertical("OFL estimate", Pen.solid(INK), assessment.point(ReferencePoint.OFL))
            .vertical("ABC", Pen.dashed(VERMILION), abc)
            .vertical(
                "ABC at P* = " + advice.pStar() + Review.abcCaution(assessment.summary()),
                Pen.dotted(GREEN),
                advice.abcByPStar());
    double below = (double) Arrays.stream(draws).filter(ofl -> ofl < abc).count() / draws.length;
    String caption =
        "Of %s, %s have an OFL below the ABC."
            .formatted(
                NumberText.count(draws.length, assessment.isBootstrapped() ? "replicate" : "draw"),
                NumberText.percent(below));
    page.add(Figure.of("Distribution of the OFL", caption, panel));
  }

  private Panel series(List<YearEstimate> series, String label) {
    return YearlyEstimates.panel(assessment, "", label, series);
  }

  private String band(List<YearEstimate> series) {
    return YearlyEstimates.band(assessment, series);
  }

  private void controlRule(List<YearEstimate> biomass, List<YearEstimate> fishing) {
    Map<Integer, List<YearEstimate>> byYear = Columns.groups(biomass, YearEstimate::year);
    double[] xs = Columns.of(fishing, year -> in(byYear, year.year()));
    double[] ys = Columns.of(fishing, YearEstimate::estimate);
    Panel panel = path("", fishing, xs, ys);
    double bmsy = assessment.point(ReferencePoint.BMSY);
    double fmsy = assessment.point(ReferencePoint.FMSY);
    if (Double.isFinite(bmsy + fmsy)) {
      double alpha = assessment.rule().alpha();
      double beta = assessment.rule().beta();
      double end = 1.05 * Arrays.stream(xs).filter(Double::isFinite).reduce(bmsy, Math::max);
      panel
          .line(
              "Control rule",
              Pen.solid(VERMILION),
              new double[] {0, beta * bmsy, beta * bmsy, bmsy, end},
              new double[] {0, 0, fmsy * (beta - alpha) / (1 - alpha), fmsy, fmsy})
          .mark(
              "FOFL",
              VERMILION,
              assessment.point(ReferencePoint.BIOMASS),
              assessment.point(ReferencePoint.FOFL))
          .vertical("BMSY", Pen.dashed(GREEN), bmsy);
    }
    String title = "Fishing mortality against biomass";
    String caption = "Fully selected F of the directed fleets; the line joins successive years.";
    boolean dwarfed = fmsy > 3 * Arrays.stream(ys).max().orElseThrow();
    page.add(
        dwarfed
            ? Figure.grid(
                title,
                caption,
                2,
                List.of(panel, path("The years alone, enlarged", fishing, xs, ys)))
            : Figure.of(title, caption, panel));
  }

  private Panel path(String title, List<YearEstimate> years, double[] biomass, double[] fishing) {
    int last = years.size() - 1;
    return new Panel(
            title,
            Axis.fromZero(assessment.weight(BIOMASS)),
            Axis.fromZero("Directed F (per year)"))
        .line("", Pen.thin(faint(GREY, 0.7)), biomass, fishing)
        .points("Years", faint(BLUE, 0.7), biomass, fishing)
        .mark("First year, " + years.get(0).year(), Palette.PURPLE, biomass[0], fishing[0])
        .mark("Last year, " + years.get(last).year(), INK, biomass[last], fishing[last]);
  }

  private void history(
      List<YearEstimate> biomass, List<YearEstimate> recruits, List<YearEstimate> fishing) {
    ReportTable table =
        new ReportTable(
            "Time series",
            band(biomass).replace("band", "90% interval"),
            "Year",
            assessment.weight("MMB"),
            "MMB 5%",
            "MMB 95%",
            "Recruits",
            "Directed F");
    Map<Integer, List<YearEstimate>> recruitsByYear = Columns.groups(recruits, YearEstimate::year);
    Map<Integer, List<YearEstimate>> fishingByYear = Columns.groups(fishing, YearEstimate::year);
    for (YearEstimate year : biomass) {
      table.row(
          year.year(),
          year.estimate(),
          year.interval().low(),
          year.interval().high(),
          in(recruitsByYear, year.year()),
          ReportTable.Cell.of(in(fishingByYear, year.year()), 4));
    }
    page.add(table, true);
  }

  private static double in(Map<Integer, List<YearEstimate>> series, int year) {
    return series.getOrDefault(year, List.of()).stream()
        .mapToDouble(YearEstimate::estimate)
        .findFirst()
        .orElse(Double.NaN);
  }
}
