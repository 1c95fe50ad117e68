package org.chela.autodiff;

/**
 * The part S of the regularised lower incomplete gamma function that needs iteration. With the
 * factor D = z^a * exp(-z) / Gamma(a), P(a, z) is D*S where S is positive, and 1 + D*S elsewhere.
 * The vector kernel follows this step for step.
 */
final class IncompleteGamma {
  /** A term below this share of its sum is lost in rounding, and so are all that follow it. */
  static final double LOST = 0x1p-56;

  /** The continued fraction ends when it changes P by less than this. */
  static final double TOLERANCE = 1e-15;

  static final int MOST_TERMS = 100_000;

  /** The continued fraction is tested and rescaled once in so many terms. */
  static final int TERMS_AT_ONCE = 4;

  private IncompleteGamma() {}

  /** Writes S at {@code result[at]}, and its derivative in a one block further on. */
  static void evaluate(double a, double z, double factor, double[] result, int at) {
    if (z < a + 1) {
      series(a, z, result, at);
    } else {
      continuedFraction(a, z, factor, result, at);
    }
  }

  /** S is the sum over n of z^n / (a*(a + 1)*...*(a + n)). */
  private static void series(double a, double z, double[] result, int at) {
    double harmonic = 1 / a;
    double term = harmonic;
    double sum = term;
    double slope = term * harmonic;
    for (double n = 1; term * harmonic > LOST * slope && n < MOST_TERMS; n++) {
      double reciprocal = 1 / (a + n);
      harmonic += reciprocal;
      term *= z * reciprocal;
      sum += term;
      slope = Math.fma(term, harmonic, slope);
    }
    result[at] = term * harmonic > LOST * slope ? Double.NaN : sum;
    result[at + Node.LANES] = -slope;
  }

  /** -S = 1 / (z + 1 - a - 1*(1 - a)/(z + 3 - a - 2*(2 - a)/...)), by Wallis's recurrence. */
  private static void continuedFraction(
      double a, double z, double factor, double[] result, int at) {
    double b = z + (1 - a);
    // Numerators and denominators are kept divided by the latest denominator.
    double top = 1 / b;
    double lastTop = 0;
    double lastBottom = top;
    double topSlope = 0;
    double lastTopSlope = 0;
    double bottomSlope = -top;
    double lastBottomSlope = 0;
    // step/lastBottom bounds the last change in P, and in its slope where a is whole.
    double step = factor * (top * top);
    for (double n = 1; step > TOLERANCE * Math.abs(lastBottom) && n < MOST_TERMS; ) {
      double bottom = 1;
      for (int i = 0; i < TERMS_AT_ONCE; i++, n++) {
        double c = n * (a - n);
        b += 2;
        double nextTop = Math.fma(b, top, lastTop * c);
        double nextBottom = Math.fma(b, bottom, lastBottom * c);
        double nextTopSlope =
            Math.fma(b, topSlope, Math.fma(lastTopSlope, c, Math.fma(lastTop, n, -top)));
        double nextBottomSlope =
            Math.fma(
                b, bottomSlope, Math.fma(lastBottomSlope, c, Math.fma(lastBottom, n, -bottom)));
        lastTop = top;
        lastBottom = bottom;
        lastTopSlope = topSlope;
        lastBottomSlope = bottomSlope;
        top = nextTop;
        bottom = nextBottom;
        topSlope = nextTopSlope;
        bottomSlope = nextBottomSlope;
        step *= Math.abs(c) + n;
      }
      double scale = 1 / bottom;
      top *= scale;
      topSlope *= scale;
      bottomSlope *= scale;
      lastTop *= scale;
      lastBottom *= scale;
      lastTopSlope *= scale;
      lastBottomSlope *= scale;
      step *= scale * scale;
    }
    result[at] = -top;
    result[at + Node.LANES] = top * bottomSlope - topSlope;
  }
}
