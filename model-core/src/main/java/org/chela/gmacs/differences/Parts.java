package org.chela.gmacs.differences;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.gmacs.spec.Declared;
import org.chela.input.Settings;
import org.chela.model.Parameter;

/** Takes apart, compares and rebuilds the records, lists and arrays of a specification. */
final class Parts {
  private Parts() {}

  /** A record's components by name, in order. */
  static Map<String, Object> components(Object record) {
    Map<String, Object> components = new LinkedHashMap<>();
    try {
      for (RecordComponent component : record.getClass().getRecordComponents()) {
        component.getAccessor().setAccessible(true);
        components.put(component.getName(), component.getAccessor().invoke(record));
      }
    } catch (ReflectiveOperationException unreadable) {
      throw new IllegalStateException(unreadable);
    }
    return components;
  }

  static Object record(Class<?> type, List<Object> components) {
    Class<?>[] types =
        Stream.of(type.getRecordComponents()).map(RecordComponent::getType).toArray(Class[]::new);
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(components.toArray());
    } catch (ReflectiveOperationException refused) {
      throw new IllegalStateException(refused);
    }
  }

  /** The elements of a list or an array. */
  static List<Object> elements(Object sequence) {
    return sequence instanceof List<?> list
        ? new ArrayList<>(list)
        : IntStream.range(0, Array.getLength(sequence))
            .mapToObj(i -> Array.get(sequence, i))
            .toList();
  }

  /** A list, or an array of the same type as {@code like}. */
  static Object sequence(Object like, List<Object> elements) {
    if (like instanceof List<?>) {
      return List.copyOf(elements);
    }
    Object array = Array.newInstance(like.getClass().getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  static boolean isSequence(Object part) {
    return part instanceof List<?> || part.getClass().isArray();
  }

  static boolean areLikeRecords(Object before, Object after) {
    return before instanceof Record && before.getClass() == after.getClass();
  }

  /** Equality by value, of arrays too. The lines on which settings stand do not count. */
  static boolean same(Object before, Object after) {
    if (before instanceof Settings one && after instanceof Settings other) {
      return one.values().equals(other.values());
    }
    if (before instanceof Map<?, ?> one && after instanceof Map<?, ?> other) {
      return one.keySet().equals(other.keySet())
          && one.entrySet().stream()
              .allMatch(e -> same(e.getValue(), Objects.requireNonNull(other.get(e.getKey()))));
    }
    if (areLikeRecords(before, after)
        || (isSequence(before) && isSequence(after))
        || (before instanceof Optional<?> && after instanceof Optional<?>)) {
      List<Object> one = children(before);
      List<Object> other = children(after);
      return one.size() == other.size()
          && IntStream.range(0, one.size()).allMatch(i -> same(one.get(i), other.get(i)));
    }
    if (before instanceof Double one && after instanceof Double other) {
      // Adding 0 turns -0 into 0.
      return Double.compare(one + 0.0, other + 0.0) == 0;
    }
    return before.equals(after);
  }

  /** Every part of a type, at any depth. Nothing is sought within a part that is found. */
  static <T> Stream<T> within(Object part, Class<T> type) {
    if (type.isInstance(part)) {
      return Stream.of(type.cast(part));
    }
    return part instanceof double[]
        ? Stream.empty()
        : children(part).stream().flatMap(child -> within(child, type));
  }

  /** By name, each parameter in a part: as a {@link Declared} if it has a prior. */
  static Map<String, Object> parameters(Object part) {
    Map<String, Object> byName = new LinkedHashMap<>();
    within(part, Parameter.class).forEach(each -> byName.put(each.name(), each));
    within(part, Declared.class).forEach(each -> byName.put(each.name(), each));
    return byName;
  }

  private static List<Object> children(Object part) {
    if (part instanceof Record) {
      return new ArrayList<>(components(part).values());
    }
    if (part instanceof Optional<?> optional) {
      return new ArrayList<>(optional.stream().toList());
    }
    if (part instanceof Map<?, ?> map) {
      return new ArrayList<>(map.values());
    }
    if (part instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    }
    return isSequence(part) ? elements(part) : List.of();
  }
}
