package org.chela.gmacs.writer;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.chela.gmacs.reader.text.Lexer;
import org.chela.gmacs.reader.text.Lexer.Token;
import org.chela.gmacs.reader.text.Lexer.TokenizedFile;

/** The values of a model's files as they are written, under the names that the reader uses. */
final class Transcript {
  /** The fields that belong to different sections in different layouts. */
  private static final Set<String> MOVED =
      Set.of(
          "maximum phase",
          "maximum function calls",
          "reference-point switch",
          "verbosity",
          "season-length layout",
          "share of M in a season",
          "tagging emphasis");

  /** Values that share a {@code line} are written on one line again. */
  record FieldValue(String text, int line) {}

  private record Key(String section, String field) {
    static Key of(String section, String field) {
      return new Key(MOVED.contains(field) ? "" : section, field);
    }
  }

  private final Map<Key, Deque<FieldValue>> values = new HashMap<>();

  /** Lines that no file has count down from 0. */
  private int addedLines;

  /** The same file, whose values are noted here as they are read. */
  TokenizedFile listeningTo(TokenizedFile file) {
    Iterator<Token> tokens = file.tokens().iterator();
    return new TokenizedFile(
        file.name(),
        file.tokens(),
        file.lastLine(),
        (section, field) -> {
          if (tokens.hasNext()) {
            Token token = tokens.next();
            queue(section, field).add(new FieldValue(withoutSuffix(token), token.line()));
          }
        });
  }

  /** Takes a field's next value. */
  Optional<FieldValue> next(String section, String field) {
    return Optional.ofNullable(queue(section, field).poll());
  }

  /** Takes all of a field's values. */
  List<FieldValue> remove(String section, String field) {
    List<FieldValue> removed = List.copyOf(queue(section, field));
    queue(section, field).clear();
    return removed;
  }

  /** A field's values, which stay. */
  List<FieldValue> peek(String section, String field) {
    return List.copyOf(queue(section, field));
  }

  /** Adds a line of numbers, flags or words to a field. */
  void add(String section, String field, List<?> line) {
    addedLines--;
    line.forEach(value -> queue(section, field).add(new FieldValue(text(value), addedLines)));
  }

  void addValues(String section, String field, List<FieldValue> added) {
    queue(section, field).addAll(added);
  }

  /** Replaces all of a field's values by one line. */
  void set(String section, String field, Object... line) {
    remove(section, field);
    add(section, field, List.of(line));
  }

  /** Recodes a field of whole numbers in the sections whose names start with {@code prefix}. */
  void recode(String prefix, String field, IntUnaryOperator code) {
    for (Key key : List.copyOf(values.keySet())) {
      if (key.section().startsWith(prefix) && key.field().equals(field)) {
        for (FieldValue value : remove(key.section(), field)) {
          String text = text(code.applyAsInt(whole(value)));
          queue(key.section(), field).add(new FieldValue(text, value.line()));
        }
      }
    }
  }

  /** The sections in which a field has a value other than 0, sorted. */
  List<String> sectionsUsing(String field) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().field().equals(field))
        .filter(entry -> entry.getValue().stream().anyMatch(value -> whole(value) != 0))
        .map(entry -> entry.getKey().section())
        .sorted()
        .toList();
  }

  /** Forgets the sections whose names start with {@code prefix}. */
  void removeSections(String prefix) {
    values.keySet().removeIf(key -> key.section().startsWith(prefix));
  }

  static double number(FieldValue value) {
    return Lexer.token(value.text(), 0).value();
  }

  /** The code of an option whose constants are in the order of GMACS's codes. */
  static <T extends Enum<T>> int code(T option) {
    return List.of(option.getDeclaringClass().getEnumConstants()).indexOf(option);
  }

  static int whole(FieldValue value) {
    return (int) number(value);
  }

  /** A flag is 0 or 1, and a number has the digits that give it back exactly. */
  static String text(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    if (value instanceof Double number) {
      BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
      return decimal.scale() > 0 ? decimal.toString() : decimal.toPlainString();
    }
    return value.toString();
  }

  private Deque<FieldValue> queue(String section, String field) {
    return values.computeIfAbsent(Key.of(section, field), first -> new ArrayDeque<>());
  }

  /** GMACS drops a comma or a comment mark that clings to a number. */
  private static String withoutSuffix(Token token) {
    boolean clings =
        token.digits() > 0 && token.text().substring(token.digits()).matches("[,;]|#+");
    return clings ? token.text().substring(0, token.digits()) : token.text();
  }
}
