package org.chela.analysis;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.input.Spelling;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** One table of a TOML file, in the order written. Each value knows its file and line. */
record TomlTable(Map<String, Value> values) {
  static final TomlTable EMPTY = new TomlTable(Map.of());

  /** {@code content} is a String, a List of them or a TomlTable. */
  record Value(Object content, String origin) {
    InputException invalid(String key, String expected) {
      String found = content instanceof TomlTable ? "a table" : content.toString();
      return new InputException(
          "%s: %s: expected %s, found %s".formatted(origin, key, expected, found));
    }

    /** A list's items, or one value as a list of one. */
    List<String> items(String key) {
      if (content instanceof TomlTable) {
        throw invalid(key, "a value or a list");
      }
      return content instanceof List<?> list
          ? list.stream().map(Object::toString).toList()
          : List.of(content.toString());
    }
  }

  static TomlTable parse(InputFile file) {
    TomlParseResult parsed = Toml.parse(file.text());
    if (parsed.hasErrors()) {
      TomlParseError first = parsed.errors().get(0);
      throw new InputException(
          "%s, line %d: %s".formatted(file.name(), first.position().line(), first.getMessage()));
    }
    return of(parsed, file.name());
  }

  private static TomlTable of(org.tomlj.TomlTable table, String file) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (String key : table.keySet()) {
      Object content = Objects.requireNonNull(table.get(List.of(key)));
      int line = Objects.requireNonNull(table.inputPositionOf(List.of(key))).line();
      String origin = file + ", line " + line;
      if (content instanceof org.tomlj.TomlTable inner) {
        values.put(key, new Value(of(inner, file), origin));
      } else if (content instanceof TomlArray array) {
        List<Object> items = array.toList();
        if (items.stream()
            .anyMatch(i -> i instanceof org.tomlj.TomlTable || i instanceof TomlArray)) {
          throw new InputException(
              origin + ": " + key + ": expected a list of plain values, found tables or lists");
        }
        values.put(key, new Value(items.stream().map(Object::toString).toList(), origin));
      } else {
        values.put(key, new Value(content.toString(), origin));
      }
    }
    return new TomlTable(values);
  }

  void allowOnly(Collection<String> known) {
    values.forEach(
        (key, value) -> {
          if (!known.contains(key)) {
            throw new InputException(
                value.origin() + ": unknown setting " + key + Spelling.suggestion(key, known));
          }
        });
  }

  /** Empty if there is no such key. */
  TomlTable table(String key) {
    Value value = values.get(key);
    if (value == null) {
      return EMPTY;
    }
    if (value.content() instanceof TomlTable table) {
      return table;
    }
    throw value.invalid(key, "a table");
  }

  TomlTable overriddenBy(TomlTable other) {
    Map<String, Value> merged = new LinkedHashMap<>(values);
    merged.putAll(other.values);
    return new TomlTable(merged);
  }

  TomlTable without(Collection<String> keys) {
    Map<String, Value> kept = new LinkedHashMap<>(values);
    kept.keySet().removeAll(keys);
    return new TomlTable(kept);
  }

  /** A list's items are joined by commas; an inner table's keys follow its name and a dot. */
  Settings settings() {
    Map<String, String> texts = new HashMap<>();
    Map<String, String> origins = new HashMap<>();
    flatten("", texts, origins);
    return new Settings(texts, origins);
  }

  private void flatten(String prefix, Map<String, String> texts, Map<String, String> origins) {
    values.forEach(
        (key, value) -> {
          if (value.content() instanceof TomlTable inner) {
            inner.flatten(prefix + key + ".", texts, origins);
          } else {
            texts.put(prefix + key, String.join(",", value.items(key)));
            origins.put(prefix + key, value.origin());
          }
        });
  }
}
