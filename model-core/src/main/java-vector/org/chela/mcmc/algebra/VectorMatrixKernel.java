package org.chela.mcmc.algebra;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The matrix kernel on the Vector API. Its blocks are four registers wide. */
final class VectorMatrixKernel implements MatrixKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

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
}
