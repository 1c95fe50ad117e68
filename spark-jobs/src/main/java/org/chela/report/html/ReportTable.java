package org.chela.report.html;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.chela.results.review.NumberText;

/** A table for the page, where numbers are rounded, and for a CSV file, where they are not. */
public final class ReportTable {
  /** {@code saved} is the CSV file's field. */
  public record Cell(String shown, String saved, boolean numeric) {
    public static final Cell BLANK = new Cell("", "", true);

    /** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
    public static Cell of(String text) {
      return new Cell(
          text, text.matches("(?s)[\\s\\p{Z}]*[=+\\-@].*|[\\t\\r].*") ? "'" + text : text, false);
    }

    public static Cell of(double value) {
      return number(NumberText.significant(value), value);
    }

    public static Cell of(double value, int decimals) {
      return number(NumberText.fixed(value, decimals), value);
    }

    public static Cell whole(long value) {
      return new Cell(String.valueOf(value), String.valueOf(value), true);
    }

    private static Cell number(String shown, double value) {
      return new Cell(shown, Double.isFinite(value) ? String.valueOf(value) : "", true);
    }
  }

  /** Text of at most so many characters stays on one line. */
  private static final int SHORT_TEXT = 16;

  final String title;
  final String note;
  private final List<Cell> header;
  private final List<List<Cell>> rows = new ArrayList<>();

  public ReportTable(String title, String note, List<String> header) {
    this.title = title;
    this.note = note;
    this.header = header.stream().map(Cell::of).toList();
  }

  public ReportTable(String title, String note, String... header) {
    this(title, note, List.of(header));
  }

  /** Each value is a {@link Cell}, a Double, a whole number or text. */
  public ReportTable row(Object... values) {
    List<Cell> cells = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Cell cell) {
        cells.add(cell);
      } else if (value instanceof Double number) {
        cells.add(Cell.of(number));
      } else if (value instanceof Number whole) {
        cells.add(Cell.whole(whole.longValue()));
      } else {
        cells.add(Cell.of(value.toString()));
      }
    }
    rows.add(cells);
    return this;
  }

  int size() {
    return rows.size();
  }

  String html() {
    StringBuilder html = new StringBuilder("<table><thead>");
    append(html, "th", header);
    html.append("</thead><tbody>");
    rows.forEach(row -> append(html, "td", row));
    return html.append("</tbody></table>").toString();
  }

  private void append(StringBuilder html, String tag, List<Cell> cells) {
    html.append("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      boolean right = i > 0 && rows.get(rows.size() - 1).get(i).numeric();
      String text = cells.get(i).shown();
      String style = right ? " class=\"n\"" : text.length() <= SHORT_TEXT ? " class=\"short\"" : "";
      html.append(Markup.element(tag + style, text));
    }
    html.append("</tr>\n");
  }

  public String csv() {
    StringWriter text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().build(text)) {
      writer.writeRecord(header.stream().map(Cell::saved).toList());
      rows.forEach(row -> writer.writeRecord(row.stream().map(Cell::saved).toList()));
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
    return text.toString();
  }
}
