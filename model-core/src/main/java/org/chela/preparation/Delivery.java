package org.chela.preparation;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;

/** What one fish ticket landed from one statistical area under one permit. */
record Delivery(
    DeliveryKey key, LocalDate date, String areaGroup, double lifts, double crab, double pounds) {
  private static final String AREA = "statistical_area";

  record DeliveryKey(int year, String vessel, String ticket, String permit, String area) {}

  /**
   * Adds up the lines of each delivery, in an order that does not depend on the file's. Without a
   * table of area groups, each statistical area is its own group.
   */
  static List<Delivery> read(InputFile tickets, Optional<InputFile> areas) {
    Map<String, String> groups = areas.map(Delivery::groups).orElse(Map.of());
    Map<DeliveryKey, Delivery> deliveries = new HashMap<>();
    Table table =
        Table.read(
            tickets,
            "landing_date",
            "vessel",
            "ticket",
            "permit_fishery",
            AREA,
            "pot_lifts",
            "crab",
            "pounds");
    for (Row row : table.rows()) {
      LocalDate date = row.date("landing_date");
      String area = area(row);
      if (areas.isPresent() && !groups.containsKey(area)) {
        throw row.invalid(AREA, "an area of " + areas.get().name());
      }
      DeliveryKey key =
          new DeliveryKey(
              date.getYear(),
              row.label("vessel"),
              row.label("ticket"),
              row.label("permit_fishery"),
              area);
      Delivery line =
          new Delivery(
              key,
              date,
              groups.getOrDefault(area, area),
              row.isMissing("pot_lifts") ? 0 : row.count("pot_lifts"),
              row.isMissing("crab") ? 0 : row.count("crab"),
              row.isMissing("pounds") ? 0 : row.nonNegative("pounds"));
      deliveries.merge(key, line, Delivery::plus);
    }
    return deliveries.values().stream()
        .sorted(Comparator.comparing(delivery -> delivery.key().toString()))
        .toList();
  }

  boolean isComplete() {
    return lifts > 0 && crab > 0 && pounds > 0;
  }

  int year() {
    return key.year();
  }

  double logCpue() {
    return StrictMath.log(crab / lifts);
  }

  private Delivery plus(Delivery other) {
    LocalDate last = date.isAfter(other.date) ? date : other.date;
    return new Delivery(
        key, last, areaGroup, lifts + other.lifts, crab + other.crab, pounds + other.pounds);
  }

  private static Map<String, String> groups(InputFile file) {
    Map<String, String> groups = new HashMap<>();
    for (Row row : Table.read(file, AREA, "area_group").distinctRows(AREA, Delivery::area)) {
      groups.put(area(row), row.label("area_group"));
    }
    return groups;
  }

  /** Read as a number, since a spreadsheet may have written it as one. */
  private static String area(Row row) {
    return String.valueOf(row.count(AREA));
  }
}
