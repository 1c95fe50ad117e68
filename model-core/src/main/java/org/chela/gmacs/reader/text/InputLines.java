package org.chela.gmacs.reader.text;

import java.util.IdentityHashMap;
import java.util.Optional;
import org.chela.checks.Place;

/**
 * Where the parts of a specification were written: the sample of a data row, the prior of a
 * parameter row, a range of years, and the dimensions by their last year. Parts are told apart by
 * identity, since a repeated row equals the one before it.
 */
public final class InputLines {
  private final IdentityHashMap<Object, Place> places = new IdentityHashMap<>();

  public InputLines() {}

  /** Empty for a part that the files only imply. */
  public Optional<Place> of(Object part) {
    return Optional.ofNullable(places.get(part));
  }

  public void put(Object part, Place place) {
    places.put(part, place);
  }
}
