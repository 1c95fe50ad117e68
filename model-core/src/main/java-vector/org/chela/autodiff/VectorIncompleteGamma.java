package org.chela.autodiff;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.chela.autodiff.IncompleteGamma.LOST;
import static org.chela.autodiff.IncompleteGamma.MOST_TERMS;
import static org.chela.autodiff.IncompleteGamma.TERMS_AT_ONCE;
import static org.chela.autodiff.IncompleteGamma.TOLERANCE;
import static org.chela.autodiff.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link IncompleteGamma} on the Vector API, with the same bits. */
final class VectorIncompleteGamma {
  private VectorIncompleteGamma() {}

  static void execute(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 4) {
      for (int lane = 0; lane < Node.LANES; lane += SPECIES.length()) {
        double a = m[code[i + 1]];
        continuedFraction(a, code[i + 2] + lane, code[i + 3] + lane, m, code[i] + lane);
        series(a, code[i + 2] + lane, m, code[i] + lane);
      }
    }
  }

  /** Overwrites the lanes that are the series's. One that has converged no longer changes. */
  private static void series(double a, int zAt, double[] m, int at) {
    DoubleVector given = DoubleVector.fromArray(SPECIES, m, zAt);
    DoubleVector z = DoubleVector.broadcast(SPECIES, 0.0).blend(given, given.compare(LT, a + 1));
    double harmonic = 1 / a;
    DoubleVector term = DoubleVector.broadcast(SPECIES, harmonic);
    DoubleVector sum = term;
    DoubleVector slope = term.mul(harmonic);
    for (double n = 1;
        term.mul(harmonic).compare(GT, slope.mul(LOST)).anyTrue() && n < MOST_TERMS;
        n++) {
      double reciprocal = 1 / (a + n);
      harmonic += reciprocal;
      term = term.mul(z.mul(reciprocal));
      sum = sum.add(term);
      slope = term.fma(DoubleVector.broadcast(SPECIES, harmonic), slope);
    }
    VectorMask<Double> own = given.compare(LT, a + 1);
    DoubleVector.fromArray(SPECIES, m, at)
        .blend(sum.blend(Double.NaN, term.mul(harmonic).compare(GT, slope.mul(LOST))), own)
        .intoArray(m, at);
    DoubleVector.fromArray(SPECIES, m, at + Node.LANES)
        .blend(slope.mul(-1.0), own)
        .intoArray(m, at + Node.LANES);
  }

  /** A lane's results are kept from the round in which it converges. */
  private static void continuedFraction(double a, int zAt, int factorAt, double[] m, int at) {
    DoubleVector z = DoubleVector.fromArray(SPECIES, m, zAt);
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0.0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector b = z.add(1 - a);
    DoubleVector top = one.div(b);
    DoubleVector lastTop = zero;
    DoubleVector lastBottom = top;
    DoubleVector topSlope = zero;
    DoubleVector lastTopSlope = zero;
    DoubleVector bottomSlope = top.mul(-1.0);
    DoubleVector lastBottomSlope = zero;
    DoubleVector step =
        DoubleVector.fromArray(SPECIES, m, factorAt)
            .mul(top.mul(top))
            .blend(zero, z.compare(LT, a + 1));
    DoubleVector fraction = top;
    DoubleVector slope = top.mul(bottomSlope);
    for (double n = 1;
        step.compare(GT, lastBottom.abs().mul(TOLERANCE)).anyTrue() && n < MOST_TERMS; ) {
      step = zero.blend(step, step.compare(GT, lastBottom.abs().mul(TOLERANCE)));
      DoubleVector bottom = one;
      for (int i = 0; i < TERMS_AT_ONCE; i++, n++) {
        DoubleVector count = DoubleVector.broadcast(SPECIES, n);
        DoubleVector c = DoubleVector.broadcast(SPECIES, n * (a - n));
        b = b.add(2.0);
        DoubleVector nextTop = b.fma(top, lastTop.mul(c));
        DoubleVector nextBottom = b.fma(bottom, lastBottom.mul(c));
        DoubleVector nextTopSlope =
            b.fma(topSlope, lastTopSlope.fma(c, lastTop.fma(count, top.neg())));
        DoubleVector nextBottomSlope =
            b.fma(bottomSlope, lastBottomSlope.fma(c, lastBottom.fma(count, bottom.neg())));
        lastTop = top;
        lastBottom = bottom;
        lastTopSlope = topSlope;
        lastBottomSlope = bottomSlope;
        top = nextTop;
        bottom = nextBottom;
        topSlope = nextTopSlope;
        bottomSlope = nextBottomSlope;
        step = step.mul(c.abs().add(count));
      }
      VectorMask<Double> open = step.compare(GT, zero);
      DoubleVector scale = one.div(bottom);
      top = top.mul(scale);
      topSlope = topSlope.mul(scale);
      bottomSlope = bottomSlope.mul(scale);
      lastTop = lastTop.mul(scale);
      lastBottom = lastBottom.mul(scale);
      lastTopSlope = lastTopSlope.mul(scale);
      lastBottomSlope = lastBottomSlope.mul(scale);
      step = step.mul(scale.mul(scale));
      fraction = fraction.blend(top, open);
      slope = slope.blend(top.mul(bottomSlope).sub(topSlope), open);
    }
    fraction.mul(-1.0).intoArray(m, at);
    slope.intoArray(m, at + Node.LANES);
  }
}
