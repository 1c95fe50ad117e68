package org.chela.checks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A value so far from those of the years around it that a unit or a decimal point is the likely
 * cause. Zeros are passed over.
 *
 * @param position its place in the series
 * @param least with {@code most}, the range of its neighbours
 */
public record Outlier(int position, double value, double least, double most) {
  private static final int NEIGHBOURS = 6;
  private static final int FEWEST_NEIGHBOURS = 3;

  /** What is left of a misplaced decimal point in a series that varies twofold. */
  public static final double DECIMAL_POINT = 5;

  /** What is left of tonnes for kilograms in a series that varies tenfold. */
  private static final double UNIT = 100;

  /** A catch that varies more than this may leap tenfold, as when a trawl meets a school. */
  private static final double STEADY_RANGE = 3;

  private static final double GREATEST_LEAP = 10;

  /** Two wrong rows hide each other, so a value is also compared without its closest neighbour. */
  private static final double STRICTER_FOR_A_PAIR = 10;

  /** Of an index, its CVs or its sample sizes, in order of year. */
  public static List<Outlier> of(double[] values) {
    return beyond(values, DECIMAL_POINT, DECIMAL_POINT);
  }

  /**
   * Of a catch, in order of year. A catch collapses when its fishery closes, and authors then often
   * write a power of ten such as 0.1 in place of zero.
   */
  public static List<Outlier> ofCatch(double[] values) {
    return beyond(values, GREATEST_LEAP, UNIT).stream()
        .filter(outlier -> outlier.isHigh() || !isPowerOfTen(outlier.value()))
        .toList();
  }

  /** Whether it lies above its neighbours. */
  public boolean isHigh() {
    return value > most;
  }

  /** What is odd about it, and the likely cause. */
  public String describe(String quantity) {
    return "the %s %s is far %s those of the nearest years, %s to %s; its unit or its decimal point may be wrong"
        .formatted(
            quantity,
            Warnings.number(value),
            isHigh() ? "above" : "below",
            Warnings.number(least),
            Warnings.number(most));
  }

  private static List<Outlier> beyond(double[] values, double aboveErratic, double below) {
    int[] positive = IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
    List<Outlier> outliers = new ArrayList<>();
    for (int i = 0; i < positive.length && positive.length > FEWEST_NEIGHBOURS; i++) {
      int own = positive[i];
      double value = values[own];
      int from = Math.max(0, Math.min(i - NEIGHBOURS / 2, positive.length - NEIGHBOURS - 1));
      double[] near =
          Arrays.stream(positive, from, Math.min(from + NEIGHBOURS + 1, positive.length))
              .filter(other -> other != own)
              .mapToDouble(other -> values[other])
              .sorted()
              .toArray();
      int top = near.length - 1;
      double above = near[top] > STEADY_RANGE * near[0] ? aboveErratic : DECIMAL_POINT;
      if (value > above * near[top] || value < near[0] / below) {
        outliers.add(new Outlier(own, value, near[0], near[top]));
      } else if (top >= FEWEST_NEIGHBOURS
          && value > STRICTER_FOR_A_PAIR * DECIMAL_POINT * near[top - 1]) {
        outliers.add(new Outlier(own, value, near[0], near[top - 1]));
      } else if (top >= FEWEST_NEIGHBOURS && value < near[1] / below / STRICTER_FOR_A_PAIR) {
        outliers.add(new Outlier(own, value, near[1], near[top]));
      }
    }
    return outliers;
  }

  private static boolean isPowerOfTen(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().unscaledValue().bitLength() == 1;
  }
}
