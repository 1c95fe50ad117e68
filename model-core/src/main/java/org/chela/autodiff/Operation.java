package org.chela.autodiff;

/** What a node computes. Those from {@link #ADD} on act lane by lane, on scalars or blocks. */
enum Operation {
  CONSTANT,
  INPUT,
  /** One lane of a block, or the second block of a result; it shares that node's storage. */
  LANE,
  /** A block with one scalar in every lane. */
  BROADCAST,
  /** A block from eight scalars. */
  PACK,
  /** The sum of a block's lanes. */
  TOTAL,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  /** a*b + c, rounded once. */
  MULTIPLY_ADD,
  /** a1*b1 + a2*b2 + ..., accumulated from the left. */
  SUM_OF_PRODUCTS,
  /** The same with a scalar for each a and a block for each b: a vector times a matrix. */
  SUM_OF_MULTIPLES,
  /** a1*a2*a3*..., from the left. */
  PRODUCT,
  EXP,
  LOG,
  SQRT,
  /** a &gt; 0 ? b : c. */
  SELECT,
  /** (1 - exp(-z))/z, from z and exp(-z). */
  MEAN_DECAY,
  /** The two blocks of {@link IncompleteGamma}, from a scalar shape and blocks of z and D. */
  INCOMPLETE_GAMMA;

  /** Whether an instruction says how many operands it has. */
  boolean isVariadic() {
    return this == SUM_OF_PRODUCTS || this == SUM_OF_MULTIPLES || this == PRODUCT;
  }

  boolean isLaneWise() {
    return compareTo(ADD) >= 0;
  }
}
