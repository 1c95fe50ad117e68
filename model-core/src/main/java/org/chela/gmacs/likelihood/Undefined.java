package org.chela.gmacs.likelihood;

import org.chela.autodiff.Scalar;

/** Marks the points at which a term has no meaning. The optimiser and the sampler avoid them. */
final class Undefined {
  private Undefined() {}

  /** A term to add to a cost: NaN where {@code value} exceeds {@code limit}, and 0 elsewhere. */
  static Scalar above(Scalar value, double limit) {
    return value.minus(limit).ifPositive(Scalar.of(Double.NaN), Scalar.ZERO);
  }
}
