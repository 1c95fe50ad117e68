package org.chela.gmacs.monitoring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.model.Monitoring;

/**
 * One fleet's rows in one series of data, as they are repeated in future years.
 *
 * @param series its place among the indices or the compositions
 * @param rows those of its last real observation
 * @param lead 1 if it is observed at the very start of the year after the last fitted one
 */
record RepeatedSeries<R>(
    int series, int fleet, List<R> rows, int lead, Monitoring.SeriesSchedule schedule) {

  /** One for each fleet that has rows. {@code fished} has, by fleet, the years with a catch. */
  static <R> List<RepeatedSeries<R>> of(
      String kind,
      int series,
      List<R> rows,
      Function<R, Sample> sample,
      Dimensions dimensions,
      List<SortedSet<Integer>> fished) {
    List<RepeatedSeries<R>> found = new ArrayList<>();
    for (int fleet = 0; fleet < dimensions.fleets(); fleet++) {
      SortedMap<Integer, List<R>> byYear = new TreeMap<>();
      for (R row : rows) {
        Sample at = sample.apply(row);
        if (at.fleet() == fleet && dimensions.isObserved(at.year(), at.season())) {
          byYear.computeIfAbsent(at.year(), year -> new ArrayList<>()).add(row);
        }
      }
      if (!byYear.isEmpty()) {
        int last = byYear.lastKey();
        Collection<Integer> possible =
            fished.get(fleet).isEmpty()
                ? IntStream.rangeClosed(dimensions.firstYear(), dimensions.lastYear())
                    .boxed()
                    .toList()
                : fished.get(fleet);
        String label = kind + " " + (series + 1) + ", " + dimensions.fleetNames().get(fleet);
        found.add(
            new RepeatedSeries<>(
                series,
                fleet,
                byYear.getOrDefault(last, List.of()),
                last > dimensions.lastYear() ? 1 : 0,
                Monitoring.SeriesSchedule.of(label, byYear.keySet(), possible)));
      }
    }
    return found;
  }
}
