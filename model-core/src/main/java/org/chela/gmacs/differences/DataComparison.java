package org.chela.gmacs.differences;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.differences.Topic.Subject;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;

/** Compares the series of one kind of data, and tells revised rows from new ones. */
record DataComparison(SpecificationComparison comparison, DataKind kind) {
  /** A kind of data, with the topics of its revised rows, its new rows and its list of series. */
  enum DataKind {
    CATCH("catches", Subject.REVISED_CATCHES, Subject.NEW_CATCH, Subject.CATCH_SERIES),
    INDEX("indices", Subject.REVISED_INDICES, Subject.NEW_INDEX, Subject.INDEX_SERIES),
    COMPOSITION(
        "compositions",
        Subject.REVISED_COMPOSITIONS,
        Subject.NEW_COMPOSITION,
        Subject.COMPOSITION_SERIES);

    private final String field;
    private final Subject revised;
    private final Subject added;
    private final Subject series;

    DataKind(String field, Subject revised, Subject added, Subject series) {
      this.field = "observations." + field;
      this.revised = revised;
      this.added = added;
      this.series = series;
    }
  }

  /** The comparison of a list of series or of one series' rows; empty for any other place. */
  static Optional<Blend> of(
      SpecificationComparison comparison, FieldPath path, Object before, Object after) {
    for (DataKind kind : DataKind.values()) {
      DataComparison data = new DataComparison(comparison, kind);
      if (path.fields().equals(kind.field) && before instanceof List<?>) {
        return Optional.of(data.series(path, Parts.elements(before), Parts.elements(after)));
      }
      if (path.fields().equals(kind.field + ".rows")) {
        return Optional.of(data.rows(path, Parts.elements(before), Parts.elements(after)));
      }
    }
    return Optional.empty();
  }

