package org.chela.gmacs.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;

/** Lines of cells set off by spaces, in the blocks that GMACS's reports are made of. */
final class Text {
  private static final String RULE = "#" + "-".repeat(92);

  private final StringBuilder text = new StringBuilder();
  private DoubleFunction<String> format = fixed(8);
  private boolean typed = true;

  /** Without the lines that give a block's type and mark its end, which came with 2.20. */
  static Text untyped() {
    Text text = new Text();
    text.typed = false;
    return text;
  }

  boolean isTyped() {
    return typed;
  }

  /** With six significant digits, as the files of draws have them. */
  static Text brief() {
    Text text = new Text();
    MathContext digits = new MathContext(6);
    text.format =
        value -> {
          BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
          return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
        };
    return text;
  }

  private static DoubleFunction<String> fixed(int decimals) {
    return value ->
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** For all later lines. */
  void decimals(int count) {
    format = fixed(count);
  }

  /** A cell is a word, a number, a constant expression, or an array or list of cells. */
  void line(Object... cells) {
    int start = text.length();
    add(List.of(cells));
    text.setLength(Math.max(start, text.length() - 1));
    text.append('\n');
  }

  void rule() {
    line(RULE);
  }

  /** An untyped table has no name, and its header is a comment. */
  void table(String name, Object... header) {
    if (typed) {
      line(name + ": dataframe");
    } else {
      text.append('#');
    }
    line(header);
  }

  /** A table whose name, if it is untyped, is a comment. */
  void namedTable(String name, Object... header) {
    if (!typed) {
      line("#" + name);
    }
    table(name, header);
  }

  void endTable() {
    mark(">EOD<");
  }

  void matrix(String name, List<?> rows) {
    line(typed ? name + ": matrix" : name);
    rows.forEach(this::line);
    mark(">EOM<");
  }

  /** A matrix that, if it is untyped, has only the comment above it for a name. */
  void commentedMatrix(String name, List<?> rows) {
    mark(name + ": matrix");
    rows.forEach(this::line);
    mark(">EOM<");
  }

  void vector(String name, Object values) {
    line(typed ? name + ": vector" : name);
    line(values);
  }

  void list(String name) {
    line(typed ? "--" + name + ": list" : name);
  }

  void endList() {
    mark(">EOL<");
  }

  /** A line that only typed blocks have. */
  void mark(String line) {
    if (typed) {
      line(line);
    }
  }

  byte[] bytes() {
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void add(Object cell) {
    if (cell instanceof List<?> cells) {
      cells.forEach(this::add);
    } else if (cell instanceof double[] numbers) {
      Arrays.stream(numbers).forEach(this::add);
    } else if (cell instanceof Vector vector) {
      add(vector.values());
    } else if (cell instanceof Scalar scalar) {
      add(scalar.value());
    } else if (cell instanceof Double number) {
      add(
          Double.isFinite(number)
              ? format.apply(number)
              : number.isNaN() ? "nan" : number > 0 ? "inf" : "-inf");
    } else {
      text.append(cell).append(' ');
    }
  }
}
