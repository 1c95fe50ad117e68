package org.chela.checks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What looks like a mistake in the inputs but does not stop a run. */
public final class Warnings {
  private static final int ITEMS_SHOWN = 8;

  private record Warning(String text, int line, Set<Integer> otherLines) {}

  private final Map<String, Warning> byKind = new LinkedHashMap<>();

  /** The first few items, and a count of the rest. */
  public static String some(List<?> items) {
    String shown =
        items.stream().limit(ITEMS_SHOWN).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() > ITEMS_SHOWN
        ? shown + " and " + (items.size() - ITEMS_SHOWN) + " more"
        : shown;
  }

  /** To seven digits, with no exponent. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** The text for a row whose {@code values} equal those of the year before it. */
  public static String copied(String values, int year, int previous) {
    return "the "
        + values
        + " of "
        + year
        + " are those of "
        + previous
        + "; a copied row may have kept its values";
  }

  /** Warnings about one file whose texts differ only in their numbers are merged. */
  public void add(FileLine place, String subject, String text) {
    String kind = place.file() + text.replaceAll("-?\\d[\\d.]*", "");
    Warning earlier = byKind.get(kind);
    if (earlier == null) {
      String opening = place + ": " + (subject.isEmpty() ? "" : subject + ", ");
      byKind.put(kind, new Warning(opening + text, place.line(), new TreeSet<>()));
    } else if (earlier.line() != place.line()) {
      earlier.otherLines().add(place.line());
    }
  }

  /** A warning that is never merged with another. */
  public void add(String text) {
    byKind.put(text, new Warning(text, 0, Set.of()));
  }

  /** In the order in which they were found. */
  public List<String> list() {
    return byKind.values().stream().map(warning -> warning.text() + likewise(warning)).toList();
  }

  private static String likewise(Warning warning) {
    List<Integer> lines = List.copyOf(warning.otherLines());
    return lines.isEmpty()
        ? ""
        : " (likewise line" + (lines.size() == 1 ? " " : "s ") + some(lines) + ")";
  }
}
