package org.chela.gmacs.reader.text;

import java.util.IdentityHashMap;
import java.util.Optional;
import org.chela.checks.FileLine;

/**
 * Where the parts of a specification were written: the sample of a data row, the prior of a
 * parameter row, a range of years, and the dimensions by their last year. Parts are told apart by
 * identity, since a repeated row equals the one before it.
 */
public final class InputLines {
  private final IdentityHashMap<Object, FileLine> places = new IdentityHashMap<>();

  public InputLines() {}

  /** Empty for a part that the files only imply. */
  public Optional<FileLine> of(Object part) {
    return Optional.ofNullable(places.get(part));
  }

  /** Gives a changed copy the place of its original. */
  public <T> T replace(T original, T copy) {
    of(original).ifPresent(place -> put(copy, place));
    return copy;
  }

  public void put(Object part, FileLine place) {
    places.put(part, place);
  }
}
