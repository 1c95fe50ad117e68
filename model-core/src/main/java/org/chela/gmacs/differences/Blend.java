package org.chela.gmacs.differences;

import java.util.List;
import java.util.function.Predicate;

/** A part of the models between two others. */
interface Blend {
  /** The older model's part, with the edits that are made. */
  Object with(Predicate<Edit> made);

  static List<Object> each(List<Blend> blends, Predicate<Edit> made) {
    return blends.stream().map(blend -> blend.with(made)).toList();
  }
}
