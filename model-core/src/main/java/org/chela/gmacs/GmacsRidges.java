package org.chela.gmacs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.likelihood.CatchFit;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.parameters.FishedCells.YearSeason;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.Specification;

/** Catches fix F times the selected biomass, so ln F follows selectivity along a curved ridge. */
final class GmacsRidges {
  /** Of the estimated catch: keeps the logarithm finite where nothing is selected. */
  private static final double LEAST_SHARE = 1e-9;

  /** One rate: a fleet's in a cell, of females alone or else of males. */
  private record Rate(int fleet, YearSeason cell, boolean female) {}

  /** What one catch row asks of a rate's logarithm. */
  private record Demand(Scalar change, double precision) {}

  private final Specification spec;
  private final Population moved;
  private final Population estimated;
  private final Map<Rate, List<Demand>> demands = new HashMap<>();
  private final Map<String, Scalar> offsets = new LinkedHashMap<>();

  private GmacsRidges(Population moved, Population estimated) {
    this.spec = estimated.spec();
    this.moved = moved;
    this.estimated = estimated;
  }

  /** Only the selectivity of {@code moved} is read. */
  static Map<String, Scalar> of(Population moved, Population estimated) {
    GmacsRidges ridges = new GmacsRidges(moved, estimated);
    ridges.spec.observations().catches().forEach(ridges::addDemands);
    for (int fleet = 0; fleet < ridges.spec.fleets().size(); fleet++) {
      ridges.followSelectivity(fleet);
    }
    return ridges.offsets;
  }

  /** A row with effort alone follows the catchability of those with both catch and effort. */
  private void addDemands(CatchSeries series) {
    List<CatchRow> rows =
        series.rows().stream()
            .filter(row -> spec.dimensions().isFitted(row.sample().year()))
            .toList();
    List<Scalar> withEffort = new ArrayList<>();
    for (CatchRow row : rows) {
      if (row.observed() > 0) {
        Scalar change = changeThatKeepsCatch(row);
        demand(series, row, change);
        if (row.effort() > 0) {
          withEffort.add(change);
        }
      }
    }
    Scalar catchability = mean(withEffort);
    rows.stream()
        .filter(row -> row.observed() <= 0 && row.effort() > 0)
        .forEach(row -> demand(series, row, catchability));
  }

  /** -ln(catch under the new selectivity / estimated catch), at the estimated numbers and F. */
  private Scalar changeThatKeepsCatch(CatchRow row) {
    double before = CatchFit.predict(estimated, estimated.selectivity(), row).value().value();
    if (!(before > 0)) {
      return Scalar.ZERO;
    }
    Scalar after = CatchFit.predict(estimated, moved.selectivity(), row).value();
    return after.dividedBy(before).plus(LEAST_SHARE).log().times(-1);
  }

  private void demand(CatchSeries series, CatchRow row, Scalar change) {
    Sample at = row.sample();
    Rate rate =
        new Rate(at.fleet(), new YearSeason(at.year(), at.season()), at.sexes() == Sexes.FEMALE);
    double precision = series.emphasis() / row.variance();
    if (precision > 0 && Double.isFinite(precision)) {
      demands.computeIfAbsent(rate, key -> new ArrayList<>()).add(new Demand(change, precision));
    }
  }

  private Scalar change(Rate rate) {
    List<Demand> asked = demands.getOrDefault(rate, List.of());
    double total = asked.stream().mapToDouble(Demand::precision).sum();
    return Scalar.sum(
        asked.stream().map(each -> each.change.times(each.precision / total)).toList());
  }

  /** ln F = mean + deviation for males, and that + offset + deviation for females. */
  private void followSelectivity(int fleet) {
    FishedCells cells = estimated.fishing().cells(fleet);
    var parameters = spec.fleets().get(fleet).fishing();
    Function<YearSeason, Scalar> male = cell -> change(new Rate(fleet, cell, false));
    split(parameters.logMean().name(), List.copyOf(cells.male()), cells::maleName, male);
    split(
        parameters.logFemaleOffset().name(),
        List.copyOf(cells.female()),
        cells::femaleName,
        cell -> change(new Rate(fleet, cell, true)).minus(male.apply(cell)));
  }

  /** A penalty holds the deviations' mean, so the level takes the changes' mean. */
  private void split(
      String level,
      List<YearSeason> cells,
      Function<YearSeason, String> name,
      Function<YearSeason, Scalar> change) {
    Scalar mean = mean(cells.stream().map(change).toList());
    offsets.put(level, mean);
    cells.forEach(cell -> offsets.put(name.apply(cell), change.apply(cell).minus(mean)));
  }

  private static Scalar mean(List<Scalar> terms) {
    return terms.isEmpty() ? Scalar.ZERO : Scalar.sum(terms).dividedBy(terms.size());
  }
}
