package org.chela.preparation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;

/** One year of the fleet's effort and landings, and what observers saw of it. */
record Season(int year, double lifts, double crab, double pounds, Optional<Observed> observed) {
  private static final String YEAR = "year";

  /**
   * The observers' sample.
   *
   * @param landedPoundsPerLift by the observed vessels, over the whole season
   * @param discardWeight of one discarded crab, in lb
   */
  record Observed(
      ObserverRates crab, ObserverRates pounds, double landedPoundsPerLift, double discardWeight) {}

  /** The years with a fishery, in order. */
  static List<Season> read(InputFile landings, InputFile observers) {
    Map<Integer, Row> samples = new TreeMap<>();
    Table observer =
        Table.read(
            observers,
            YEAR,
            "pot_lifts",
            "sublegal_crab",
            "legal_retained_crab",
            "legal_discarded_crab",
            "discarded_lb",
            "retained_lb");
    for (Row row : observer.distinctRows(YEAR, each -> each.year(YEAR))) {
      samples.put(row.year(YEAR), row);
    }
    Table fleet =
        Table.read(
            landings,
            YEAR,
            "fleet_pot_lifts",
            "fleet_retained_crab",
            "fleet_retained_lb",
            "observed_vessels_pot_lifts",
            "observed_vessels_retained_crab",
            "observed_vessels_retained_lb");
    List<Season> seasons = new ArrayList<>();
    for (Row row : fleet.distinctRows(YEAR, each -> each.year(YEAR))) {
      if (row.count("fleet_retained_crab") > 0) {
        seasons.add(
            new Season(
                row.year(YEAR),
                some(row, "fleet_pot_lifts"),
                some(row, "fleet_retained_crab"),
                row.positive("fleet_retained_lb"),
                Optional.ofNullable(samples.remove(row.year(YEAR))).map(s -> observed(s, row))));
      }
    }
    if (!samples.isEmpty()) {
      Row orphan = samples.values().iterator().next();
      throw orphan.invalid(YEAR, "a year with landings in " + landings.name());
    }
    seasons.sort(Comparator.comparingInt(Season::year));
    return seasons;
  }

  private static Observed observed(Row sample, Row fleet) {
    double lifts = some(sample, "pot_lifts");
    double discarded =
        (double) sample.count("sublegal_crab") + sample.count("legal_discarded_crab");
    double discardedPounds = sample.nonNegative("discarded_lb");
    double vesselLifts = some(fleet, "observed_vessels_pot_lifts");
    double landedPounds = fleet.positive("observed_vessels_retained_lb") / vesselLifts;
    return new Observed(
        ObserverRates.of(
            discarded / lifts,
            (discarded + some(sample, "legal_retained_crab")) / lifts,
            some(fleet, "observed_vessels_retained_crab") / vesselLifts),
        ObserverRates.of(
            discardedPounds / lifts,
            (discardedPounds + sample.positive("retained_lb")) / lifts,
            landedPounds),
        landedPounds,
        discarded > 0 ? discardedPounds / discarded : 0);
  }

  private static double some(Row row, String column) {
    return row.integer(column, 1, Integer.MAX_VALUE);
  }
}
