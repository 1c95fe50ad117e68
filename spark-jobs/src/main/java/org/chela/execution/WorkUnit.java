package org.chela.execution;

import java.util.Locale;
import org.chela.store.Place;

/**
 * A piece of work for one core. An implementation is a record, and it and its result travel as
 * JSON, so both hold only numbers, text, arrays, lists, maps and other such records.
 */
public interface WorkUnit<R> {
  /** Unique within its step, and fit to be a file's name. */
  String id();

  R run(UnitContext context);

  /** The file that holds its result, in its step's folder of checkpoints. */
  default Place checkpoint(Place checkpoints) {
    return checkpoints.resolve(id() + ".json");
  }

  /** An id that sorts by number. */
  static String numbered(String name, int number) {
    return String.format(Locale.ROOT, "%s-%05d", name, number);
  }
}
