package org.chela.report.chart;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Takes the rows of a tidy dataset apart for drawing. */
public final class Columns {
  private Columns() {}

  public static <R> double[] of(List<R> rows, ToDoubleFunction<? super R> column) {
    return rows.stream().mapToDouble(column).toArray();
  }

  public static <R> List<R> where(List<R> rows, Predicate<? super R> test) {
    return rows.stream().filter(test).toList();
  }

  /** In the order in which the keys first appear. */
  public static <R, K> Map<K, List<R>> groups(List<R> rows, Function<? super R, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