  /**
   * Series are paired by position, since their parameters are named so. If their number differs,
   * the list from the first that has no counterpart is one edit.
   */
  private Blend series(FieldPath path, List<Object> before, List<Object> after) {
    List<Blend> paired = new ArrayList<>();
    for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
      Object older = before.get(i);
      Object newer = after.get(i);
      String name = name(i, newer, comparison.newer.dimensions());
      if (isCounterpart(older, newer)) {
        paired.add(comparison.compare(path.called(name), older, newer));
      } else if (before.size() == after.size()) {
        List<String> words = replacements(i, List.of(older), List.of(newer));
        paired.add(comparison.edit(new Edit(path, older, newer, kind.series.topic(), words)));
      } else {
        break;
      }
    }
    List<Object> dropped = before.subList(paired.size(), before.size());
    List<Object> added = after.subList(paired.size(), after.size());
    List<String> words = replacements(paired.size(), dropped, added);
    Blend rest =
        words.isEmpty()
            ? made -> List.of()
            : comparison.edit(new Edit(path, dropped, added, kind.series.topic(), words));
    return made ->
        Stream.concat(Blend.each(paired, made).stream(), Parts.elements(rest.with(made)).stream())
            .toList();
  }

  /** What became of each series from a position on: it has moved, been removed or been added. */
  private List<String> replacements(int first, List<Object> before, List<Object> after) {
    List<String> words = new ArrayList<>();
    List<Integer> unmatched = new ArrayList<>(IntStream.range(0, after.size()).boxed().toList());
    for (int i = 0; i < before.size(); i++) {
      Object series = before.get(i);
      String name = "the older model's " + name(first + i, series, comparison.older.dimensions());
      Optional<Integer> match =
          unmatched.stream().filter(k -> isCounterpart(series, after.get(k))).findFirst();
      if (match.isEmpty()) {
        words.add(name + ": removed");
        continue;
      }
      unmatched.remove(match.get());
      Object moved = after.get(match.get());
      FieldPath place =
          FieldPath.TOP.called(name(first + match.get(), moved, comparison.newer.dimensions()));
      words.add(name + ": now " + place.words());
      if (!Parts.same(rowsOf(series), rowsOf(moved))) {
        words.addAll(words(place, rowsOf(series), rowsOf(moved)));
      }
      Map<String, Object> options = Parts.components(series);
      options.remove("rows");
      Map<String, Object> newer = Parts.components(moved);
      options.forEach(
          (field, value) ->
              words.addAll(
                  Wording.of(place.field(field), value, Objects.requireNonNull(newer.get(field)))));
    }
    unmatched.forEach(
        k -> words.add(name(first + k, after.get(k), comparison.newer.dimensions()) + ": added"));
    return words;
  }

  /** Two series are the same one if some row of each observes the same thing. */
  private static boolean isCounterpart(Object before, Object after) {
    Set<List<Object>> older = subjects(before);
    Set<List<Object>> newer = subjects(after);
    return (older.isEmpty() && newer.isEmpty()) || older.stream().anyMatch(newer::contains);
  }

  private static Set<List<Object>> subjects(Object series) {
    return rowsOf(series).stream().map(DataComparison::subject).collect(Collectors.toSet());
  }

  private static List<Object> subject(Object row) {
    List<Object> subject = new ArrayList<>();
    Parts.within(row, Sample.class)
        .forEach(sample -> subject.addAll(List.of(sample.fleet(), sample.sexes())));
    if (row instanceof CatchRow caught) {
      subject.add(caught.fate());
    } else if (row instanceof Composition.Row sizes) {
      sizes.parts().forEach(part -> subject.add(part.fate()));
    }
    return subject;
  }

  private static List<Object> rowsOf(Object series) {
    return Parts.elements(Objects.requireNonNull(Parts.components(series).get("rows")));
  }

  /** "index 2 (Survey)". */
  private String name(int position, Object series, Dimensions axes) {
    return Wording.value(FieldPath.TOP, kind)
        + " "
        + (position + 1)
        + Parts.within(series, Sample.class)
            .findFirst()
            .map(sample -> " (" + axes.fleetNames().get(sample.fleet()) + ")")
            .orElse("");
  }

  /**
   * Rows after the older series' last year are new, and any other difference is a revision. The
   * catches of an added year go with that year, which would otherwise have no fishing.
   */
  private Blend rows(FieldPath rows, List<Object> before, List<Object> after) {
    FieldPath path = rows.called(rows.words().replaceFirst(", rows$", ""));
    int end = kind == DataKind.CATCH ? lastSharedYear() : Integer.MAX_VALUE;
    int last = Math.min(end, before.stream().mapToInt(DataComparison::year).max().orElse(0));
    Topic added = new Topic(kind.added, path.words().substring(path.words().indexOf(' ') + 1));
    int earlierEdits = comparison.edits.size();
    List<Blend> periods =
        List.of(
            period(path, before, after, year -> year <= last, kind.revised.topic()),
            period(path, before, after, year -> year > last && year <= end, added),
            period(path, before, after, year -> year > end, Subject.NEW_YEARS.topic()));
    List<Edit> own = List.copyOf(comparison.edits.subList(earlierEdits, comparison.edits.size()));
    if (own.isEmpty()) {
      return comparison.edit(
          new Edit(path, before, after, kind.revised.topic(), words(path, before, after)));
    }
    return made -> {
      if (own.stream().allMatch(made) || own.stream().noneMatch(made)) {
        return made.test(own.get(0)) ? after : before;
      }
      return Blend.each(periods, made).stream().flatMap(r -> Parts.elements(r).stream()).toList();
    };
  }

  private int lastSharedYear() {
    int last = comparison.older.dimensions().dataLastYear();
    return comparison.newer.dimensions().dataLastYear() > last ? last : Integer.MAX_VALUE;
  }

  private Blend period(
      FieldPath path, List<Object> before, List<Object> after, IntPredicate years, Topic topic) {
    List<Object> older = before.stream().filter(row -> years.test(year(row))).toList();
    List<Object> newer = after.stream().filter(row -> years.test(year(row))).toList();
    return Parts.same(older, newer)
        ? made -> older
        : comparison.edit(new Edit(path, older, newer, topic, words(path, older, newer)));
  }

  private static Sample sample(Object row) {
    return Parts.within(row, Sample.class).reduce((first, last) -> last).orElseThrow();
  }

  private static int year(Object row) {
    return sample(row).year();
  }

  private static List<String> words(FieldPath path, List<Object> before, List<Object> after) {
    Map<String, Object> older = byLabel(before);
    Map<String, Object> newer = byLabel(after);
    List<String> words = new ArrayList<>();
    older.forEach(
        (label, row) -> {
          Object kept = newer.get(label);
          FieldPath place = path.then(label);
          words.addAll(
              kept == null ? List.of(place.words() + ": removed") : Wording.of(place, row, kept));
        });
    newer.keySet().stream()
        .filter(label -> !older.containsKey(label))
        .forEach(label -> words.add(path.then(label).words() + ": added"));
    return words.isEmpty() ? List.of(path.words() + ": the rows are in another order") : words;
  }

  /** "2005 season 1 male", with a number for each further row of the same. */
  private static Map<String, Object> byLabel(List<Object> rows) {
    Map<String, Object> labelled = new LinkedHashMap<>();
    for (Object row : rows) {
      Sample sample = sample(row);
      boolean oneSex =
          sample.sexes() != Sexes.BOTH
              && Parts.within(row, Sample.class).allMatch(part -> part.sexes() == sample.sexes());
      String label =
          sample.year()
              + " season "
              + (sample.season() + 1)
              + (oneSex ? " " + Wording.value(FieldPath.TOP, sample.sexes()) : "");
      labelled.put(
          IntStream.iterate(1, copy -> copy + 1)
              .mapToObj(copy -> copy == 1 ? label : label + " (row " + copy + ")")
              .filter(free -> !labelled.containsKey(free))
              .findFirst()
              .orElseThrow(),
          row);
    }
    return labelled;
  }
}
