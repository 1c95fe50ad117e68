package org.chela.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A CSV table as people save it. The separator is a comma, semicolon, tab or bar. The header is the
 * first line that names the wanted columns, in any order, letter case and punctuation; other
 * columns, lines above the header, empty rows and notes that start with # are passed over.
 */
public final class Table {
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** How many lines of titles and notes may stand above the header. */
  private static final int HEADER_SEARCH = 100;

  private final List<Row> rows;
  private final List<String> columns;

  private record Line(int number, List<String> cells) {}

  /** The likeliest header under one separator. */
  private record Header(char separator, Line line, List<String> keys, long matches) {}

  private Table(List<Row> rows, List<String> columns) {
    this.rows = List.copyOf(rows);
    this.columns = List.copyOf(columns);
  }

  /** A table that has these columns and at least one row. */
  public static Table read(InputFile file, String... columns) {
    return read(file, List.of(columns), List.of());
  }

  /** A table that may also have the {@code optional} columns. */
  public static Table read(InputFile file, List<String> required, List<String> optional) {
    String text = file.text();
    Header header = findHeader(file.name(), text, required);
    Map<String, Integer> positions = positions(file.name(), header, required, optional);
    List<Line> body =
        lines(file.name(), text, header.separator(), Integer.MAX_VALUE).stream()
            .filter(line -> line.number() > header.line().number())
            .filter(line -> !line.cells().equals(header.line().cells()))
            .filter(line -> !isNote(line, header))
            .toList();
    if (body.isEmpty()) {
      throw InputException.at(
          file.name(), header.line().number(), "header", "rows below it", "none");
    }
    requireClosedQuotes(file.name(), header, body);
    requireEvenRows(file.name(), header, body);
    List<String> cells =
        body.stream().flatMap(line -> positions.values().stream().map(line.cells()::get)).toList();
    NumberStyle overall =
        NumberStyle.of(cells, header.separator() == ',' ? NumberStyle.POINT : NumberStyle.UNKNOWN);
    Map<String, NumberStyle> numbers = new HashMap<>();
    positions.forEach(
        (column, position) ->
            numbers.put(
                column,
                NumberStyle.of(
                    body.stream().map(line -> line.cells().get(position)).toList(),
                    overall == NumberStyle.MIXED ? NumberStyle.UNKNOWN : overall)));
    DateStyle dates = DateStyle.of(cells);
    List<Row> rows = new ArrayList<>();
    for (Line line : body) {
      rows.add(new Row(file.name(), line.number(), line.cells(), positions, numbers, dates));
    }
    return new Table(rows, List.copyOf(positions.keySet()));
  }

  /** The rows of data, in the order of the file. */
  public List<Row> rows() {
    return rows;
  }

  /** Whether an optional column is there. */
  public boolean has(String column) {
    return columns.contains(column);
  }

  /** The rows, which must differ in {@code key}; a repeat is reported in {@code column}. */
  public List<Row> distinctRows(String column, Function<Row, Object> key) {
    Map<Object, Row> seen = new HashMap<>();
    for (Row row : rows) {
      Row earlier = seen.putIfAbsent(key.apply(row), row);
      if (earlier != null) {
        throw row.invalid(column, "a row that does not repeat line " + earlier.line());
      }
    }
    return rows;
  }

  /** A name without its letter case and punctuation. */
  static String key(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static Header findHeader(String file, String text, List<String> required) {
    Header best = new Header(',', new Line(1, List.of()), List.of(), 0);
    for (char separator : SEPARATORS) {
      for (Line line : lines(file, text, separator, HEADER_SEARCH)) {
        List<String> keys = line.cells().stream().map(Table::key).toList();
        long matches = required.stream().map(Table::key).filter(keys::contains).count();
        if (matches > best.matches()) {
          best = new Header(separator, line, keys, matches);
        }
      }
    }
    if (best.matches() == 0) {
      throw new InputException(
          file + ": expected a CSV header with " + String.join(", ", required) + ", found none");
    }
    return best;
  }

  private static Map<String, Integer> positions(
      String file, Header header, List<String> required, List<String> optional) {
    Map<String, Integer> positions = new HashMap<>();
    List<String> wanted = new ArrayList<>(required);
    wanted.addAll(optional);
    Line line = header.line();
    for (String column : wanted) {
      int position = header.keys().indexOf(key(column));
      if (position != header.keys().lastIndexOf(key(column))) {
        throw InputException.at(file, line.number(), "header", "one column " + column, "several");
      }
      if (position >= 0) {
        positions.put(column, position);
      } else if (required.contains(column)) {
        throw InputException.at(
            file, line.number(), "header", "a column " + column, String.join(", ", line.cells()));
      }
    }
    return positions;
  }

  /** A full row that starts with # is data, such as a ticket number or a spreadsheet's error. */
  private static boolean isNote(Line line, Header header) {
    List<String> cells = line.cells();
    return cells.get(0).startsWith("#")
        && (cells.size() < header.keys().size()
            || cells.stream().skip(1).allMatch(String::isEmpty));
  }

  /** A quote that is never closed swallows the rows below it. */
  private static void requireClosedQuotes(String file, Header header, List<Line> body) {
    long separators = Math.max(1, header.keys().size() - 1);
    for (Line line : body) {
      if (line.cells().stream()
          .flatMap(cell -> cell.lines().skip(1))
          .anyMatch(
              text -> text.chars().filter(c -> c == header.separator()).count() >= separators)) {
        throw InputException.at(file, line.number(), "row", "a closing quote", "further rows");
      }
    }
  }

  /**
   * A row of another length has lost or gained a separator, and its cells may have moved. Only a
   * separator that ends the header alone, or every row alike, is harmless.
   */
  private static void requireEvenRows(String file, Header header, List<Line> body) {
    int named = header.keys().size();
    while (header.keys().get(named - 1).isEmpty()) {
      named--;
    }
    int first = body.get(0).cells().size();
    boolean even = body.stream().allMatch(line -> line.cells().size() == first);
    int width = even && first >= named ? first : header.keys().size();
    for (Line line : body) {
      List<String> cells = line.cells();
      if (cells.size() != width
          || cells.stream().skip(header.keys().size()).anyMatch(cell -> !cell.isEmpty())) {
        throw InputException.at(
            file,
            line.number(),
            "row",
            header.keys().size() + " cells, as in the header",
            cells.size() + ": " + Row.shortened(String.join(" | ", cells)));
      }
    }
  }

  /** The first {@code most} lines that are not empty. */
  private static List<Line> lines(String file, String text, char separator, int most) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text)) {
      return reader.stream()
          .map(
              record ->
                  new Line(
                      (int) record.getStartingLineNumber(),
                      record.getFields().stream().map(Table::unquoted).toList()))
          .filter(line -> line.cells().stream().anyMatch(cell -> !cell.isEmpty()))
          .limit(most)
          .toList();
    } catch (CsvParseException | IOException | UncheckedIOException malformed) {
      throw new InputException(file + ": expected a CSV table, found " + malformed.getMessage());
    }
  }

  /** Quotes that follow a space are not CSV's own, so the parser leaves them. */
  private static String unquoted(String field) {
    String cell = field.strip();
    boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
  }
}
