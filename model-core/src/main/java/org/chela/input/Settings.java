package org.chela.input;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/**
 * One table of an analysis, as text. A list is its items joined by commas.
 *
 * @param values by key, its value as text
 * @param origins by key, where its value was written: "FILE, line N" or an option's name
 */
public record Settings(Map<String, String> values, Map<String, String> origins) {

  /** No settings, so that every default holds. */
  public static final Settings NONE = of(Map.of());

  /** Copies both maps. */
  public Settings {
    values = Map.copyOf(values);
    origins = Map.copyOf(origins);
  }

  /** Settings whose errors name no file or option. */
  public static Settings of(Map<String, String> values) {
    return new Settings(values, Map.of());
  }

  /** Refuses any other key, naming the nearest known one. */
  public void allowOnly(Collection<String> known) {
    for (String key : new TreeSet<>(values.keySet())) {
      if (!known.contains(key)) {
        throw new InputException(
            origin(key) + "unknown setting " + key + Spelling.suggestion(key, known));
      }
    }
  }

  /** The value as it was written, if the key is present. */
  public Optional<String> text(String key) {
    return Optional.ofNullable(values.get(key));
  }

  /** One of {@code choices}; the first if the key is absent. */
  public String choice(String key, List<String> choices) {
    String value = text(key).orElse(choices.get(0));
    if (!choices.contains(value)) {
      throw invalid(key, "one of " + String.join(", ", choices));
    }
    return value;
  }

  /** A value of true or false; {@code fallback} if the key is absent. */
  public boolean flag(String key, boolean fallback) {
    return text(key).isEmpty() ? fallback : choice(key, List.of("true", "false")).equals("true");
  }

  /** A finite number; {@code fallback} if the key is absent. */
  public double number(String key, double fallback) {
    return text(key).map(value -> parse(key, value)).orElse(fallback);
  }

  /** A list of finite numbers; {@code fallback} if the key is absent. */
  public List<Double> numbers(String key, List<Double> fallback) {
    return text(key)
        .map(value -> List.of(value.split(",", -1)).stream().map(v -> parse(key, v)).toList())
        .orElse(fallback);
  }

  /** A whole number from {@code least} to {@code most}; {@code fallback} if the key is absent. */
  public int integer(String key, int fallback, int least, int most) {
    double value = number(key, fallback);
    if (value != Math.rint(value) || value < least || value > most) {
      throw invalid(key, "a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** The error for a value that is not what {@code expected} describes. */
  public InputException invalid(String key, String expected) {
    return new InputException(
        origin(key) + key + ": expected " + expected + ", found " + text(key).orElse("nothing"));
  }

  private double parse(String key, String text) {
    double value;
    try {
      value = Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      throw invalid(key, "a number");
    }
    if (!Double.isFinite(value)) {
      throw invalid(key, "a finite number");
    }
    return value;
  }

  private String origin(String key) {
    return origins.containsKey(key) ? origins.get(key) + ": " : "";
  }
}
