package org.chela.gmacs.differences;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;
import org.chela.input.Settings;
import org.chela.model.Parameter;

/** Puts the differences between two parts of a specification into words. */
final class Wording {
  /** The whole numbers that the files count from 1 and a specification from 0. */
  private static final Set<String> POSITIONS =
      Set.of(
          "recruitment",
          "growth",
          "spawning",
          "output",
          "season",
          "fleet",
          "sex",
          "source",
          "number",
          "series",
          "bin",
          "period",
          "reference",
          "firstClass",
          "releaseClass",
          "recaptureClass",
          "firstBin",
          "lastBin",
          "extraCvSeries");

  /** A longer list is given by its length. */
  private static final int MOST_LISTED = 6;

  private Wording() {}

  /** One phrase for each value that differs. */
  static List<String> of(FieldPath path, Object before, Object after) {
    List<String> phrases = new ArrayList<>();
    if (Parts.same(before, after)) {
      return phrases;
    }
    if (before instanceof Settings one && after instanceof Settings other) {
      Set<String> keys = new TreeSet<>(one.values().keySet());
      keys.addAll(other.values().keySet());
      keys.forEach(key -> phrases.addAll(of(path.then(key), one.text(key), other.text(key))));
    } else if (Parts.areLikeRecords(before, after) && !(before instanceof YearRange)) {
      FieldPath named = name(before).map(path::called).orElse(path);
      Map<String, Object> newer = Parts.components(after);
      Parts.components(before)
          .forEach(
              (field, value) ->
                  phrases.addAll(of(named.field(field), value, newer.getOrDefault(field, value))));
    } else if (Parts.isSequence(before)
        && Parts.elements(before).size() == Parts.elements(after).size()) {
      phrases.addAll(ofElements(path, Parts.elements(before), Parts.elements(after)));
    } else {
      phrases.add(change(path, value(path, before), value(path, after)));
      phrases.addAll(ofParameters(before, after));
    }
    return phrases;
  }

  /** The parameters that one part has and the other lacks or declares differently. */
  static List<String> ofParameters(Object before, Object after) {
    Map<String, Object> older = Parts.parameters(before);
    Map<String, Object> newer = Parts.parameters(after);
    List<String> phrases = new ArrayList<>();
    older.forEach(
        (name, parameter) -> {
          Object kept = newer.get(name);
          phrases.addAll(
              kept == null ? List.of(name + ": removed") : of(FieldPath.TOP, parameter, kept));
        });
    newer.keySet().stream()
        .filter(name -> !older.containsKey(name))
        .forEach(name -> phrases.add(name + ": added"));
    return phrases;
  }

  /** A table of numbers gets one phrase, which shows the largest change. */
  private static List<String> ofElements(FieldPath path, List<Object> before, List<Object> after) {
    List<Integer> differing =
        IntStream.range(0, before.size())
            .filter(i -> !Parts.same(before.get(i), after.get(i)))
            .boxed()
            .toList();
    if (differing.size() > 1
        && (before.get(0) instanceof Double || before.get(0) instanceof double[])) {
      double[] older = numbers(before);
      double[] newer = numbers(after);
      if (older.length == newer.length) {
        return List.of(largestChange(path, older, newer));
      }
    }
    Set<String> phrases = new LinkedHashSet<>();
    for (int i : differing) {
      phrases.addAll(of(path.element(i, before.size(), after.get(i)), before.get(i), after.get(i)));
    }
    return List.copyOf(phrases);
  }

  private static double[] numbers(List<Object> table) {
    return table.stream()
        .flatMap(
            row -> Parts.isSequence(row) ? Parts.elements(row).stream() : List.of(row).stream())
        .mapToDouble(number -> (Double) number)
        .toArray();
  }

  private static String largestChange(FieldPath path, double[] before, double[] after) {
    int largest = 0;
    int count = 0;
    for (int i = 0; i < before.length; i++) {
      count += Parts.same(before[i], after[i]) ? 0 : 1;
      if (Math.abs(after[i] - before[i]) > Math.abs(after[largest] - before[largest])) {
        largest = i;
      }
    }
    return "%s: %d of %d values differ, the most from %s to %s"
        .formatted(
            path.words(), count, before.length, number(before[largest]), number(after[largest]));
  }

  static String change(FieldPath path, String before, String after) {
    return path.words() + ": " + before + " to " + after;
  }

  private static Optional<String> name(Object part) {
    if (part instanceof Declared declared) {
      return Optional.of(declared.name());
    }
    if (part instanceof Varying varying) {
      return name(varying.base());
    }
    return part instanceof Parameter parameter ? Optional.of(parameter.name()) : Optional.empty();
  }

  static String value(FieldPath path, Object part) {
    if (part instanceof Double number) {
      return number(number);
    }
    if (part instanceof Integer whole) {
      return String.valueOf(POSITIONS.contains(path.last()) ? whole + 1 : whole);
    }
    if (part instanceof OptionalInt position) {
      return position.isPresent() ? String.valueOf(position.getAsInt() + 1) : "none";
    }
    if (part instanceof Optional<?> optional) {
      return optional.map(present -> value(path, present)).orElse("none");
    }
    if (part instanceof Enum<?> option) {
      return option.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
    if (part instanceof YearRange years) {
      return years.first() + "-" + (years.last() == YearRange.OPEN ? "end" : "" + years.last());
    }
    if (part instanceof Record) {
      return name(part).orElseGet(() -> record(part));
    }
    if (part instanceof Collection<?> collection) {
      return list(path, List.copyOf(collection));
    }
    return Parts.isSequence(part) ? list(path, Parts.elements(part)) : part.toString();
  }

  /** A record is known by its kind, and by any years that it covers. */
  private static String record(Object part) {
    return FieldPath.TOP.field(part.getClass().getSimpleName()).words()
        + Parts.within(part, YearRange.class)
            .limit(1)
            .map(years -> " " + value(FieldPath.TOP, years))
            .collect(Collectors.joining());
  }

  private static String list(FieldPath path, List<?> elements) {
    if (elements.size() > MOST_LISTED || elements.stream().anyMatch(Parts::isSequence)) {
      return elements.size() + " entries";
    }
    return elements.isEmpty()
        ? "none"
        : elements.stream()
            .map(element -> value(path, element))
            .collect(Collectors.joining(", ", "(", ")"));
  }

  /** To twelve digits, which hides the rounding of a logarithm or a proportion. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
    return Math.abs(value) < 1e12 && rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
