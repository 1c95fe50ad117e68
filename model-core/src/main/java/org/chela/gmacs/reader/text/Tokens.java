package org.chela.gmacs.reader.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.chela.checks.FileLine;
import org.chela.checks.Warnings;
import org.chela.gmacs.reader.text.CountedTable.Count;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.input.InputException;

/** A cursor over one file. Every read names its field, so that a fault can be located. */
public final class Tokens {
  private static final int END_MARKER = 9999;
  private static final int LONGEST_QUOTE = 40;

  private final TokenizedFile source;
  private final Warnings warnings;
  private final List<InputException> refusals = new ArrayList<>();
  private final InputLines places;
  private final List<Supplier<Optional<Miscount>>> countChecks = new ArrayList<>();
  private int position;
  private String section = "";

  public Tokens(TokenizedFile source) {
    this(source, new Warnings(), new InputLines());
  }

  public Tokens(TokenizedFile source, Warnings warnings, InputLines places) {
    this.source = source;
    this.warnings = warnings;
    this.places = places;
  }

  public static String format(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** What the next fields belong to, such as "catch frame 2". */
  public void section(String name) {
    section = name;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return source.tokens().size() - position;
  }

  public String word(String field) {
    return next(field, "a word").text();
  }

  /** The meaning of a keyword in any letter case. */
  public <T> T keyword(String field, Map<String, T> meanings) {
    T meaning = meanings.get(word(field).toLowerCase(Locale.ROOT));
    if (meaning == null) {
      throw error(field, "one of " + String.join(", ", new TreeSet<>(meanings.keySet())));
    }
    return meaning;
  }

  /** The leading number of a token; like GMACS, this drops what follows it. */
  public double real(String field) {
    Token token = next(field, "a number");
    if (token.digits() == 0 || Double.isInfinite(token.value())) {
      throw error(field, "a number");
    }
    if (token.digits() < token.text().length()) {
      String rest = token.text().substring(token.digits());
      if (rest.matches("[,;]\\d.*")) {
        throw error(
            field,
            "a number with a decimal point, set off by spaces (no decimal commas, thousands separators or CSV)");
      }
      if (!rest.matches("[,;]|#.*")) {
        warn(field + " is written " + token.text() + " and read as " + format(token.value()));
      }
    }
    return token.value();
  }

  public double real(String field, double least, double most) {
    double value = real(field);
    if (value < least || value > most) {
      throw error(field, "a number from " + format(least) + " to " + format(most));
    }
    return value;
  }

  public double nonNegative(String field) {
    double value = real(field);
    if (value < 0) {
      throw error(field, "a number that is not negative");
    }
    return value;
  }

  public double positive(String field) {
    double value = real(field);
    if (value <= 0) {
      throw error(field, "a positive number");
    }
    return value;
  }

  public double[] reals(String field, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = real(field);
    }
    return values;
  }

  /** A number with its fraction dropped, as GMACS drops it. */
  public int integer(String field) {
    double value = real(field);
    if (Math.abs(value) >= 1e8) {
      throw error(field, "a whole number of at most 8 digits");
    }
    if (value != (int) value) {
      warn(field + " is written " + format(value) + " and read as " + (int) value);
    }
    return (int) value;
  }

  public int integer(String field, int least, int most) {
    int value = integer(field);
    if (value < least || value > most) {
      throw error(
          field, least == most ? "" + least : "a whole number from " + least + " to " + most);
    }
    return value;
  }

  public List<Integer> integers(String field, int count, int least, int most) {
    List<Integer> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(integer(field, least, most));
    }
    return values;
  }

  public Count count(String field, int least, int most) {
    return new Count(integer(field, least, most), position - 1, last().line());
  }

  /** Reads the number of rows of the section's table, which comes next. */
  public int rows(int columns) {
    Count rows = count("number of rows", 0, Limits.ROWS);
    expect(List.of(CountedTable.of(section, rows, columns)));
    return rows.value();
  }

  /** As many counts as {@code number} says. */
  public List<Count> counts(String field, Count number, int least, int most) {
    expectList(field, number);
    List<Count> counts = new ArrayList<>();
    for (int i = 0; i < number.value(); i++) {
      counts.add(count(field, least, most));
    }
    return counts;
  }

  /** Says that a list of {@code count} values comes next, so that a wrong count can be named. */
  public void expectList(String field, Count count) {
    int start = position;
    String name = qualified(field);
    countChecks.add(() -> Miscount.ofList(source, start, name, count));
  }

  /** Says which tables come next, so that a wrong count can be named. */
  public void expect(List<CountedTable> tables) {
    int start = position;
    countChecks.add(() -> Miscount.ofTables(source, start, tables));
  }

  /** The counts so far that disagree with the lines below them. */
  public List<Miscount> miscounts() {
    return countChecks.stream().flatMap(check -> check.get().stream()).toList();
  }

  public boolean flag(String field) {
    return integer(field, 0, 1) == 1;
  }

  /** A number from 1 to {@code count}, returned counting from 0. */
  public int index(String field, int count) {
    return integer(field, 1, count) - 1;
  }

  /** A code that is the position of its meaning. */
  public <T> T code(String field, T[] meanings) {
    return meanings[integer(field, 0, meanings.length - 1)];
  }

  public <T> T code(String field, Map<Integer, T> meanings) {
    T meaning = meanings.get(integer(field));
    if (meaning == null) {
      throw error(field, "one of " + new TreeSet<>(meanings.keySet()));
    }
    return meaning;
  }

  public void end() {
    section("");
    integer("end marker", END_MARKER, END_MARKER);
  }

  /** A fault in the token read last. */
  public InputException error(String field, String expected) {
    String text = last().text();
    return error(
        field,
        expected,
        text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
  }

  /** A fault that shows at the token read last. */
  public InputException error(String field, String expected, String found) {
    return InputException.at(source.name(), last().line(), qualified(field), expected, found);
  }

  /** Refuses the option read last, but reads on, so that no other layout seems to fit better. */
  public void refuse(String field, String expected) {
    refusals.add(error(field, expected));
  }

  public void refuse(String field, String expected, String found) {
    refusals.add(error(field, expected, found));
  }

  /** Refuses a part of the specification at its own place, which may be in another file. */
  public void refuseAt(Object part, String field, String expected, String found) {
    FileLine at = places.of(part).orElseGet(this::place);
    refusals.add(InputException.at(at.file(), at.line(), field, expected, found));
  }

  public List<InputException> refusals() {
    return refusals;
  }

  /** Notes something odd about the token read last. */
  public void warn(String text) {
    warnings.add(place(), section, text);
  }

  public void warnOfFile(String text) {
    warnings.add(source.name() + ": " + text);
  }

  /** Of the token read last. */
  public FileLine place() {
    return new FileLine(source.name(), last().line());
  }

  /** Notes that this part of the specification is written on the line read last. */
  public <T> T located(T part) {
    places.put(part, place());
    return part;
  }

  public InputLines places() {
    return places;
  }

  private Token last() {
    return source.tokens().get(position - 1);
  }

  private String qualified(String field) {
    return section.isEmpty() ? field : section + ", " + field;
  }

  private Token next(String field, String expected) {
    source.listener().accept(section, field);
    if (remaining() == 0) {
      throw InputException.at(
          source.name(), source.lastLine(), qualified(field), expected, "the end of the file");
    }
    return source.tokens().get(position++);
  }
}
