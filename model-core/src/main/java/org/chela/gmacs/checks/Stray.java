package org.chela.gmacs.checks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** A row whose value differs from the {@code usual} one of the rows around it. */
record Stray<R, V>(R row, V usual) {
  /** A value on more rows than this is taken for a real change, such as from numbers to tonnes. */
  static final int MOST_ROWS = 2;

  /** The usual value must be on this many rows for each stray one. */
  static final int MAJORITY = 3;

  /** Each row is judged among its neighbours, so a real change elsewhere does not hide it. */
  static <R, V> List<Stray<R, V>> among(List<R> rows, Function<R, V> value) {
    List<V> values = rows.stream().map(value).toList();
    int window = Math.min(values.size(), 2 * MAJORITY * MOST_ROWS + 1);
    List<Stray<R, V>> strays = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      int from = Math.max(0, Math.min(i - window / 2, values.size() - window));
      List<V> near = values.subList(from, from + window);
      for (V usual : near.stream().distinct().toList()) {
        int agreeing = Collections.frequency(near, usual);
        int others = window - agreeing;
        if (!usual.equals(values.get(i)) && others <= MOST_ROWS && agreeing >= MAJORITY * others) {
          strays.add(new Stray<>(rows.get(i), usual));
        }
      }
    }
    return strays;
  }
}
