package org.chela.report.sections.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * One model's fit to an index, a catch or a size composition.
 *
 * @param model its place among the models
 * @param label that of the vertical axis, with the unit
 * @param years those that have data
 */
record FittedSeries(
    int model,
    String name,
    String label,
    Set<Integer> years,
    double[] x,
    double[] observed,
    double[] predicted) {

  /**
   * Groups the series that are the same in different models: they have one name and unit, and the
   * most years in common. A series' number is no guide, as it shifts when another is dropped.
   */
  static List<List<FittedSeries>> matched(List<FittedSeries> all) {
    List<List<FittedSeries>> groups = new ArrayList<>();
    for (FittedSeries series : all) {
      groups.stream()
          .filter(group -> group.stream().noneMatch(other -> other.model == series.model))
          .filter(group -> series.isBestMatchOf(group.get(0), all))
          .max(Comparator.comparingDouble(group -> series.likeness(group.get(0))))
          .ifPresentOrElse(
              group -> group.add(series), () -> groups.add(new ArrayList<>(List.of(series))));
    }
    return groups;
  }

  private String unnumbered() {
    return name.replaceFirst("^\\d+ ", "");
  }

  /** Whether it is like the other, and no series of its own model is more so. */
  private boolean isBestMatchOf(FittedSeries other, List<FittedSeries> all) {
    return likeness(other) > 0
        && all.stream()
            .noneMatch(rival -> rival.model == model && rival.likeness(other) > likeness(other));
  }

  /** The share of either's years that both have; 0 under another name or unit. */
  private double likeness(FittedSeries other) {
    if (!unnumbered().equals(other.unnumbered()) || !label.equals(other.label)) {
      return 0;
    }
    double common = years.stream().filter(other.years::contains).count();
    return common / (years.size() + other.years.size() - common);
  }
}
