package org.chela.model;

/** A function with its exact gradient. An instance belongs to one thread. */
public interface DifferentiableFunction {

  /** The length of a position, and of a gradient. */
  int dimension();

  /**
   * Writes the gradient into the caller's buffer and returns the value, without allocating. Where
   * the function is undefined the value is not finite.
   */
  double evaluate(double[] position, double[] gradient);
}
