package org.chela.gmacs.writer;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chela.gmacs.spec.Growth.Tables;

/** Compares two specifications in depth, since records compare their arrays by identity. */
final class Mismatch {
  private Mismatch() {}

  /** The path to the first part that differs, with both values; empty if none does. */
  static Optional<String> between(Object one, Object other) {
    if (one instanceof Tables<?> first
        && other instanceof Tables<?> second
        && first.tables().size() < second.tables().size()) {
      // The projection years may add tables, which come last.
      int count = first.tables().size();
      return between(
          first,
          new Tables<>(
              second.blocks(),
              second.periods().subList(0, count),
              second.tables().subList(0, count)));
    }
    if (one instanceof Record && one.getClass() == other.getClass()) {
      return ofRecords(one, other);
    }
    if (one instanceof double[] first && other instanceof double[] second) {
      return Arrays.equals(first, second)
          ? Optional.empty()
          : between(
              DoubleStream.of(first).boxed().toList(), DoubleStream.of(second).boxed().toList());
    }
    if (one instanceof Object[] first && other instanceof Object[] second) {
      return between(List.of(first), List.of(second));
    }
    if (one instanceof Optional<?> first && other instanceof Optional<?> second) {
      return between(first.stream().toList(), second.stream().toList());
    }
    if (one instanceof List<?> first && other instanceof List<?> second) {
      if (first.size() != second.size()) {
        return Optional.of(" has " + first.size() + " entries, then " + second.size());
      }
      return IntStream.range(0, first.size())
          .mapToObj(
              i -> between(first.get(i), second.get(i)).map(rest -> "[" + (i + 1) + "]" + rest))
          .flatMap(Optional::stream)
          .findFirst();
    }
    return one.equals(other) ? Optional.empty() : Optional.of(" is " + one + ", then " + other);
  }

  private static Optional<String> ofRecords(Object one, Object other) {
    try {
      for (RecordComponent part : one.getClass().getRecordComponents()) {
        Optional<String> rest =
            between(part.getAccessor().invoke(one), part.getAccessor().invoke(other));
        if (rest.isPresent()) {
          return Optional.of("." + part.getName() + rest.get());
        }
      }
      return Optional.empty();
    } catch (ReflectiveOperationException hidden) {
      throw new IllegalStateException("a part of a specification is not public", hidden);
    }
  }
}
