package org.chela.report.sections.advice;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.results.datasets.Rows;
import org.chela.results.units.WeightUnit;

/**
 * "Status and catch specifications" and "Basis for the OFL", in one unit.
 *
 * @param factor turns the rows' weights into that unit
 */
public record SpecificationTables(Specifications rows, String unit, double factor) {
  /** The units in which the Council's reports give their tables. */
  static final List<WeightUnit> UNITS =
      List.of(WeightUnit.THOUSAND_TONNES, WeightUnit.MILLION_POUNDS);

  /** The tables in each of those units, of rows that are in tonnes. */
  public static List<SpecificationTables> inEachUnit(Specifications tonnes) {
    return UNITS.stream()
        .map(unit -> new SpecificationTables(tonnes, unit.label, 1 / unit.tonnes))
        .toList();
  }

  public ReportTable status() {
    ReportTable table =
        new ReportTable(
            "Status and catch specifications (" + unit + ")",
            sources(),
            "Year",
            "MSST",
            "Biomass (MMB)",
            "TAC",
            "Retained catch",
            "Total catch",
            "OFL",
            "ABC",
            "Buffer (%)",
            "Overfishing");
    for (Rows.RecordYear year : all()) {
      table.row(
          label(year),
          weight(year.msst()),
          weight(year.biomass()),
          weight(year.tac()),
          weight(year.retainedCatch()),
          weight(year.totalCatch()),
          weight(year.ofl()),
          weight(year.abc()),
          fixed(100 * year.buffer(), 0),
          Double.isNaN(year.totalCatch() + year.ofl())
              ? ""
              : year.totalCatch() > year.ofl() ? "yes" : "no");
    }
    return table;
  }

  private String sources() {
    String projection =
        rows.dated() ? " The last row's biomass is the projection on which the OFL rests." : "";
    if (rows.recorded()) {
      return "Past years are the management record's, but for an MSST or biomass that it lacks in the last of them. Overfishing is a total catch above the OFL."
          + projection;
    }
    return (rows.dated()
            ? "Biomass and catches are the model's estimates, and total catch is all dead catch."
            : "")
        + projection
        + " Blank cells are for the management record.";
  }

  public ReportTable basis() {
    ReportTable table =
        new ReportTable(
            "Basis for the OFL (" + unit + ")",
            "",
            "Year",
            "Tier",
            "BMSY",
            "Current MMB",
            "B/BMSY",
            "FOFL",
            "Years to define BMSY",
            "Natural mortality");
    for (Rows.RecordYear year : all()) {
      if (!Double.isNaN(year.bmsy())) {
        table.row(
            label(year),
            year.tier(),
            weight(year.bmsy()),
            weight(year.biomass()),
            fixed(year.biomass() / year.bmsy(), 2),
            fixed(year.fofl(), 3),
            year.bmsyYears(),
            year.naturalMortality());
      }
    }
    return table;
  }

  /** For a model that has no BMSY, whose basis is the facts that its reader gives. */
  ReportTable basis(Map<String, String> facts) {
    List<String> basis = facts.keySet().stream().map(key -> key + ": " + facts.get(key)).toList();
    Rows.RecordYear year = rows.coming();
    return new ReportTable(
            "Basis for the OFL (" + unit + ")",
            "",
            "Year",
            "Tier",
            "OFL",
            "Basis, in the model's own unit")
        .row(label(year), year.tier(), weight(year.ofl()), String.join("; ", basis));
  }

  private List<Rows.RecordYear> all() {
    return Stream.concat(rows.past().stream(), Stream.of(rows.coming())).toList();
  }

  private Object label(Rows.RecordYear year) {
    return rows.dated() || !year.equals(rows.coming()) ? Cell.whole(year.year()) : "Coming season";
  }

  private Cell weight(double value) {
    return Double.isNaN(value) ? Cell.BLANK : Cell.of(value * factor);
  }

  private static Cell fixed(double value, int decimals) {
    return Double.isNaN(value) ? Cell.BLANK : Cell.of(value, decimals);
  }
}
