package org.chela.input;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One row of a {@link Table}. A cell that is not what is asked for gives a located error. */
public final class Row {
  /** A dash is not among them: in reports it stands for zero as often as for no value. */
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null");

  private static final Pattern SEASON = Pattern.compile("(\\d{4}) ?[/-] ?(\\d{2}|\\d{4})");
  private static final int LONGEST_QUOTATION = 80;

  private final String file;
  private final int line;
  private final List<String> cells;
  private final Map<String, Integer> positions;
  private final Map<String, NumberStyle> numbers;
  private final DateStyle dates;

  Row(
      String file,
      int line,
      List<String> cells,
      Map<String, Integer> positions,
      Map<String, NumberStyle> numbers,
      DateStyle dates) {
    this.file = file;
    this.line = line;
    this.cells = cells;
    this.positions = positions;
    this.numbers = numbers;
    this.dates = dates;
  }

  /** Whether the cell is empty or says NA. */
  public boolean isMissing(String column) {
    return MISSING.contains(cell(column).toLowerCase(Locale.ROOT));
  }

  /** Whether the cell holds this word, whatever its letter case and punctuation. */
  public boolean is(String column, String word) {
    return Table.key(cell(column)).equals(Table.key(word));
  }

  /** A name or code, in upper case so that its spellings compare equal. */
  public String label(String column) {
    if (isMissing(column)) {
      throw invalid(column, "a name");
    }
    return cell(column).toUpperCase(Locale.ROOT);
  }

  /** The one of {@code choices} that the cell {@link #is}. */
  public String choice(String column, List<String> choices) {
    return choices.stream()
        .filter(choice -> is(column, choice))
        .findFirst()
        .orElseThrow(() -> invalid(column, "one of " + String.join(", ", choices)));
  }

  /** A number that passes a test, which {@code expected} describes. */
  public double number(String column, String expected, DoublePredicate test) {
    double value = style(column).parse(cell(column), why -> invalid(column, why.orElse(expected)));
    if (!test.test(value)) {
      throw invalid(column, expected);
    }
    return value;
  }

  /** A number above zero. */
  public double positive(String column) {
    return number(column, "a positive number", value -> value > 0);
  }

  /** A number that is zero or more. */
  public double nonNegative(String column) {
    return number(column, "a number that is not negative", value -> value >= 0);
  }

  /** A number from 0 to 1. */
  public double proportion(String column) {
    return number(column, "a number from 0 to 1", value -> value >= 0 && value <= 1);
  }

  /** A coefficient of variation. One of 3 or more is taken for a percentage and refused. */
  public double cv(String column) {
    return number(column, "a CV above 0 and below 3, not a percentage", cv -> cv > 0 && cv < 3);
  }

  /** A whole number from {@code least} to {@code most}. */
  public int integer(String column, int least, int most) {
    String expected =
        "a whole number from " + least + (most < Integer.MAX_VALUE ? " to " + most : " up");
    double value =
        style(column).parseWhole(cell(column), why -> invalid(column, why.orElse(expected)));
    if (value != Math.rint(value) || value < least || value > most) {
      throw invalid(column, expected);
    }
    return (int) value;
  }

  /** A whole number that is zero or more. */
  public int count(String column) {
    return integer(column, 0, Integer.MAX_VALUE);
  }

  /** Whether the cell is written like 1993/94. */
  public boolean isSeason(String column) {
    return SEASON.matcher(cell(column)).matches();
  }

  /** A year; of a season such as 1993/94, the first. */
  public int year(String column) {
    Matcher season = SEASON.matcher(cell(column));
    if (!season.matches()) {
      return integer(column, 1800, 2999);
    }
    int first = Integer.parseInt(season.group(1));
    if (!String.valueOf(first + 1).endsWith(season.group(2))) {
      throw invalid(column, "a year, or a season of two successive years");
    }
    return first;
  }

  /** A calendar date. */
  public LocalDate date(String column) {
    return dates.parse(cell(column), expected -> invalid(column, expected));
  }

  /** The error for a cell that is not what {@code expected} describes. */
  public InputException invalid(String column, String expected) {
    String found = cell(column).isEmpty() ? "an empty cell" : shortened(cell(column));
    return InputException.at(file, line, "column " + column, expected, found);
  }

  /** "FILE, line N". */
  public String place() {
    return file + ", line " + line;
  }

  int line() {
    return line;
  }

  static String shortened(String text) {
    String flat = text.replace('\n', ' ');
    return flat.length() > LONGEST_QUOTATION ? flat.substring(0, LONGEST_QUOTATION) + "..." : flat;
  }

  private NumberStyle style(String column) {
    return numbers.getOrDefault(column, NumberStyle.UNKNOWN);
  }

  private String cell(String column) {
    return cells.get(Objects.requireNonNull(positions.get(column), column));
  }
}
