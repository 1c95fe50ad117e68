package org.chela.report.sections.advice;

import java.util.ArrayList;
import java.util.List;
import org.chela.model.Quantities;
import org.chela.report.chart.Interval;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Rows;
import org.chela.results.review.Review;
import org.chela.results.summary.Distribution;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.results.units.UnitAssumption;
import org.chela.results.units.WeightUnit;

/** The tables with which a stock assessment report opens. */
public record StandardTables(ReportedModel assessment, Page page) {

  public void add() {
    if (assessment.summary().tier().isEmpty()) {
      return;
    }
    page.section("Specifications");
    UnitAssumption weights = assessment.weights();
    Review review = assessment.review();
    page.note((review.failures().isEmpty() ? "" : review.verdict() + ". ") + weights.explanation());
    List<SpecificationTables> tables =
        weights.unit().isEmpty()
            ? List.of(new SpecificationTables(Specifications.of(assessment, 1), weights.label(), 1))
            : SpecificationTables.inEachUnit(
                Specifications.of(assessment, weights.factor(WeightUnit.TONNES))
                    .with(assessment.record()));
    if (weights.unit().isEmpty() && assessment.summary().record().isPresent()) {
      page.note("The management record is left out until the model's unit is known.");
    }
    boolean hasBmsy = !Double.isNaN(assessment.point(ReferencePoint.BMSY));
    tables.forEach(each -> page.add(each.status()));
    tables.forEach(
        each ->
            page.add(hasBmsy ? each.basis() : each.basis(assessment.summary().model().facts())));
    page.add(referencePoints());
  }

  private ReportTable referencePoints() {
    boolean sampled = assessment.isSampled();
    List<String> header = new ArrayList<>(List.of("Quantity", "Estimate", "Standard error"));
    header.addAll(sampled ? List.of("Median", "5%", "95%") : List.of("5%", "95%"));
    ReportTable table =
        new ReportTable(
            "Reference points", "The 90% interval is " + assessment.intervalSource() + ".", header);
    Summary summary = assessment.summary();
    for (ReferencePoint point : ReferencePoint.values()) {
      String name = point.isWeight() ? assessment.weight(point.label()) : point.label();
      addRow(
          table,
          name,
          summary.estimate(point),
          summary.standardError(point),
          summary.distribution(point));
    }
    summary
        .referencePoints()
        .orElseThrow()
        .oflByFleet()
        .forEach((fleet, ofl) -> addFleet(table, fleet, ofl));
    summary
        .advice()
        .filter(advice -> sampled && !Double.isNaN(advice.abcByPStar()))
        .ifPresent(
            advice ->
                table.row(
                    assessment.weight("ABC at P* = " + advice.pStar()) + Review.abcCaution(summary),
                    advice.abcByPStar(),
                    Cell.BLANK,
                    Cell.BLANK,
                    Cell.BLANK,
                    Cell.BLANK));
    return table;
  }

  private void addFleet(ReportTable table, String fleet, double ofl) {
    double error =
        assessment
            .quantity(Quantities.indexed(Quantities.OFL, fleet))
            .map(Rows.Quantity::standardError)
            .orElse(Double.NaN);
    Distribution draws =
        assessment
            .summary()
            .advice()
            .map(advice -> advice.oflByFleet().get(fleet))
            .orElse(Distribution.NONE);
    addRow(table, assessment.weight("OFL, " + fleet), ofl, error, draws);
  }

  /** A figure that the model does not give has no row. */
  private void addRow(
      ReportTable table, String name, double estimate, double error, Distribution draws) {
    if (Double.isNaN(estimate)) {
      return;
    }
    List<Object> row = new ArrayList<>(List.of(name, estimate, error));
    if (assessment.isSampled()) {
      row.add(draws.median());
    }
    Interval interval = assessment.interval(estimate, error, draws);
    row.addAll(List.of(interval.low(), interval.high()));
    table.row(row.toArray());
  }
}
