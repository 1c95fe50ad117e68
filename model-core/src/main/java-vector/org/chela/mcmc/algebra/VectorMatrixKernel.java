package org.chela.mcmc.algebra;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The matrix kernel on the Vector API. Its blocks are four registers wide. */
final class VectorMatrixKernel implements MatrixKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  @Override
  public double dot(double[] a, double[] b, int count) {
    if (LANES < FOUR.length()) {
      return MatrixKernel.super.dot(a, b, count);
    }
    DoubleVector first = DoubleVector.zero(FOUR);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    for (int i = 0; i < count; i += PARTIAL_SUMS) {
      first = DoubleVector.fromArray(FOUR, a, i).fma(DoubleVector.fromArray(FOUR, b, i), first);
      second =
          DoubleVector.fromArray(FOUR, a, i + 4)
              .fma(DoubleVector.fromArray(FOUR, b, i + 4), second);
      third =
          DoubleVector.fromArray(FOUR, a, i + 8).fma(DoubleVector.fromArray(FOUR, b, i + 8), third);
      fourth =
          DoubleVector.fromArray(FOUR, a, i + 12)
              .fma(DoubleVector.fromArray(FOUR, b, i + 12), fourth);
    }
    DoubleVector sum = first.add(second).add(third.add(fourth));
    return 0 + sum.lane(0) + sum.lane(1) + sum.lane(2) + sum.lane(3);
  }

  @Override
  public int width() {
    return 4 * LANES;
  }

  @Override
  public void multiply(double[] row, int first, double[] block, double[] result) {
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int at = 0, k = first; at < block.length; at += 4 * LANES, k++) {
      DoubleVector x = DoubleVector.broadcast(SPECIES, row[k]);
      a = DoubleVector.fromArray(SPECIES, block, at).fma(x, a);
      b = DoubleVector.fromArray(SPECIES, block, at + LANES).fma(x, b);
      c = DoubleVector.fromArray(SPECIES, block, at + 2 * LANES).fma(x, c);
      d = DoubleVector.fromArray(SPECIES, block, at + 3 * LANES).fma(x, d);
    }
    a.intoArray(result, 0);
    b.intoArray(result, LANES);
    c.intoArray(result, 2 * LANES);
    d.intoArray(result, 3 * LANES);
  }

  /** Eight sums in flight keep both of a core's multipliers busy, where four keep one. */
  @Override
  public void multiplyTwo(
      double[] row, double[] next, int first, double[] block, double[][] results) {
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    DoubleVector nextA = a;
    DoubleVector nextB = a;
    DoubleVector nextC = a;
    DoubleVector nextD = a;
    for (int k = 0; k < block.length / (4 * LANES); k++) {
      DoubleVector x = DoubleVector.broadcast(SPECIES, row[first + k]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, next[first + k]);
      DoubleVector column = DoubleVector.fromArray(SPECIES, block, 4 * LANES * k);
      a = column.fma(x, a);
      nextA = column.fma(y, nextA);
      column = DoubleVector.fromArray(SPECIES, block, 4 * LANES * k + LANES);
      b = column.fma(x, b);
      nextB = column.fma(y, nextB);
      column = DoubleVector.fromArray(SPECIES, block, 4 * LANES * k + 2 * LANES);
      c = column.fma(x, c);
      nextC = column.fma(y, nextC);
      column = DoubleVector.fromArray(SPECIES, block, 4 * LANES * k + 3 * LANES);
      d = column.fma(x, d);
      nextD = column.fma(y, nextD);
    }
    a.intoArray(results[0], 0);
    b.intoArray(results[0], LANES);
    c.intoArray(results[0], 2 * LANES);
    d.intoArray(results[0], 3 * LANES);
    nextA.intoArray(results[1], 0);
    nextB.intoArray(results[1], LANES);
    nextC.intoArray(results[1], 2 * LANES);
    nextD.intoArray(results[1], 3 * LANES);
  }
}
