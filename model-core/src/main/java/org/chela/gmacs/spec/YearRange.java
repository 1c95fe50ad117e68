package org.chela.gmacs.spec;

/**
 * Years from first to last, both included; a last year of {@link #OPEN} is the last that varies.
 */
public record YearRange(int first, int last) {
  public static final int OPEN = 0;

  public int end(Dimensions dimensions) {
    return last == OPEN ? dimensions.lastVaryingYear() : last;
  }

  public boolean contains(int year, Dimensions dimensions) {
    return year >= first && year <= end(dimensions);
  }

  public int length() {
    return last - first + 1;
  }

  /**
   * An averaging window after a peel. It keeps the years that are still fitted; if there are none,
   * it is the last fitted year.
   */
  public YearRange peeled(Dimensions dimensions) {
    int end = Math.min(last, dimensions.lastYear());
    return new YearRange(Math.min(first, end), end);
  }
}
