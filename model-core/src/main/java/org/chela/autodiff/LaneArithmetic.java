package org.chela.autodiff;

/**
 * The lane-wise operations on one value. The elementary functions are built from add, multiply,
 * divide and fused multiply-add, step for step as in the vector kernels: the JVM's own differ in
 * their last bits between processors and between compiler tiers. Not a stable interface.
 */
public final class LaneArithmetic {
  static final double LOG2_E = 1.4426950408889634;
  static final double LN2_HIGH = 0x1.62e42fefa39efp-1;
  static final double LN2_LOW = 0x1.abc9e3b39803fp-56;

  /** Adding this rounds to an integer, which then fills the low bits. */
  static final double ROUNDER = 0x1.8p52;

  static final double EXP_UNDERFLOW = -708;
  static final double EXP_OVERFLOW = 709;
  static final long ONE_BITS = 0x3ff0000000000000L;
  static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  static final long TWO_52_BITS = 0x4330000000000000L;
  static final double EXPONENT_BIAS = 0x1p52 + 1023;

  /** Below this, 1 - exp(-z) has lost digits and its series is exact to rounding. */
  static final double SMALL_RATE = 0.03;

  // 1/n!
  static final double E2 = 1.0 / 2;
  static final double E3 = E2 / 3;
  static final double E4 = E3 / 4;
  static final double E5 = E4 / 5;
  static final double E6 = E5 / 6;
  static final double E7 = E6 / 7;
  static final double E8 = E7 / 8;
  static final double E9 = E8 / 9;
  static final double E10 = E9 / 10;
  static final double E11 = E10 / 11;
  static final double E12 = E11 / 12;

  private LaneArithmetic() {}

  static double apply(Operation operation, double a, double b, double c) {
    return switch (operation) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case MULTIPLY_ADD -> Math.fma(a, b, c);
      case EXP -> exp(a);
      case LOG -> log(a);
      case SQRT -> Math.sqrt(a);
      case SELECT -> a > 0 ? b : c;
      case MEAN_DECAY -> meanDecay(a, b);
      default -> throw new IllegalArgumentException(operation + " is not lane-wise");
    };
  }

  /** exp(x) = 2^k * exp(r), |r| &le; ln(2)/2, by Taylor's series. Underflow gives 0. */
  public static double exp(double x) {
    if (x < EXP_UNDERFLOW || x > EXP_OVERFLOW) {
      return x < 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double shifted = Math.fma(x, LOG2_E, ROUNDER);
    double k = shifted - ROUNDER;
    double r = Math.fma(k, -LN2_LOW, Math.fma(k, -LN2_HIGH, x));
    double p = Math.fma(Math.fma(Math.fma(Math.fma(r, E12, E11), r, E10), r, E9), r, E8);
    p = Math.fma(Math.fma(Math.fma(Math.fma(p, r, E7), r, E6), r, E5), r, E4);
    p = Math.fma(Math.fma(Math.fma(Math.fma(p, r, E3), r, E2), r, 1), r, 1);
    return p * Double.longBitsToDouble((Double.doubleToRawLongBits(shifted) << 52) + ONE_BITS);
  }

  /** ln(2^k * m) = k*ln(2) + 2*atanh((m - 1)/(m + 1)). Subnormal arguments count as 0. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x < Double.POSITIVE_INFINITY)) {
      return x < 0 ? Double.NaN : x < 1 ? Double.NEGATIVE_INFINITY : x;
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits + (ONE_BITS - ROOT_HALF_BITS)) >>> 52;
    double m = Double.longBitsToDouble(bits - (exponent << 52) + ONE_BITS);
    double k = Double.longBitsToDouble(exponent | TWO_52_BITS) - EXPONENT_BIAS;
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double p = Math.fma(Math.fma(Math.fma(z, 2.0 / 19, 2.0 / 17), z, 2.0 / 15), z, 2.0 / 13);
    p = Math.fma(Math.fma(Math.fma(p, z, 2.0 / 11), z, 2.0 / 9), z, 2.0 / 7);
    p = Math.fma(Math.fma(Math.fma(p, z, 2.0 / 5), z, 2.0 / 3), z, 2);
    return Math.fma(k, LN2_HIGH, Math.fma(k, LN2_LOW, p * s));
  }

  /** (1 - exp(-z))/z, given {@code decay} = exp(-z). */
  static double meanDecay(double z, double decay) {
    if (Math.abs(z) < SMALL_RATE) {
      double p = Math.fma(Math.fma(Math.fma(z, -E8, E7), z, -E6), z, E5);
      return Math.fma(Math.fma(Math.fma(Math.fma(p, z, -E4), z, E3), z, -E2), z, 1);
    }
    return (1 - decay) / z;
  }

  static double total(double[] memory, int at) {
    return ((memory[at] + memory[at + 1]) + (memory[at + 2] + memory[at + 3]))
        + ((memory[at + 4] + memory[at + 5]) + (memory[at + 6] + memory[at + 7]));
  }
}
