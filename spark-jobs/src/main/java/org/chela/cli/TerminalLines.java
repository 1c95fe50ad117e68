package org.chela.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Lines of text for the terminal. */
final class TerminalLines {
  private final StringBuilder text = new StringBuilder();

  void row(String label, String value) {
    line("  %-22s %s", label, value);
  }

  /** Rows of a label and then cells, which are aligned on the right. */
  void table(List<List<String>> rows) {
    int width = rows.stream().mapToInt(row -> row.get(0).length()).max().orElse(0);
    for (List<String> row : rows) {
      String label = row.get(0) + " ".repeat(width - row.get(0).length());
      line(
          "    %s%s",
          label, row.stream().skip(1).map("%24s"::formatted).collect(Collectors.joining()));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency
  void line(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values).stripTrailing())
        .append(System.lineSeparator());
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
