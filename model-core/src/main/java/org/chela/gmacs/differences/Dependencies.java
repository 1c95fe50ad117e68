package org.chela.gmacs.differences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.differences.Topic.Subject;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.YearRange;

/**
 * Which edits, if made apart, would give a model that runs but that neither author meant.
 *
 * @param readAlike whether the newer version's reading of the older files is known
 */
record Dependencies(Specification older, Specification newer, boolean readAlike) {
  /** Each test picks edits that must be made together. */
  List<Predicate<Edit>> ties() {
    if (!haveOneFrame()) {
      return List.of(edit -> edit.topic.subject() != Subject.ARITHMETIC);
    }
    List<Predicate<Edit>> ties = new ArrayList<>();
    if (!readAlike) {
      // Versions weight the parts of a joined composition differently as they read them.
      ties.add(
          about(Subject.ARITHMETIC)
              .or(
                  about(Subject.REVISED_COMPOSITIONS)
                      .and(
                          edit ->
                              Parts.within(edit.after, Composition.Row.class)
                                  .anyMatch(row -> row.parts().size() > 1))));
    }
    if (differ(spec -> spec.dimensions().shells())) {
      boolean sampledByShell =
          both(Composition.Part.class).anyMatch(part -> part.shell().isPresent());
      ties.add(
          about(Subject.STRUCTURE, Subject.INITIAL_STATE)
              .or(edit -> sampledByShell && edit.path.isUnder("observations.compositions.rows"))
              .or(edit -> sampledByShell && edit.topic.subject() == Subject.COMPOSITION_SERIES));
    }
    if (differ(spec -> spec.recruitment().start().condition())) {
      ties.add(
          about(Subject.INITIAL_STATE).or(edit -> edit.path.isUnder("recruitment.logUnfished")));
    }
    if (differ(Dependencies::fishingFleets)) {
      ties.add(
          about(Subject.FISHING_MORTALITY, Subject.CATCH_SERIES)
              .or(edit -> edit.path.isUnder("observations.catches.rows")));
    }
    if (differ(
        spec ->
            Parts.within(spec, IndexRow.class)
                .map(IndexRow::extraCvSeries)
                .distinct()
                .sorted()
                .toList())) {
      ties.add(
          edit ->
              edit.path.isUnder("observations.indices.logExtraCv")
                  || (edit.topic.subject() == Subject.REVISED_INDICES && movesExtraCv(edit)));
    }
    if (both(Composition.DataFrame.class).anyMatch(frame -> frame.catchability().isPresent())) {
      ties.add(about(Subject.INDEX_SERIES, Subject.COMPOSITION_SERIES));
    }
    if (differ(
        spec ->
            Parts.within(spec, GrowthData.Recapture.class)
                .map(GrowthData.Recapture::period)
                .distinct()
                .sorted()
                .toList())) {
      ties.add(about(Subject.GROWTH, Subject.GROWTH_DATA));
    }
    if (new EditTopics(older, newer).addedYears() > 0) {
      ties.add(about(Subject.NEW_YEARS, Subject.CATCH_SERIES));
    }
    return ties;
  }

  /** Whether the years, classes, seasons and fleets by which both are indexed mean the same. */
  private boolean haveOneFrame() {
    Dimensions one = older.dimensions();
    Dimensions other = newer.dimensions();
    return one.firstYear() == other.firstYear()
        && one.dataLastYear() <= other.dataLastYear()
        && (one.dataLastYear() == other.dataLastYear() || one.peel() == other.peel())
        && Arrays.equals(one.breaks(), other.breaks())
        && one.classesBySex().equals(other.classesBySex())
        && one.maturities() == other.maturities()
        && one.seasons().count() == other.seasons().count()
        && one.fleets() == other.fleets()
        && IntStream.range(0, one.fleets())
            .allMatch(
                i ->
                    one.fleetNames().get(i).equals(other.fleetNames().get(i))
                        || !other.fleetNames().contains(one.fleetNames().get(i)));
  }

  /** Whether an edit brings in something of a year that the older model lacks. */
  boolean needsNewYears(Edit edit) {
    Dimensions one = older.dimensions();
    Dimensions other = newer.dimensions();
    if (other.dataLastYear() <= one.dataLastYear()) {
      return false;
    }
    List<Sample> kept = Parts.within(edit.before, Sample.class).toList();
    return Parts.within(edit.after, YearRange.class)
            .anyMatch(years -> years.last() > one.dataLastYear())
        || Parts.within(edit.after, Sample.class)
            .anyMatch(
                sample ->
                    !one.isObserved(sample.year(), sample.season())
                        && other.isObserved(sample.year(), sample.season())
                        && !kept.contains(sample));
  }

  /**
   * Whether an edit replaces a block or table that ends with the older model. Until it is made, the
   * added years would lie outside that.
   */
  boolean precedesNewYears(Edit edit) {
    EditTopics years = new EditTopics(older, newer);
    boolean resized = !hasSameLength(edit.before, edit.after);
    return years.addedYears() > 0
        && !edit.path.isUnder("management")
        && (Parts.within(edit.before, YearRange.class)
                .anyMatch(range -> range.last() >= older.dimensions().dataLastYear())
            || Parts.within(edit.before, Variation.Covariate.class).findAny().isPresent()
            || (resized
                && Parts.within(edit.before, double[][].class)
                    .anyMatch(table -> years.spansTheYears(table.length))));
  }

  private static boolean hasSameLength(Object before, Object after) {
    return before instanceof double[][] one
        && after instanceof double[][] other
        && one.length == other.length;
  }

  private static boolean movesExtraCv(Edit edit) {
    return !Parts.within(edit.before, IndexRow.class)
        .map(IndexRow::extraCvSeries)
        .distinct()
        .toList()
        .equals(
            Parts.within(edit.after, IndexRow.class)
                .map(IndexRow::extraCvSeries)
                .distinct()
                .toList());
  }

  /** By fleet, whether it has any catch, and any of females. */
  private static List<List<Boolean>> fishingFleets(Specification spec) {
    return FishedCells.of(spec).stream()
        .map(cells -> List.of(cells.all().isEmpty(), cells.female().isEmpty()))
        .toList();
  }

  private boolean differ(Function<Specification, Object> feature) {
    return !feature.apply(older).equals(feature.apply(newer));
  }

  private <T> Stream<T> both(Class<T> type) {
    return Parts.within(List.of(older.observations(), newer.observations()), type);
  }

  private static Predicate<Edit> about(Subject... subjects) {
    return edit -> Set.of(subjects).contains(edit.topic.subject());
  }
}
