package org.chela.gmacs.differences;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Varying;

/**
 * A place in a specification.
 *
 * @param fields the records' components that lead to it, such as "fleets.capture.form"
 * @param words the same for a reader, with the element of each list: "Pot, capture male, form"
 */
record FieldPath(String fields, String words) {
  static final FieldPath TOP = new FieldPath("", "");

  /** These only group other fields, and would lengthen the words. */
  private static final Set<String> UNSPOKEN =
      Set.of(
          "observations",
          "biology",
          "dimensions",
          "management",
          "labels",
          "parameter",
          "parts",
          "variation",
          "sample");

  /** The fields that an author knows by another name. */
  private static final Map<String, String> SPOKEN =
      Map.of(
          "dataLastYear", "last year",
          "stated", "catch",
          "capture", "selectivity",
          "breaks", "edges of the size classes",
          "lower", "lower bound",
          "upper", "upper bound",
          "loneFemaleDeviation", "a single female deviation is estimated");

  private static final Set<String> BY_SEX =
      Set.of("capture", "retention", "retains", "growth", "sizes", "mature", "legal");

  FieldPath field(String name) {
    String spoken =
        SPOKEN
            .getOrDefault(name, name)
            .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
            .toLowerCase(Locale.ROOT);
    return new FieldPath(
        fields.isEmpty() ? name : fields + "." + name,
        UNSPOKEN.contains(name) ? words : then(spoken).words);
  }

  /** One of {@code count} elements, by its own name, its sex or its number from 1. */
  FieldPath element(int index, int count, Object element) {
    if (element instanceof Record && Parts.components(element).get("name") instanceof String name) {
      return new FieldPath(fields, name);
    }
    if (element instanceof Varying varying) {
      return called(varying.base().name());
    }
    if (count == 1) {
      return this;
    }
    String label =
        count == 2 && BY_SEX.contains(last()) ? Dimensions.sexName(index) : "" + (index + 1);
    return new FieldPath(fields, words + (last().equals("parts") ? ", part " : " ") + label);
  }

  FieldPath then(String word) {
    return new FieldPath(fields, words.isEmpty() ? word : words + ", " + word);
  }

  FieldPath called(String name) {
    return new FieldPath(fields, name);
  }

  String last() {
    return fields.substring(fields.lastIndexOf('.') + 1);
  }

  /** Whether it is one of these fields, or within one. */
  boolean isUnder(String... outer) {
    return List.of(outer).stream().anyMatch(each -> (fields + ".").startsWith(each + "."));
  }
}
