package org.chela.report.sections.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chela.model.Quantities;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.review.NumberText;
import org.chela.results.summary.ReferencePoint;

/**
 * The rows of the two tables with which a stock assessment report opens: past years, and then the
 * year of this OFL.
 *
 * @param dated false if the OFL belongs to no year, as a data-limited one does not
 * @param recorded whether a management record has been merged in
 */
public record Specifications(
    List<Rows.RecordYear> past, Rows.RecordYear coming, boolean dated, boolean recorded) {
  /** Without a record, this many of the model's last years are shown. */
  private static final int PAST_YEARS = 4;

  private static final double NONE = Double.NaN;

  /** A model's own figures, with its weights multiplied by {@code factor}. */
  public static Specifications of(ReportedModel model, double factor) {
    int last = model.summary().model().lastYear();
    ToDoubleFunction<ReferencePoint> weight = point -> model.point(point) * factor;
    List<Rows.RecordYear> past = new ArrayList<>();
    for (int year = last - PAST_YEARS + 1; year <= last && model.limitYear().isPresent(); year++) {
      int index = year;
      ToDoubleFunction<String> estimate =
          name ->
              model
                  .quantity(Quantities.indexed(name, index))
                  .map(row -> row.estimate() * factor)
                  .orElse(NONE);
      past.add(
          new Rows.RecordYear(
              year,
              year == last ? weight.applyAsDouble(ReferencePoint.MSST) : NONE,
              estimate.applyAsDouble(Quantities.BIOMASS),
              NONE,
              estimate.applyAsDouble("retained_catch"),
              estimate.applyAsDouble("dead_catch"),
              NONE,
              NONE,
              NONE,
              "",
              NONE,
              NONE,
              "",
              ""));
    }
    past.removeIf(year -> Double.isNaN(year.biomass()));
    Rows.RecordYear coming =
        new Rows.RecordYear(
            last + 1,
            weight.applyAsDouble(ReferencePoint.MSST),
            weight.applyAsDouble(ReferencePoint.BIOMASS),
            NONE,
            NONE,
            NONE,
            weight.applyAsDouble(ReferencePoint.OFL),
            weight.applyAsDouble(ReferencePoint.ABC),
            1 - model.rule().abcShare(),
            model.tier(),
            weight.applyAsDouble(ReferencePoint.BMSY),
            model.point(ReferencePoint.FOFL),
            model.summary().model().facts().getOrDefault("BMSY years", ""),
            naturalMortality(model));
    return new Specifications(past, coming, model.limitYear().isPresent(), false);
  }

  /** A fact such as "estimated, as m[male]" names a parameter, whose value the reader wants. */
  private static String naturalMortality(ReportedModel model) {
    String fact = model.summary().model().facts().getOrDefault("natural mortality", "");
    return model.read(model.summary().fit(), Datasets.ESTIMATES).stream()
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

  /**
   * The sum of two areas that have the same years. Rates and tiers do not add, and are left out.
   */
  public Specifications plus(Specifications other) {
    List<Rows.RecordYear> years = new ArrayList<>();
    for (Rows.RecordYear year : past) {
      other.past.stream()
          .filter(each -> each.year() == year.year())
          .forEach(each -> years.add(sum(year, each)));
    }
    return new Specifications(years, sum(coming, other.coming), dated && other.dated, false);
  }

  private static Rows.RecordYear sum(Rows.RecordYear one, Rows.RecordYear other) {
    double ofl = one.ofl() + other.ofl();
    double abc = one.abc() + other.abc();
    return new Rows.RecordYear(
        one.year(),
        one.msst() + other.msst(),
        one.biomass() + other.biomass(),
        NONE,
        one.retainedCatch() + other.retainedCatch(),
        one.totalCatch() + other.totalCatch(),
        ofl,
        abc,
        1 - abc / ofl,
        "",
        one.bmsy() + other.bmsy(),
        NONE,
        "",
        "");
  }

  /**
   * With the record's earlier years in place of the model's; both must be in tonnes. It is the next
   * assessment that settles a year's MSST and biomass, so the last year takes the model's if the
   * record has none.
   */
  public Specifications with(List<Rows.RecordYear> record) {
    List<Rows.RecordYear> years = new ArrayList<>();
    for (Rows.RecordYear year : record) {
      if (!dated || year.year() < coming.year()) {
        boolean last = dated && !past.isEmpty() && year.year() == coming.year() - 1;
        years.add(last ? completed(year, past.get(past.size() - 1)) : year);
      }
    }
    return years.isEmpty() ? this : new Specifications(years, coming, dated, true);
  }

  private static Rows.RecordYear completed(Rows.RecordYear year, Rows.RecordYear estimated) {
    return new Rows.RecordYear(
        year.year(),
        Double.isNaN(year.msst()) ? estimated.msst() : year.msst(),
        Double.isNaN(year.biomass()) ? estimated.biomass() : year.biomass(),
        year.tac(),
        year.retainedCatch(),
        year.totalCatch(),
        year.ofl(),
        year.abc(),
        year.buffer(),
        year.tier(),
        year.bmsy(),
        year.fofl(),
        year.bmsyYears(),
        year.naturalMortality());
  }
}
