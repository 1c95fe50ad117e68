package org.chela.gmacs.monitoring;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.spec.Composition.Row;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.Ogives;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;
import org.chela.input.InputException;

/** Moves rows of data between models whose series are the same, each keeping its own weights. */
public final class DataRows {
  private DataRows() {}

  /** The rows of {@code source} in the series of {@code own}, if both observe the same things. */
  public static Observations taken(Specification own, Specification source) {
    Map<String, Object> expected = design(own);
    design(source)
        .forEach(
            (part, found) -> {
              if (!found.equals(expected.get(part))) {
                throw new InputException(
                    "expected two models with the same data, found that their %s differ; to do without a series, give it a weight of 0"
                        .formatted(part));
              }
            });
    Observations data = own.observations();
    GrowthData growth = source.observations().growth();
    return joined(
        data,
        at -> false,
        source.observations(),
        data.growth().with(growth.recaptures(), data.growth().tagEmphasis(), growth.increments()),
        Integer.MIN_VALUE);
  }

  /** A model's data with the rows of a later year. Rows that lie beyond the model are dropped. */
  public static Observations appended(Specification own, Observations later) {
    Dimensions dimensions = own.dimensions();
    Observations data = own.observations();
    return joined(
        data,
        at -> dimensions.isObserved(at.year(), at.season()),
        later,
        data.growth(),
        dimensions.lastYear());
  }

  private static Observations joined(
      Observations data,
      Predicate<Sample> kept,
      Observations more,
      GrowthData growth,
      int lastCatch) {
    return new Observations(
        each(
            data.catches(),
            more.catches(),
            (own, other) ->
                new CatchSeries(
                    rows(own.rows(), row -> row.sample().year() <= lastCatch, other.rows()),
                    own.emphasis())),
        data.effortSetsF(),
        each(
            data.indices(),
            more.indices(),
            (own, other) ->
                own.with(
                    rows(own.rows(), row -> kept.test(row.sample()), other.rows()),
                    own.emphasis())),
        each(
            data.compositions(),
            more.compositions(),
            (own, other) ->
                own.with(
                    rows(own.rows(), row -> kept.test(row.sample()), other.rows()),
                    own.sampleWeight(),
                    own.emphasis())),
        growth,
        data.ogives()
            .map(
                own ->
                    new Ogives(
                        own.edges(),
                        rows(
                            own.rows(),
                            row -> kept.test(row.sample()),
                            more.ogives().orElseThrow().rows()),
                        own.emphasis())));
  }

  private static <S> List<S> each(List<S> own, List<S> other, BiFunction<S, S, S> join) {
    return IntStream.range(0, own.size())
        .mapToObj(i -> join.apply(own.get(i), other.get(i)))
        .toList();
  }

  private static <R> List<R> rows(List<R> own, Predicate<R> kept, List<R> more) {
    return Stream.concat(own.stream().filter(kept), more.stream()).toList();
  }

  /** By part, what a model observes in its years, without the values that it finds. */
  private static Map<String, Object> design(Specification spec) {
    Dimensions d = spec.dimensions();
    Observations data = spec.observations();
    Predicate<Sample> seen = at -> d.isObserved(at.year(), at.season());
    Map<String, Object> parts = new LinkedHashMap<>();
    parts.put("years", List.of(d.firstYear(), d.lastYear(), d.dataLastYear()));
    parts.put("seasons", d.seasons().count());
    parts.put("fleets", d.fleets());
    parts.put("sexes or size classes", List.of(d.sexes(), Arrays.toString(d.breaks())));
    parts.put(
        "catches",
        data.catches().stream()
            .map(
                series ->
                    blank(
                        series.rows(),
                        row -> d.isFitted(row.sample().year()),
                        row -> row.observing(0)))
            .toList());
    parts.put(
        "indices",
        data.indices().stream()
            .map(
                series ->
                    blank(series.rows(), row -> seen.test(row.sample()), row -> row.observing(0)))
            .toList());
    parts.put(
        "size compositions",
        data.compositions().stream()
            .map(series -> blank(series.rows(), row -> seen.test(row.sample()), DataRows::design))
            .toList());
    parts.put(
        "maturity ogives",
        data.ogives()
            .map(
                all -> blank(all.rows(), row -> seen.test(row.sample()), row -> row.observing(0))));
    parts.put(
        "growth data",
        List.of(
            data.growth().increments().size(),
            data.growth().recaptures().stream().mapToInt(GrowthData.Recapture::count).sum()));
    return parts;
  }

  private static Object design(Row row) {
    return List.of(
        row.sampleSize(),
        row.parts().stream()
            .map(
                part ->
                    List.of(
                        part.sample(),
                        part.fate(),
                        part.shell(),
                        part.maturity(),
                        part.proportions().length,
                        part.firstBin(),
                        part.lastBin()))
            .toList());
  }

  private static <R> List<Object> blank(
      List<R> rows, Predicate<R> kept, Function<R, Object> blank) {
    return rows.stream().filter(kept).map(blank).toList();
  }
}
