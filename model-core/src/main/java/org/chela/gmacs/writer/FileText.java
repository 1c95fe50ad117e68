package org.chela.gmacs.writer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.writer.Transcript.FieldValue;

/** Lays out one file's values in lines and tables, with comments that name every field. */
final class FileText {
  private static final int WIDEST_TABLE = 16;
  private static final int COMMENT_COLUMN = 12;

  /** Successive values of one field. */
  private record Run(String field, List<FieldValue> values) {
    String heading() {
      String name = FieldLabels.ofColumn(field);
      return values.size() == 1 ? name : name + " (" + values.size() + " columns)";
    }
  }

  private record Section(String name, List<Run> runs) {}

  /** A row of a table, with the comment that closes it. */
  private record TableRow(List<Run> runs, String comment) {}

  private final List<Section> sections = new ArrayList<>();
  private final List<TableRow> table = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int size;

  /** How many values it has. */
  int size() {
    return size;
  }

  void add(String section, String field, FieldValue value) {
    size++;
    if (sections.isEmpty() || !last(sections).name().equals(section)) {
      sections.add(new Section(section, new ArrayList<>()));
    }
    List<Run> runs = last(sections).runs();
    if (runs.isEmpty() || !last(runs).field().equals(field)) {
      runs.add(new Run(field, new ArrayList<>()));
    }
    last(runs).values().add(value);
  }

  /** The whole file, under a comment. */
  String text(String title, Specification spec) {
    text.setLength(0);
    text.append("# ").append(title).append('\n');
    FieldLabels labels = new FieldLabels(spec);
    for (Section section : sections) {
      if (FieldLabels.isRow(section.name())) {
        List<Run> runs = section.runs();
        int end = FieldLabels.rowLength(runs.stream().map(Run::field).toList());
        row(runs.subList(0, end), section.name().replace(BlockRows.SECTION, ""));
        body(section.name(), runs.subList(end, runs.size()), labels);
      } else {
        endTable();
        text.append(section.name().isEmpty() ? "\n" : "\n## " + section.name() + "\n");
        body(section.name(), section.runs(), labels);
      }
    }
    endTable();
    return text.toString();
  }

  private void body(String section, List<Run> runs, FieldLabels labels) {
    int at = 0;
    while (at < runs.size()) {
      int width = tableWidth(runs, at);
      if (width == 0) {
        endTable();
        lines(section, runs.get(at++), labels);
        continue;
      }
      for (int first = at; repeats(runs, first, at, width); at += width) {
        row(runs.subList(at, at + width), "");
      }
      endTable();
    }
  }

  /** The number of fields that repeat from here on, as the columns of a table do; else 0. */
  private static int tableWidth(List<Run> runs, int first) {
    return IntStream.rangeClosed(2, WIDEST_TABLE)
        .filter(width -> repeats(runs, first, first + width, width))
        .findFirst()
        .orElse(0);
  }

  private static boolean repeats(List<Run> runs, int first, int again, int width) {
    return again + width <= runs.size()
        && headings(runs.subList(first, first + width))
            .equals(headings(runs.subList(again, again + width)));
  }

  private static List<String> headings(List<Run> runs) {
    return runs.stream().map(Run::heading).toList();
  }

  /**
   * One field alone. It keeps the lines of the old file, unless its values have their own names.
   */
  private void lines(String section, Run run, FieldLabels labels) {
    List<FieldValue> values = run.values();
    List<String> names = labels.ofLines(section, run.field(), values.size());
    boolean named = !names.isEmpty() && values.size() % names.size() == 0;
    int start = 0;
    for (int end = 1, line = 0; end <= values.size(); end++) {
      boolean breaks =
          named
              ? end % (values.size() / names.size()) == 0
              : end == values.size() || values.get(end).line() != values.get(start).line();
      if (breaks) {
        String cells =
            values.subList(start, end).stream()
                .map(FieldValue::text)
                .collect(Collectors.joining(" "));
        text.append(padded(cells, COMMENT_COLUMN))
            .append(" # ")
            .append(named ? names.get(line++) : FieldLabels.withCodes(run.field()))
            .append('\n');
        start = end;
      }
    }
  }

  private void row(List<Run> runs, String comment) {
    if (!table.isEmpty() && !headings(last(table).runs()).equals(headings(runs))) {
      endTable();
    }
    table.add(new TableRow(runs, comment));
  }

  private void endTable() {
    if (table.isEmpty()) {
      return;
    }
    List<List<String>> cells =
        table.stream()
            .map(
                row ->
                    row.runs().stream()
                        .flatMap(run -> run.values().stream())
                        .map(FieldValue::text)
                        .toList())
            .toList();
    int[] widths = new int[cells.get(0).size()];
    for (List<String> row : cells) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    text.append(table.get(0).comment().isEmpty() ? "# " : "\n# ")
        .append(String.join(" | ", headings(table.get(0).runs())))
        .append('\n');
    for (int row = 0; row < cells.size(); row++) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        line.append(padded(cells.get(row).get(column), widths[column] + 2));
      }
      String comment = table.get(row).comment();
      text.append(comment.isEmpty() ? line.toString().strip() : line + "# " + comment).append('\n');
    }
    table.clear();
  }

  private static String padded(String cell, int width) {
    return cell + " ".repeat(Math.max(0, width - cell.length()));
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
