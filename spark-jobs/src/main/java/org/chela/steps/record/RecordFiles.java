package org.chela.steps.record;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;
import org.chela.model.Quantities;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.Summary;
import org.chela.results.units.UnitAssumption;
import org.chela.results.units.WeightUnit;
import org.chela.store.Place;

/** Reads the management record and earlier assessments, with every weight turned into tonnes. */
public final class RecordFiles {
  private static final String YEAR = "year";
  private static final String UNIT = "unit";
  private static final List<String> OPTIONAL =
      List.of(
          "msst",
          "biomass",
          "tac",
          "retained_catch",
          "total_catch",
          "ofl",
          "abc",
          "buffer",
          "tier",
          "bmsy",
          "fofl",
          "bmsy_years",
          "natural_mortality");

  /** Published figures are rounded, so a total may fall short of its part by this share. */
  private static final double ROUNDING = 0.05;

  private RecordFiles() {}

  /** The years of a CSV file, in order. */
  public static List<Rows.RecordYear> specifications(Place file) {
    Table table = Table.read(open(file), List.of(YEAR, UNIT), OPTIONAL);
    if (!table.has("ofl")) {
      throw new InputException(file + ": expected a column named ofl, found none");
    }
    return table.distinctRows(YEAR, row -> row.year(YEAR)).stream()
        .map(row -> new Cells(table, row).year())
        .sorted(Comparator.comparingInt(Rows.RecordYear::year))
        .toList();
  }

  /** The biomass series of a CSV file, or the one of a result folder. */
  static List<Rows.EarlierBiomass> earlierBiomass(Place place) {
    if (place.isFolder()) {
      return ofFolder(new Results(place));
    }
    return Table.read(open(place), "assessment", YEAR, "biomass", UNIT)
        .distinctRows(YEAR, row -> List.of(row.label("assessment"), row.year(YEAR)))
        .stream()
        .map(
            row ->
                new Rows.EarlierBiomass(
                    row.label("assessment"),
                    row.year(YEAR),
                    row.nonNegative("biomass") * tonnes(row)))
        .sorted(Comparator.comparingInt(Rows.EarlierBiomass::year))
        .toList();
  }

  private static List<Rows.EarlierBiomass> ofFolder(Results results) {
    Summary summary = results.summary();
    List<Rows.Quantity> quantities = results.read(Datasets.QUANTITIES);
    UnitAssumption weights = UnitAssumption.of(results, summary, quantities);
    if (weights.unit().isEmpty()) {
      throw new InputException(results.place() + ": " + weights.explanation());
    }
    List<Rows.EarlierBiomass> series = new ArrayList<>();
    for (Rows.Quantity row : quantities) {
      if (row.quantity().equals(Quantities.BIOMASS) && row.year() != null) {
        series.add(
            new Rows.EarlierBiomass(
                results.place().name(),
                row.year(),
                row.estimate() * weights.factor(WeightUnit.TONNES)));
      }
    }
    if (series.isEmpty()
        || summary.fit().filter(fit -> fit.converged() || fit.evaluatedOnly()).isEmpty()) {
      throw new InputException(
          results.place() + ": expected a converged fit with a series of biomass, found none");
    }
    return series;
  }

  private static InputFile open(Place file) {
    return new InputFile(file.toString(), file.parent().folder().require(file.name()).bytes());
  }

  private static double tonnes(Row row) {
    return WeightUnit.named(row.label(UNIT))
        .orElseThrow(() -> row.invalid(UNIT, WeightUnit.choices()))
        .tonnes;
  }

  /** One row, any of whose optional cells may be absent. */
  private record Cells(Table table, Row row) {
    Rows.RecordYear year() {
      double ofl = weight("ofl");
      double abc = weight("abc");
      if (abc > ofl) {
        throw row.invalid("abc", "an ABC that is not above the OFL");
      }
      if (weight("retained_catch") > (1 + ROUNDING) * weight("total_catch")) {
        throw row.invalid("total_catch", "a total that includes the retained catch");
      }
      return new Rows.RecordYear(
          row.year(YEAR),
          weight("msst"),
          weight("biomass"),
          weight("tac"),
          weight("retained_catch"),
          weight("total_catch"),
          ofl,
          abc,
          has("buffer") ? row.proportion("buffer") : 1 - abc / ofl,
          text("tier"),
          weight("bmsy"),
          has("fofl") ? row.nonNegative("fofl") : Double.NaN,
          text("bmsy_years"),
          text("natural_mortality"));
    }

    private boolean has(String column) {
      return table.has(column) && !row.isMissing(column);
    }

    private double weight(String column) {
      return has(column) ? row.nonNegative(column) * tonnes(row) : Double.NaN;
    }

    private String text(String column) {
      return has(column) ? row.label(column).toLowerCase(Locale.ROOT) : "";
    }
  }
}
