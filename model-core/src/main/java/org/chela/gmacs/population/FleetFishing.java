package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.parameters.FishedCells.YearSeason;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Fleet;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;

/** Each fleet's capture rate in the fitted years, and what it does to each size. */
public final class FleetFishing {
  /** Added to selectivity, so that no size's rate is quite zero. */
  private static final double LEAST_SELECTIVITY = 1e-10;

  private final List<Fleet> fleets;
  private final List<FishedCells> cells;
  private final Values values;
  private final Selectivity selectivity;
  private final Memo<Scalar> rates = new Memo<>();

  /** The rates that effort sets, by fleet, year, season and sex. */
  private final Map<Sample, Scalar> extrapolated;

  FleetFishing(Specification spec, Values values, Selectivity selectivity) {
    this.fleets = spec.fleets();
    this.cells = FishedCells.of(spec);
    this.values = values;
    this.selectivity = selectivity;
    this.extrapolated = EffortExtrapolation.rates(spec, this::estimatedRate);
  }

  public FishedCells cells(int fleet) {
    return cells.get(fleet);
  }

  /** The fully selected capture rate; 0 where the fleet has no catch row. */
  public Scalar rate(int fleet, int sex, int year, int season) {
    Scalar fromEffort = extrapolated.get(EffortExtrapolation.cell(fleet, sex, year, season));
    return fromEffort != null ? fromEffort : estimatedRate(fleet, sex, year, season);
  }

  private Scalar estimatedRate(int fleet, int sex, int year, int season) {
    YearSeason cell = new YearSeason(year, season);
    if (!cells.get(fleet).all().contains(cell)) {
      return Scalar.ZERO;
    }
    return rates.get(() -> logRate(fleet, sex, cell).exp(), fleet, sex, cell);
  }

  /** The males' rate in the year's last fished season, which GMACS takes for the year's. */
  public Scalar annualRate(int fleet, int year) {
    return annual(fleet, year, this::rate);
  }

  /** As {@link #annualRate}, before effort sets any rate. GMACS's reference points average this. */
  public Scalar annualEstimatedRate(int fleet, int year) {
    return annual(fleet, year, this::estimatedRate);
  }

  private Scalar annual(int fleet, int year, EffortExtrapolation.CaptureRates source) {
    List<Integer> seasons = cells.get(fleet).seasons(year);
    return seasons.isEmpty()
        ? Scalar.ZERO
        : source.of(fleet, Dimensions.MALE, year, seasons.get(seasons.size() - 1));
  }

  /** The log of the female rate over the male, before annual deviations. */
  public Scalar femaleOffset(int fleet) {
    return values.of(fleets.get(fleet).fishing().logFemaleOffset().name());
  }

  /** Discards die at 0 in a year without catch rows. */
  public Gear gear(int fleet, int sex, int year) {
    return gear(fleet, sex, year, cells.get(fleet).discardMortality().getOrDefault(year, 0.0));
  }

  public Gear gear(int fleet, int sex, int year, double discardMortality) {
    Vector capture = selectivity.capture(fleet, sex, year).plus(LEAST_SELECTIVITY);
    Vector retention =
        selectivity.retention(fleet, sex, year).times(fleets.get(fleet).retains().get(sex) ? 1 : 0);
    return Gear.of(capture, retention, discardMortality);
  }

  /** The fleets that fish a sex in one season. */
  List<SeasonMortality.Effort> efforts(int sex, int year, int season) {
    List<SeasonMortality.Effort> efforts = new ArrayList<>();
    for (int fleet = 0; fleet < fleets.size(); fleet++) {
      Scalar rate = rate(fleet, sex, year, season);
      if (!rate.isZero()) {
        efforts.add(new SeasonMortality.Effort(fleet, rate, gear(fleet, sex, year)));
      }
    }
    return efforts;
  }

  private Scalar logRate(int fleet, int sex, YearSeason cell) {
    FishedCells fished = cells.get(fleet);
    Scalar mean = values.of(fleets.get(fleet).fishing().logMean().name());
    Scalar male = fished.male().contains(cell) ? mean.plus(values.of(fished.maleName(cell))) : mean;
    if (sex == Dimensions.MALE) {
      return male;
    }
    Scalar female = male.plus(femaleOffset(fleet));
    return fished.female().contains(cell)
        ? female.plus(values.of(fished.femaleName(cell)))
        : female;
  }
}
