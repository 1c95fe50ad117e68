package org.chela.gmacs.writer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Penalties.PenaltyKind;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Specification.Reported;

/** What the comments of a new file say, beyond the names that the reader gives its fields. */
record FieldLabels(Specification spec) {
  /** The sections that are one row of a table. */
  private static final List<String> ROWS =
      List.of(
          BlockRows.SECTION,
          "natural mortality of ",
          "catchability of index ",
          "extra CV of index ",
          "fishing mortality of ");

  private static final Map<String, String> CODES =
      Map.of(
          "layout flag", "0 columns, 1 keywords",
          "season-length layout", "1 one row, 2 a row for each year",
          "season type", "0 instantaneous F, 1 continuous F",
          "index type", "1 selectivity, 2 selectivity and retention",
          "initial condition", "0 unfished, 1 fished, 2 free, 3 scaled, 5 empty",
          "method", "1 allometry, 2 by class, 3 by year and class",
          "prediction kind", "1 catch-like, 2 survey-like",
          "fixed-F flag of a fleet", "0 directed, 1 fixed",
          "projection type", "1 fixed F, 2 a multiple of mean F",
          "future recruitment", "1 resampled, 2 Ricker, 3 Beverton-Holt, 4 a given mean");

  static boolean isRow(String section) {
    return ROWS.stream().anyMatch(section::startsWith);
  }

  /** The size breaks of M follow the last row of its table, and are no part of it. */
  static int rowLength(List<String> fields) {
    int breaks = fields.indexOf("first class of a level of M");
    return breaks < 0 ? fields.size() : breaks;
  }

  /** A column serves every row, so its heading names no fleet. */
  static String ofColumn(String field) {
    return field.replaceAll("\\[.*]| \\(an earlier .*\\)", "");
  }

  static String withCodes(String field) {
    return CODES.containsKey(field) ? field + " (" + CODES.get(field) + ")" : field;
  }

  /** A name for each line of a field whose lines differ in meaning; else none. */
  List<String> ofLines(String section, String field, int count) {
    return switch (field) {
      case "phase" ->
          count == 1
              ? List.of("phase of the annual deviations of parameters")
              : List.of("phase of the recruitment deviations", "phase of the recruit sex ratio");
      case "last year (two after the first, more if peeled)" -> List.of("last year");
      case "penalty weight" ->
          IntStream.rangeClosed(1, PenaltyKind.PARAMETER_DEVIATIONS.number())
              .mapToObj(number -> field + " " + number + ": " + penalty(number))
              .toList();
      case "weight on a fleet's F deviations" ->
          spec.dimensions().fleetNames().stream()
              .map(
                  fleet ->
                      "weights on the F deviations of "
                          + fleet
                          + ": male mean, female mean, male size, female size")
              .toList();
      case "variance flag" ->
          Stream.of(Reported.values()).map(group -> field + ": " + words(group)).toList();
      case "curve type",
          "extra parameters",
          "maximum-is-1 flag",
          "class at which the curve is 1",
          "retention flag",
          "maximum-retention flag" ->
          bySex(field + " by fleet");
      case "value of a size class" -> section.startsWith("proportion") ? bySex(section) : List.of();
      default -> List.of();
    };
  }

  private List<String> bySex(String name) {
    return IntStream.range(0, spec.dimensions().sexes())
        .mapToObj(sex -> name + ", " + Dimensions.sexName(sex) + "s")
        .toList();
  }

  private static String penalty(int number) {
    return Stream.of(PenaltyKind.values())
        .filter(kind -> kind.number() == number && kind != PenaltyKind.MORTALITY_CHANGES)
        .map(FieldLabels::words)
        .findFirst()
        .orElse("unused");
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ').replaceAll("\\bf\\b", "F");
  }
}
