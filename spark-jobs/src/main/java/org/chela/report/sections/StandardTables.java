package org.chela.report.sections;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.model.Quantities;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.units.UnitAssumption;
import org.chela.report.units.WeightUnit;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.review.NumberText;
import org.chela.results.review.Review;
import org.chela.results.summary.Distribution;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;

/** The tables with which a stock assessment report opens. */
record StandardTables(ReportedModel assessment, Page page) {
  static final List<WeightUnit> UNITS =
      List.of(WeightUnit.THOUSAND_TONNES, WeightUnit.MILLION_POUNDS);

  private static final int PAST_YEARS = 4;

  void add() {
    if (assessment.summary.tier().isEmpty()) {
      return;
    }
    page.section("Specifications");
    UnitAssumption weights = assessment.weights;
    Review review = assessment.review;
    page.note((review.failures().isEmpty() ? "" : review.verdict() + ". ") + weights.explanation());
    List<Map.Entry<String, Double>> scales =
        weights.unit().isEmpty()
            ? List.of(Map.entry(weights.label(), 1.0))
            : UNITS.stream().map(unit -> Map.entry(unit.label, weights.factor(unit))).toList();
    scales.forEach(scale -> page.add(status(scale.getKey(), scale.getValue())));
    scales.forEach(scale -> page.add(basis(scale.getKey(), scale.getValue())));
    page.add(referencePoints());
  }

  private ReportTable status(String unit, double factor) {
    ReportTable table =
        new ReportTable(
            "Status and catch specifications (" + unit + ")",
            (assessment.limitYear().isEmpty()
                    ? ""
                    : "Biomass and catches are this model's estimates, and total catch is all dead catch. The last row's biomass is the projection on which the OFL rests. ")
                + "Blank cells are for the management record, which a result folder does not hold.",
            "Year",
            "MSST",
            "Biomass (MMB)",
            "TAC",
            "Retained catch",
            "Total catch",
            "OFL",
            "ABC");
    Cell blank = Cell.BLANK;
    Cell threshold = weight(ReferencePoint.MSST, factor);
    int last = assessment.summary.model().lastYear();
    for (ReportedModel.Year year : assessment.series(Quantities.BIOMASS)) {
      if (assessment.limitYear().isPresent()
          && year.year() > last - PAST_YEARS
          && year.year() <= last) {
        table.row(
            year.year(),
            year.year() == last ? threshold : blank,
            year.estimate() * factor,
            blank,
            caught("retained_catch", year.year(), factor),
            caught("dead_catch", year.year(), factor),
            blank,
            blank);
      }
    }
    return table.row(
        year(),
        threshold,
        weight(ReferencePoint.BIOMASS, factor),
        blank,
        blank,
        blank,
        weight(ReferencePoint.OFL, factor),
        weight(ReferencePoint.ABC, factor));
  }

  private ReportTable basis(String unit, double factor) {
    String title = "Basis for the OFL (" + unit + ")";
    Map<String, String> facts = assessment.summary.model().facts();
    if (Double.isNaN(assessment.point(ReferencePoint.BMSY))) {
      List<String> basis = facts.keySet().stream().map(key -> key + ": " + facts.get(key)).toList();
      return new ReportTable(title, "", "Year", "Tier", "OFL", "Basis, in the model's own unit")
          .row(
              year(),
              assessment.tier(),
              weight(ReferencePoint.OFL, factor),
              String.join("; ", basis));
    }
    return new ReportTable(
            title,
            "",
            "Year",
            "Tier",
            "BMSY",
            "Current MMB",
            "B/BMSY",
            "FOFL",
            "Years to define BMSY",
            "Natural mortality")
        .row(
            year(),
            assessment.tier(),
            weight(ReferencePoint.BMSY, factor),
            weight(ReferencePoint.BIOMASS, factor),
            Cell.of(assessment.point(ReferencePoint.STATUS), 2),
            Cell.of(assessment.point(ReferencePoint.FOFL), 3),
            facts.getOrDefault("BMSY years", ""),
            mortality(facts.getOrDefault("natural mortality", "")));
  }

  /** A fact such as "estimated, as m[male]" names a parameter, whose value the reader wants. */
  private String mortality(String fact) {
    return assessment.read(assessment.summary.fit(), Datasets.ESTIMATES).stream()
        .filter(row -> fact.endsWith(", as " + row.parameter()))
        .map(
            row ->
                "%s = %s, %s"
                    .formatted(
                        row.parameter(),
                        NumberText.significant(row.estimate(), 3),
                        row.estimated() ? "estimated" : "fixed"))
        .findFirst()
        .orElse(fact);
  }

  private ReportTable referencePoints() {
    boolean sampled = assessment.isSampled();
    List<String> header = new ArrayList<>(List.of("Quantity", "Estimate", "Standard error"));
    header.addAll(sampled ? List.of("Median", "5%", "95%") : List.of("5%", "95%"));
    ReportTable table =
        new ReportTable(
            "Reference points", "The 90% interval is " + assessment.intervalSource() + ".", header);
    Summary summary = assessment.summary;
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
            .summary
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

  private Cell caught(String quantity, int year, double factor) {
    return assessment
        .quantity(Quantities.indexed(quantity, year))
        .map(row -> Cell.of(row.estimate() * factor))
        .orElse(Cell.BLANK);
  }

  private Object year() {
    return assessment.limitYear().<Object>map(Cell::whole).orElse("Coming season");
  }

  private Cell weight(ReferencePoint key, double factor) {
    return Cell.of(assessment.point(key) * factor);
  }
}
