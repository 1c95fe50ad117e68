package org.chela.gmacs.differences;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.differences.Topic.Subject;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.YearRange;
import org.chela.input.Settings;
import org.chela.model.Parameter;

/**
 * Walks two specifications side by side, and lists the edits that turn the older into the newer.
 */
final class SpecificationComparison {
  final Specification older;
  final Specification newer;
  final List<Edit> edits = new ArrayList<>();
  private final EditTopics topics;

  SpecificationComparison(Specification older, Specification newer) {
    this.older = older;
    this.newer = newer;
    this.topics = new EditTopics(older, newer);
  }

  /** Descends while the two parts have one shape. Where they do not, the whole is one edit. */
  Blend compare(FieldPath path, Object before, Object after) {
    if (Parts.same(before, after)) {
      return made -> before;
    }
    Optional<Blend> data = DataComparison.of(this, path, before, after);
    if (data.isPresent()) {
      return data.get();
    }
    if (Parts.areLikeRecords(before, after) && !isIndivisible(before)) {
      return components(path, before, after);
    }
    if (Parts.isSequence(before)) {
      return sequence(path, before, after);
    }
    if (before instanceof Optional<?> one && after instanceof Optional<?> other) {
      if (one.isPresent() && other.isPresent()) {
        Blend content = compare(path, one.get(), other.get());
        return made -> Optional.of(content.with(made));
      }
    }
    if (before instanceof Map<?, ?> one && after instanceof Map<?, ?> other) {
      return entries(path, one, other);
    }
    if (path.isUnder("quirks", "revisions")) {
      return arithmetic(path, (Set<?>) before, (Set<?>) after);
    }
    return whole(path, before, after);
  }

  private static boolean isIndivisible(Object part) {
    return part instanceof Declared
        || part instanceof Parameter
        || part instanceof YearRange
        || part instanceof Settings;
  }

  Blend whole(FieldPath path, Object before, Object after) {
    List<String> words =
        EditTopics.repeatsParameters(path) ? Wording.ofParameters(before, after) : List.of();
    return edit(
        new Edit(
            path,
            before,
            after,
            topics.of(path, before, after),
            words.isEmpty() ? Wording.of(path, before, after) : words));
  }

  Blend edit(Edit edit) {
    edits.add(edit);
    return made -> made.test(edit) ? edit.after : edit.before;
  }

  private Blend components(FieldPath path, Object before, Object after) {
    Map<String, Object> replacements = Parts.components(after);
    List<Blend> blends = new ArrayList<>();
    Parts.components(before)
        .forEach(
            (name, value) ->
                blends.add(
                    compare(
                        path.field(name), value, Objects.requireNonNull(replacements.get(name)))));
    return made -> Parts.record(before.getClass(), Blend.each(blends, made));
  }

  private Blend sequence(FieldPath path, Object before, Object after) {
    List<Object> one = Parts.elements(before);
    List<Object> other = Parts.elements(after);
    if (!(before instanceof List<?>) && topics.growsWithTheYears(one.size(), other.size())) {
      return byYear(path, before, one, other);
    }
    if (one.size() != other.size() || before instanceof double[] || before instanceof double[][]) {
      return whole(path, before, after);
    }
    List<Blend> blends =
        IntStream.range(0, one.size())
            .mapToObj(
                i -> compare(path.element(i, one.size(), other.get(i)), one.get(i), other.get(i)))
            .toList();
    return made -> Parts.sequence(before, Blend.each(blends, made));
  }

  /**
   * A table with a row for each year. Where the newer model repeats its last shared row in an added
   * year, a model in between repeats its own, so that adding a year revises no value.
   */
  private Blend byYear(FieldPath path, Object like, List<Object> before, List<Object> after) {
    int years = before.size();
    Object revised = Parts.sequence(like, after.subList(0, years));
    Blend shared = Parts.same(like, revised) ? made -> like : whole(path, like, revised);
    List<Object> added = after.subList(years, after.size());
    boolean repeated = added.stream().allMatch(row -> Parts.same(row, after.get(years - 1)));
    Blend tail =
        edit(
            new Edit(
                path,
                List.of(),
                added,
                Subject.NEW_YEARS.topic(),
                repeated ? List.of() : List.of(path.words() + ": new values for the added years")));
    return made -> {
      List<Object> rows = new ArrayList<>(Parts.elements(shared.with(made)));
      for (Object row : Parts.elements(tail.with(made))) {
        rows.add(Parts.same(row, after.get(years - 1)) ? rows.get(years - 1) : row);
      }
      return Parts.sequence(like, rows);
    };
  }

  private Blend entries(FieldPath path, Map<?, ?> before, Map<?, ?> after) {
    if (path.isUnder("periodSections") && before.isEmpty() != after.isEmpty()) {
      List<String> words = List.of("the control file's layout, which GMACS 2.20 changed");
      return edit(new Edit(path, before, after, Subject.ARITHMETIC.topic(), words));
    }
    Map<Object, Blend> blends = new LinkedHashMap<>();
    for (Object key : union(before.keySet(), after.keySet())) {
      blends.put(
          key,
          compare(
              path.then(Wording.value(path, key)),
              Optional.ofNullable(before.get(key)),
              Optional.ofNullable(after.get(key))));
    }
    return made -> {
      Map<Object, Object> entries = new LinkedHashMap<>();
      blends.forEach(
          (key, blend) -> ((Optional<?>) blend.with(made)).ifPresent(v -> entries.put(key, v)));
      return entries;
    };
  }

  /**
   * Each quirk or revision is an edit, since some follow from the structure and not the version.
   */
  private Blend arithmetic(FieldPath path, Set<?> before, Set<?> after) {
    Map<Object, Blend> blends = new LinkedHashMap<>();
    for (Object rule : union(before, after)) {
      boolean was = before.contains(rule);
      boolean is = after.contains(rule);
      String words =
          rule instanceof Quirk quirk
              ? "the quirk " + quirk.key()
              : "GMACS's revision \"" + Wording.value(path, rule) + "\"";
      blends.put(
          rule,
          was == is
              ? made -> true
              : edit(
                  new Edit(
                      path,
                      was,
                      is,
                      topics.ofArithmetic(rule),
                      List.of(words + (is ? " now applies" : " no longer applies")))));
    }
    return made -> {
      Set<Object> rules = new LinkedHashSet<>(blends.keySet());
      blends.forEach(
          (rule, blend) -> {
            if (blend.with(made).equals(false)) {
              rules.remove(rule);
            }
          });
      return rules;
    };
  }

  /** Sorted, since the order of some maps differs from one run to the next. */
  private static List<Object> union(Set<?> before, Set<?> after) {
    return Stream.<Object>concat(before.stream(), after.stream())
        .distinct()
        .sorted(Comparator.comparing(Object::toString))
        .toList();
  }
}
