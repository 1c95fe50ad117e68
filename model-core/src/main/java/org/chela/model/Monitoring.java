package org.chela.model;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The catch records, surveys and sampling of one true stock, in the years of its {@link Forecast}.
 * An instance follows one path of that stock year by year, and belongs to one thread.
 */
public interface Monitoring {
  /** When each index and each series of samples is observed. Catches are recorded every year. */
  List<SeriesSchedule> schedules();

  /**
   * Observes the next year. The arrays are those of {@link Forecast#advance}. Each series has its
   * own random numbers, so a fishery's closure does not change the surveys' errors.
   *
   * @param assessment a model with the same data as the true one, and the years observed so far
   * @return that model with one more year of data
   */
  Model observe(Model assessment, double[] numbers, double[] recruits, double[] fishing, long seed);

  /**
   * When one series goes on. A fishery's series counts only the years in which it is open.
   *
   * @param series as a table labels it
   * @param lastYear that of its last real observation, which the later ones are modelled on
   * @param interval the years between observations; 0 if the series has ended
   * @param elapsed the years that have passed since {@code lastYear}
   */
  record SeriesSchedule(String series, int lastYear, int interval, int elapsed) {
    private static final int RECENT_GAPS = 3;

    /**
     * The interval is the median of the last three gaps. A series has ended if more years than that
     * have passed without it.
     *
     * @param observed the years in which it was observed; at least one
     * @param possible the years in which it could have been
     */
    public static SeriesSchedule of(
        String series, Collection<Integer> observed, Collection<Integer> possible) {
      List<Integer> years =
          Stream.concat(observed.stream(), possible.stream()).distinct().sorted().toList();
      int[] places = observed.stream().mapToInt(years::indexOf).distinct().sorted().toArray();
      int[] gaps =
          IntStream.range(Math.max(1, places.length - RECENT_GAPS), places.length)
              .map(i -> places[i] - places[i - 1])
              .sorted()
              .toArray();
      int interval = gaps.length == 0 ? 1 : gaps[gaps.length / 2];
      int last = places[places.length - 1];
      int elapsed = years.size() - 1 - last;
      return new SeriesSchedule(
          series, years.get(last), elapsed > interval ? 0 : interval, elapsed);
    }

    /** Whether it is observed in a future year, counted from 1. */
    public boolean isDue(int year) {
      return interval > 0 && (elapsed + year) % interval == 0;
    }
  }
}
