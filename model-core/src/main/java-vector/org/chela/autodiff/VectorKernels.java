package org.chela.autodiff;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The block operations on the Vector API, bit for bit as {@link LaneArithmetic} defines them. No
 * vector is passed between methods: one that is not inlined would allocate.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Node.LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  private static final int WIDTH = SPECIES.length();

  /**
   * Where a block takes several registers, two sums advance together and hide each other's wait.
   */
  private static final boolean IN_PAIRS = WIDTH < Node.LANES;

  @Override
  public boolean takesBlocks(Operation operation) {
    return operation.isLaneWise() || operation == Operation.BROADCAST;
  }

  @Override
  public void execute(Operation operation, int[] code, int from, int to, double[] m) {
    switch (operation) {
      case ADD -> add(code, from, to, m);
      case SUBTRACT -> subtract(code, from, to, m);
      case MULTIPLY -> multiply(code, from, to, m);
      case DIVIDE -> divide(code, from, to, m);
      case MULTIPLY_ADD -> multiplyAdd(code, from, to, m);
      case SQRT -> sqrt(code, from, to, m);
      case SELECT -> select(code, from, to, m);
      case BROADCAST -> broadcast(code, from, to, m);
      case EXP -> exp(code, from, to, m);
      case LOG -> log(code, from, to, m);
      case MEAN_DECAY -> meanDecay(code, from, to, m);
      case SUM_OF_PRODUCTS -> sumOfProducts(code, from, to, m);
      case SUM_OF_MULTIPLES -> sumOfMultiples(code, from, to, m);
      case INCOMPLETE_GAMMA -> VectorIncompleteGamma.execute(code, from, to, m);
      case PRODUCT -> product(code, from, to, m);
      default -> throw new IllegalArgumentException(operation + " has no vector kernel");
    }
  }

  private static void add(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane)
            .add(DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void subtract(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane)
            .sub(DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void multiply(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane)
            .mul(DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void divide(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane)
            .div(DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void multiplyAdd(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 4) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane)
            .fma(
                DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane),
                DoubleVector.fromArray(SPECIES, m, code[i + 3] + lane))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void sqrt(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 2) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane).sqrt().intoArray(m, code[i] + lane);
      }
    }
  }

  private static void select(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 4) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.fromArray(SPECIES, m, code[i + 3] + lane)
            .blend(
                DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane),
                DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane).compare(GT, 0.0))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void broadcast(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 2) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector.broadcast(SPECIES, m[code[i + 1]]).intoArray(m, code[i] + lane);
      }
    }
  }

  private static void exp(int[] code, int from, int to, double[] m) {
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector infinity = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
    DoubleVector log2E = DoubleVector.broadcast(SPECIES, LaneArithmetic.LOG2_E);
    DoubleVector rounder = DoubleVector.broadcast(SPECIES, LaneArithmetic.ROUNDER);
    DoubleVector expUnderflow = DoubleVector.broadcast(SPECIES, LaneArithmetic.EXP_UNDERFLOW);
    DoubleVector expOverflow = DoubleVector.broadcast(SPECIES, LaneArithmetic.EXP_OVERFLOW);
    DoubleVector minusLn2High = DoubleVector.broadcast(SPECIES, -LaneArithmetic.LN2_HIGH);
    DoubleVector minusLn2Low = DoubleVector.broadcast(SPECIES, -LaneArithmetic.LN2_LOW);
    DoubleVector e2 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E2);
    DoubleVector e3 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E3);
    DoubleVector e4 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E4);
    DoubleVector e5 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E5);
    DoubleVector e6 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E6);
    DoubleVector e7 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E7);
    DoubleVector e8 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E8);
    DoubleVector e9 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E9);
    DoubleVector e10 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E10);
    DoubleVector e11 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E11);
    DoubleVector e12 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E12);
    LongVector oneBits = LongVector.broadcast(LONGS, LaneArithmetic.ONE_BITS);
    for (int i = from; i < to; i += 2) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane);
        DoubleVector shifted = x.fma(log2E, rounder);
        DoubleVector k = shifted.sub(rounder);
        DoubleVector r = k.fma(minusLn2Low, k.fma(minusLn2High, x));
        DoubleVector p = r.fma(e12, e11).fma(r, e10).fma(r, e9).fma(r, e8);
        p = p.fma(r, e7).fma(r, e6).fma(r, e5).fma(r, e4);
        p = p.fma(r, e3).fma(r, e2).fma(r, one).fma(r, one);
        LongVector power = shifted.reinterpretAsLongs().lanewise(LSHL, 52).add(oneBits);
        p.mul(power.reinterpretAsDoubles())
            .blend(zero, x.compare(LT, expUnderflow))
            .blend(infinity, x.compare(GT, expOverflow))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void log(int[] code, int from, int to, double[] m) {
    DoubleVector zero = DoubleVector.broadcast(SPECIES, 0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector infinity = DoubleVector.broadcast(SPECIES, Double.POSITIVE_INFINITY);
    DoubleVector minusInfinity = DoubleVector.broadcast(SPECIES, Double.NEGATIVE_INFINITY);
    DoubleVector nan = DoubleVector.broadcast(SPECIES, Double.NaN);
    DoubleVector minNormal = DoubleVector.broadcast(SPECIES, Double.MIN_NORMAL);
    DoubleVector ln2High = DoubleVector.broadcast(SPECIES, LaneArithmetic.LN2_HIGH);
    DoubleVector ln2Low = DoubleVector.broadcast(SPECIES, LaneArithmetic.LN2_LOW);
    DoubleVector exponentBias = DoubleVector.broadcast(SPECIES, LaneArithmetic.EXPONENT_BIAS);
    DoubleVector l1 = DoubleVector.broadcast(SPECIES, 2.0 / 1);
    DoubleVector l3 = DoubleVector.broadcast(SPECIES, 2.0 / 3);
    DoubleVector l5 = DoubleVector.broadcast(SPECIES, 2.0 / 5);
    DoubleVector l7 = DoubleVector.broadcast(SPECIES, 2.0 / 7);
    DoubleVector l9 = DoubleVector.broadcast(SPECIES, 2.0 / 9);
    DoubleVector l11 = DoubleVector.broadcast(SPECIES, 2.0 / 11);
    DoubleVector l13 = DoubleVector.broadcast(SPECIES, 2.0 / 13);
    DoubleVector l15 = DoubleVector.broadcast(SPECIES, 2.0 / 15);
    DoubleVector l17 = DoubleVector.broadcast(SPECIES, 2.0 / 17);
    DoubleVector l19 = DoubleVector.broadcast(SPECIES, 2.0 / 19);
    LongVector oneBits = LongVector.broadcast(LONGS, LaneArithmetic.ONE_BITS);
    LongVector two52Bits = LongVector.broadcast(LONGS, LaneArithmetic.TWO_52_BITS);
    LongVector mantissaShift =
        LongVector.broadcast(LONGS, LaneArithmetic.ONE_BITS - LaneArithmetic.ROOT_HALF_BITS);
    for (int i = from; i < to; i += 2) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane);
        LongVector bits = x.reinterpretAsLongs();
        LongVector exponent = bits.add(mantissaShift).lanewise(LSHR, 52);
        DoubleVector mantissa =
            bits.sub(exponent.lanewise(LSHL, 52)).add(oneBits).reinterpretAsDoubles();
        DoubleVector k = exponent.or(two52Bits).reinterpretAsDoubles().sub(exponentBias);
        DoubleVector s = mantissa.sub(one).div(mantissa.add(one));
        DoubleVector z = s.mul(s);
        DoubleVector p = z.fma(l19, l17).fma(z, l15).fma(z, l13);
        p = p.fma(z, l11).fma(z, l9).fma(z, l7);
        p = p.fma(z, l5).fma(z, l3).fma(z, l1);
        x.blend(k.fma(ln2High, k.fma(ln2Low, p.mul(s))), x.compare(LT, infinity))
            .blend(minusInfinity, x.compare(LT, minNormal))
            .blend(nan, x.compare(LT, zero))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void meanDecay(int[] code, int from, int to, double[] m) {
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector smallRate = DoubleVector.broadcast(SPECIES, LaneArithmetic.SMALL_RATE);
    DoubleVector e2 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E2);
    DoubleVector e3 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E3);
    DoubleVector e4 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E4);
    DoubleVector e5 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E5);
    DoubleVector e6 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E6);
    DoubleVector e7 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E7);
    DoubleVector e8 = DoubleVector.broadcast(SPECIES, LaneArithmetic.E8);
    for (int i = from; i < to; i += 3) {
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector z = DoubleVector.fromArray(SPECIES, m, code[i + 1] + lane);
        DoubleVector w = z.neg();
        DoubleVector p = w.fma(e8, e7).fma(w, e6).fma(w, e5);
        p = p.fma(w, e4).fma(w, e3).fma(w, e2).fma(w, one);
        one.sub(DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane))
            .div(z)
            .blend(p, z.abs().compare(LT, smallRate))
            .intoArray(m, code[i] + lane);
      }
    }
  }

  private static void product(int[] code, int from, int to, double[] m) {
    for (int i = from; i != to; i += 2 + code[i + 1]) {
      int end = i + 2 + code[i + 1];
      for (int lane = 0; lane < Node.LANES; lane += WIDTH) {
        DoubleVector product = DoubleVector.fromArray(SPECIES, m, code[i + 2] + lane);
        for (int factor = i + 3; factor != end; factor++) {
          product = product.mul(DoubleVector.fromArray(SPECIES, m, code[factor] + lane));
        }
        product.intoArray(m, code[i] + lane);
      }
    }
  }

  private static void sumOfMultiples(int[] code, int from, int to, double[] m) {
    for (int i = from; i != to; i += 2 + code[i + 1]) {
      int end = i + 2 + code[i + 1];
      for (int lane = 0; lane < Node.LANES; lane += 2 * WIDTH) {
        DoubleVector a = DoubleVector.broadcast(SPECIES, m[code[i + 2]]);
        int b = code[i + 3] + lane;
        DoubleVector low = a.mul(DoubleVector.fromArray(SPECIES, m, b));
        DoubleVector high = IN_PAIRS ? a.mul(DoubleVector.fromArray(SPECIES, m, b + WIDTH)) : a;
        for (int term = i + 4; term != end; term += 2) {
          a = DoubleVector.broadcast(SPECIES, m[code[term]]);
          b = code[term + 1] + lane;
          low = a.fma(DoubleVector.fromArray(SPECIES, m, b), low);
          if (IN_PAIRS) {
            high = a.fma(DoubleVector.fromArray(SPECIES, m, b + WIDTH), high);
          }
        }
        low.intoArray(m, code[i] + lane);
        if (IN_PAIRS) {
          high.intoArray(m, code[i] + lane + WIDTH);
        }
      }
    }
  }

  private static void sumOfProducts(int[] code, int from, int to, double[] m) {
    for (int i = from; i != to; i += 2 + code[i + 1]) {
      int end = i + 2 + code[i + 1];
      for (int lane = 0; lane < Node.LANES; lane += 2 * WIDTH) {
        int a = code[i + 2] + lane;
        int b = code[i + 3] + lane;
        DoubleVector low =
            DoubleVector.fromArray(SPECIES, m, a).mul(DoubleVector.fromArray(SPECIES, m, b));
        DoubleVector high = low;
        if (IN_PAIRS) {
          high =
              DoubleVector.fromArray(SPECIES, m, a + WIDTH)
                  .mul(DoubleVector.fromArray(SPECIES, m, b + WIDTH));
        }
        for (int term = i + 4; term != end; term += 2) {
          a = code[term] + lane;
          b = code[term + 1] + lane;
          low =
              DoubleVector.fromArray(SPECIES, m, a).fma(DoubleVector.fromArray(SPECIES, m, b), low);
          if (IN_PAIRS) {
            high =
                DoubleVector.fromArray(SPECIES, m, a + WIDTH)
                    .fma(DoubleVector.fromArray(SPECIES, m, b + WIDTH), high);
          }
        }
        low.intoArray(m, code[i] + lane);
        if (IN_PAIRS) {
          high.intoArray(m, code[i] + lane + WIDTH);
        }
      }
    }
  }
}
