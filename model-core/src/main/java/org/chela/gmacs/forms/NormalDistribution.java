package org.chela.gmacs.forms;

import org.chela.autodiff.Vector;

/**
 * The standard normal distribution function by formula 26.2.17 of Abramowitz and Stegun, as ADMB
 * has it. The exact function would move an objective by about 1e-4.
 */
final class NormalDistribution {
  private static final double[] COEFFICIENTS = {
    1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.319381530, 0
  };

  private NormalDistribution() {}

  static Vector cumulative(Vector z) {
    Vector u = z.abs().times(0.2316419).plus(1).reciprocal();
    Vector polynomial = z.filled(0);
    for (double coefficient : COEFFICIENTS) {
      polynomial = polynomial.timesPlus(u, z.filled(coefficient));
    }
    Vector tail = z.squared().times(-0.5).exp().times(0.3989422804).times(polynomial);
    return z.negated().ifPositive(tail, tail.complement());
  }
}
