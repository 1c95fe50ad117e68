package org.chela.autodiff;

import java.util.Arrays;

/** One loop for each operation, one value at a time, over the memory {@code m}. */
final class ScalarKernels implements Kernels {
  static final Kernels INSTANCE = new ScalarKernels();

  private ScalarKernels() {}

  @Override
  public boolean takesBlocks(Operation operation) {
    return false;
  }

  @Override
  public void execute(Operation operation, int[] code, int from, int to, double[] m) {
    switch (operation) {
      case ADD -> add(code, from, to, m);
      case SUBTRACT -> subtract(code, from, to, m);
      case MULTIPLY -> multiply(code, from, to, m);
      case DIVIDE -> divide(code, from, to, m);
      case MULTIPLY_ADD -> multiplyAdd(code, from, to, m);
      case EXP -> exp(code, from, to, m);
      case LOG -> log(code, from, to, m);
      case SQRT -> sqrt(code, from, to, m);
      case SELECT -> select(code, from, to, m);
      case MEAN_DECAY -> meanDecay(code, from, to, m);
      case TOTAL -> total(code, from, to, m);
      case BROADCAST -> broadcast(code, from, to, m);
      case PACK -> pack(code, from, to, m);
      case INCOMPLETE_GAMMA -> incompleteGamma(code, from, to, m);
      case SUM_OF_PRODUCTS, SUM_OF_MULTIPLES -> sumOfProducts(code, from, to, m);
      case PRODUCT -> product(code, from, to, m);
      default -> throw new IllegalArgumentException(operation + " is not an instruction");
    }
  }

  private static void add(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      m[code[i]] = m[code[i + 1]] + m[code[i + 2]];
    }
  }

  private static void subtract(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      m[code[i]] = m[code[i + 1]] - m[code[i + 2]];
    }
  }

  private static void multiply(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      m[code[i]] = m[code[i + 1]] * m[code[i + 2]];
    }
  }

  private static void divide(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      m[code[i]] = m[code[i + 1]] / m[code[i + 2]];
    }
  }

  private static void multiplyAdd(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 4) {
      m[code[i]] = Math.fma(m[code[i + 1]], m[code[i + 2]], m[code[i + 3]]);
    }
  }

  private static void exp(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 2) {
      m[code[i]] = LaneArithmetic.exp(m[code[i + 1]]);
    }
  }

  private static void log(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 2) {
      m[code[i]] = LaneArithmetic.log(m[code[i + 1]]);
    }
  }

  private static void sqrt(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 2) {
      m[code[i]] = Math.sqrt(m[code[i + 1]]);
    }
  }

  private static void select(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 4) {
      m[code[i]] = m[code[i + 1]] > 0 ? m[code[i + 2]] : m[code[i + 3]];
    }
  }

  private static void meanDecay(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 3) {
      m[code[i]] = LaneArithmetic.meanDecay(m[code[i + 1]], m[code[i + 2]]);
    }
  }

  private static void total(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 2) {
      m[code[i]] = LaneArithmetic.total(m, code[i + 1]);
    }
  }

  private static void broadcast(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 2) {
      Arrays.fill(m, code[i], code[i] + Node.LANES, m[code[i + 1]]);
    }
  }

  private static void pack(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 1 + Node.LANES) {
      int result = code[i];
      for (int lane = 0; lane < Node.LANES; lane++) {
        m[result + lane] = m[code[i + 1 + lane]];
      }
    }
  }

  private static void incompleteGamma(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; i += 4) {
      IncompleteGamma.evaluate(m[code[i + 1]], m[code[i + 2]], m[code[i + 3]], m, code[i]);
    }
  }

  private static void product(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; ) {
      int result = code[i];
      int end = i + 2 + code[i + 1];
      double product = m[code[i + 2]];
      for (i += 3; i != end; i++) {
        product *= m[code[i]];
      }
      m[result] = product;
    }
  }

  private static void sumOfProducts(int[] code, int from, int to, double[] m) {
    for (int i = from; i < to; ) {
      int result = code[i];
      int end = i + 2 + code[i + 1];
      double sum = m[code[i + 2]] * m[code[i + 3]];
      for (i += 4; i != end; i += 2) {
        sum = Math.fma(m[code[i]], m[code[i + 1]], sum);
      }
      m[result] = sum;
    }
  }
}
