package org.chela.diagnostics;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/** Replaces a fixed number of values by the normal quantiles of their ranks; ties share a rank. */
final class NormalScores {
  /** Blom's (1958) score of rank r among n is the normal quantile of (r - 3/8)/(n + 1/4). */
  private static final double RANK_OFFSET = 3.0 / 8;

  private static final double COUNT_OFFSET = 1.0 / 4;

  /** The radix sort takes this many bits at a time, so its counts stay in the fastest cache. */
  private static final int DIGIT_BITS = 11;

  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  /** The score of each rank, indexed by twice the zero-based rank, as ties give half ranks. */
  private final double[] scores;

  NormalScores(int count) {
    scores = new double[Math.max(0, 2 * count - 1)];
    Arrays.setAll(
        scores,
        i ->
            Math.sqrt(2)
                * Erf.erfInv(2 * (i / 2.0 + (1 - RANK_OFFSET)) / (count + COUNT_OFFSET) - 1));
  }

  double[] of(double[] values) {
    int[] order = order(values);
    double[] result = new double[values.length];
    int first = 0;
    while (first < order.length) {
      int last = first;
      while (last + 1 < order.length && values[order[last + 1]] == values[order[first]]) {
        last++;
      }
      for (int i = first; i <= last; i++) {
        result[order[i]] = scores[first + last];
      }
      first = last + 1;
    }
    return result;
  }

  /** The indices by increasing value: a radix sort, which is faster than comparing them. */
  private static int[] order(double[] values) {
    long[] keys = new long[values.length];
    int[] order = new int[values.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
      order[i] = i;
    }
    int[] spare = new int[order.length];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      int[] starts = new int[DIGIT_MASK + 2];
      for (long key : keys) {
        starts[(int) ((key >>> shift) & DIGIT_MASK) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (int index : order) {
        spare[starts[(int) ((keys[index] >>> shift) & DIGIT_MASK)]++] = index;
      }
      int[] sorted = spare;
      spare = order;
      order = sorted;
    }
    return order;
  }
}
