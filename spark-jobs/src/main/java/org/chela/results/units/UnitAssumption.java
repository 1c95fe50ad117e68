package org.chela.results.units;

import java.util.List;
import java.util.Optional;
import org.chela.model.Quantities;
import org.chela.results.ReportFiles;
import org.chela.results.Results;
import org.chela.results.datasets.Rows;
import org.chela.results.review.NumberText;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.store.Json;
import org.chela.store.Release;

/**
 * What a model's weights are taken to be in. A GMACS file's unit is only a label, so it is believed
 * only if it gives a stock of a possible size.
 *
 * @param unit empty if it is not known, and then nothing is converted
 * @param explanation which unit was assumed, and why
 * @param doubtful whether the explanation is a warning
 */
public record UnitAssumption(Optional<WeightUnit> unit, String explanation, boolean doubtful) {
  private static final String REMEDY =
      " Nothing is converted. State the unit with: chela report FOLDER --weight-unit UNIT";

  /** A figure that tells a stock's size, with the least and most tonnes that a crab stock has. */
  public record Size(String name, double value, double least, double most) {
    public static Size ofBiomass(double mean) {
      return new Size("mean mature biomass", mean, 10, 1e6);
    }

    public static Size ofLimit(double ofl) {
      return new Size("OFL", ofl, 0.1, 3e5);
    }

    /** A size that is zero or missing says nothing. */
    boolean rulesOut(WeightUnit unit) {
      return value > 0 && (value * unit.tonnes < least || value * unit.tonnes > most);
    }

    String complaint(WeightUnit unit) {
      return "the %s would be %s t, which is not plausible for a crab stock."
          .formatted(name, NumberText.significant(value * unit.tonnes, 3));
    }
  }

  private record StatedUnit(int formatVersion, String weightUnit) {}

  /**
   * Records the unit that a model's weights are really in, for this folder's later reports too.
   *
   * @throws InputException if it names no known unit
   */
  public static void state(Results results, String unit) {
    StatedUnit stated = new StatedUnit(Release.FORMAT_VERSION, WeightUnit.stated(unit).word());
    new ReportFiles(results.place()).statedUnit().write(Json.encode(stated));
  }

  /** The assumption for a folder, given its summary and the fit's derived quantities. */
  public static UnitAssumption of(
      Results results, Summary summary, List<Rows.Quantity> quantities) {
    if (summary.model().countsCrab()) {
      return new UnitAssumption(Optional.empty(), "The results are numbers of crab.", false);
    }
    Optional<WeightUnit> stated =
        Json.read(new ReportFiles(results.place()).statedUnit(), StatedUnit.class)
            .flatMap(file -> WeightUnit.named(file.weightUnit()));
    double biomass =
        quantities.stream()
            .filter(row -> row.quantity().equals(Quantities.BIOMASS))
            .mapToDouble(Rows.Quantity::estimate)
            .average()
            .orElse(Double.NaN);
    Size size =
        biomass > 0 ? Size.ofBiomass(biomass) : Size.ofLimit(summary.estimate(ReferencePoint.OFL));
    return of(summary.model().weightUnit(), stated, size);
  }

  /** A unit that the user states is always used, with a warning if it is not plausible. */
  public static UnitAssumption of(String label, Optional<WeightUnit> stated, Size size) {
    String files = "the model's label is “" + label + "”";
    if (stated.isPresent()) {
      WeightUnit unit = stated.get();
      String said =
          "Weights are in %s, as stated with --weight-unit; %s.".formatted(unit.label, files);
      boolean odd = size.rulesOut(unit);
      return new UnitAssumption(stated, odd ? said + " Then " + size.complaint(unit) : said, odd);
    }
    Optional<WeightUnit> named = WeightUnit.named(label);
    if (named.isEmpty()) {
      return new UnitAssumption(
          named, "The weight unit is not known: " + files + "." + REMEDY, true);
    }
    if (size.rulesOut(named.get())) {
      String why =
          "The weight unit looks wrong: " + files + ", but then " + size.complaint(named.get());
      return new UnitAssumption(Optional.empty(), why + REMEDY, true);
    }
    return new UnitAssumption(
        named,
        "Weights are assumed to be in %s, because %s.".formatted(named.get().label, files),
        false);
  }

  public String label() {
    return unit.map(known -> known.label).orElse("model units");
  }

  /** What multiplies a weight to give it in another unit; NaN if that is not known. */
  public double factor(WeightUnit target) {
    return unit.map(known -> known.tonnes / target.tonnes).orElse(Double.NaN);
  }
}
