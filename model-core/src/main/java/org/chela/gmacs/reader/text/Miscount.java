package org.chela.gmacs.reader.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.text.CountedTable.Count;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;
import org.chela.input.InputException;

/**
 * A count that disagrees with the lines below it. Lines mean nothing to GMACS, so this is only a
 * suspicion until the mended file has been read further than the file as written.
 *
 * @param mended the file with the count, or the table, changed to agree
 */
public record Miscount(InputException error, TokenizedFile mended) {
  private static final int EARLIEST_YEAR = 1000;

  /** Its column in a row of catch or sizes. */
  private static final int FLEET = 2;

  /** Compares a list of {@code count} values from {@code start} with the line that holds it. */
  static Optional<Miscount> ofList(TokenizedFile source, int start, String name, Count count) {
    int found = width(source, start);
    if (found == 0 || found == count.value()) {
      return Optional.empty();
    }
    return Optional.of(
        new Miscount(
            InputException.at(
                source.name(),
                source.tokens().get(start).line(),
                name,
                count.value() + " values, as counted on line " + count.line(),
                "" + found),
            replaced(source, count.position(), found)));
  }

  /** Compares tables that follow each other from {@code start} with the lines that hold them. */
  static Optional<Miscount> ofTables(TokenizedFile source, int start, List<CountedTable> all) {
    List<CountedTable> tables = all.stream().filter(table -> table.rows() > 0).toList();
    int position = start;
    int next = 0;
    while (next < tables.size()) {
      int first = next;
      int columns = tables.get(first).columns();
      while (next < tables.size() && tables.get(next).columns() == columns) {
        next++;
      }
      RowsOfOneShape run = RowsOfOneShape.at(source, position, tables.subList(first, next));
      if (run.surplus() != 0) {
        return run.found() == 0 ? Optional.empty() : Optional.of(run.miscount());
      }
      position = run.start(run.found());
    }
    return Optional.empty();
  }

  /** How many tokens the line has that starts here with a number; else 0. */
  private static int width(TokenizedFile source, int start) {
    List<Token> tokens = source.tokens();
    if (start >= tokens.size()
        || tokens.get(start).digits() == 0
        || tokens.get(start - 1).line() == tokens.get(start).line()) {
      return 0;
    }
    int end = start;
    while (end < tokens.size() && tokens.get(end).line() == tokens.get(start).line()) {
      end++;
    }
    return end - start;
  }

  private static TokenizedFile replaced(TokenizedFile source, int position, int count) {
    String text = "" + count;
    Token token = new Token(text, source.tokens().get(position).line(), text.length(), count);
    return spliced(source, position, position + 1, List.of(token));
  }

  private static TokenizedFile spliced(
      TokenizedFile source, int from, int to, List<Token> replacement) {
    List<Token> tokens = new ArrayList<>(source.tokens());
    tokens.subList(from, to).clear();
    tokens.addAll(from, replacement);
    return new TokenizedFile(source.name(), tokens, source.lastLine());
  }

  /** Tables of one width, and the {@code found} lines of that width from {@code position}. */
  private record RowsOfOneShape(
      TokenizedFile source, int position, List<CountedTable> tables, int found) {
    static RowsOfOneShape at(TokenizedFile source, int position, List<CountedTable> tables) {
      int columns = tables.get(0).columns();
      int found = 0;
      while (width(source, position + found * columns) == columns) {
        found++;
      }
      return new RowsOfOneShape(source, position, tables, found);
    }

    int columns() {
      return tables.get(0).columns();
    }

    int start(int row) {
      return position + row * columns();
    }

    int line(int row) {
      return source.tokens().get(start(row)).line();
    }

    int rowsBefore(int table) {
      return tables.stream().limit(table).mapToInt(CountedTable::rows).sum();
    }

    int surplus() {
      return found - rowsBefore(tables.size());
    }

    Miscount miscount() {
      int odd = width(source, start(found));
      boolean alone = odd > 1 && width(source, start(found) + odd) != odd;
      if (surplus() < 0 && alone && Math.abs(odd - columns()) == 1) {
        return unevenRow(odd);
      }
      List<Integer> suspects =
          IntStream.range(0, tables.size()).filter(this::explains).boxed().toList();
      int suspect = suspects.isEmpty() ? longest() : suspects.get(0);
      CountedTable table = tables.get(suspect);
      int first = Math.min(rowsBefore(suspect), found - 1);
      int rows = Math.max(table.rows() + surplus(), 0);
      InputException error =
          suspects.size() == 1
              ? error(table.name(), table.rows(), table.reason(), first, rows)
              : error(
                  tables.get(0).name() + " to " + tables.get(tables.size() - 1).name(),
                  rowsBefore(tables.size()),
                  "all told (" + tables.get(0).name() + ": " + tables.get(0).reason() + ")",
                  0,
                  found);
      return new Miscount(error, mended(table, first, rows));
    }

    private TokenizedFile mended(CountedTable table, int first, int rows) {
      if (table.countPosition().isPresent()) {
        return replaced(source, table.countPosition().getAsInt(), rows);
      }
      List<Token> row = source.tokens().subList(start(first), start(first + 1));
      return spliced(
          source,
          start(first),
          start(Math.min(first + Math.max(surplus(), 0), found)),
          Collections.nCopies(Math.max(-surplus(), 0), row).stream()
              .flatMap(List::stream)
              .toList());
    }

    private Miscount unevenRow(int width) {
      int table = 0;
      while (rowsBefore(table + 1) <= found) {
        table++;
      }
      return new Miscount(
          InputException.at(
              source.name(),
              line(found),
              tables.get(table).name(),
              "a row of " + columns() + " values, like those above it",
              "" + width),
          spliced(
              source,
              start(found),
              start(found) + width,
              source.tokens().subList(start(found - 1), start(found))));
    }

    private InputException error(String name, int expected, String reason, int first, int rows) {
      return InputException.at(
          source.name(),
          line(first),
          name,
          expected + (expected == 1 ? " row of " : " rows of ") + columns() + " values, " + reason,
          rows + (rows == 0 ? "" : ", ending on line " + line(Math.min(first + rows, found) - 1)));
    }

    private int longest() {
      List<Integer> rows = tables.stream().map(CountedTable::rows).toList();
      return rows.indexOf(Collections.max(rows));
    }

    /** Whether every table opens at a break once this one alone takes up the surplus. */
    private boolean explains(int suspect) {
      return tables.get(suspect).rows() + surplus() > 0
          && IntStream.range(1, tables.size())
              .allMatch(table -> isBreak(rowsBefore(table) + (table > suspect ? surplus() : 0)));
    }

    /**
     * Rows break at a comment or an empty line; dated ones also where year or fleet starts anew.
     */
    private boolean isBreak(int row) {
      boolean dated = value(row, 0) >= EARLIEST_YEAR;
      boolean newFleet = columns() > FLEET && value(row, FLEET) != value(row - 1, FLEET);
      return line(row) > line(row - 1) + 1
          || (dated && (value(row, 0) < value(row - 1, 0) || newFleet));
    }

    private double value(int row, int column) {
      return source.tokens().get(start(row) + column).value();
    }
  }
}
