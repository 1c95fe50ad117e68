package org.chela.management;

import java.util.List;

/** The years over which BMSY is averaged, from first to last. */
public record BmsyYears(int first, int last) {
  /** What to tell the user of a peel that averages over {@code kept} instead; empty if the same. */
  public List<String> peelWarnings(BmsyYears kept) {
    if (equals(kept)) {
      return List.of();
    }
    String change = "this peel takes BMSY from " + kept.describe() + " instead of " + describe();
    return List.of(
        kept.last < first
            ? change + ", which it removes altogether, so its stock status and OFL mean little"
            : change);
  }

  private String describe() {
    return first == last ? first + " alone" : first + "-" + last;
  }
}
