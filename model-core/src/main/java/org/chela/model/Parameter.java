package org.chela.model;

/**
 * One scalar parameter, on the scale on which it is estimated.
 *
 * @param name unique and readable, such as {@code rec_dev[1975]}
 * @param start the starting value, which a fixed parameter keeps
 * @param lower the lower bound; finite if the parameter is estimated
 * @param upper the upper bound; finite if the parameter is estimated
 * @param phase the first phase that estimates it; zero or less for a fixed parameter
 */
public record Parameter(String name, double start, double lower, double upper, int phase) {

  /** Whether any phase estimates it. */
  public boolean isEstimated() {
    return phase > 0;
  }

  /** Whether this phase estimates it. */
  public boolean isActive(int currentPhase) {
    return phase > 0 && phase <= currentPhase;
  }

  /** The same parameter with another starting value. */
  public Parameter withStart(double value) {
    return new Parameter(name, value, lower, upper, phase);
  }

  /** The same parameter with another first phase; zero or less fixes it. */
  public Parameter withPhase(int firstPhase) {
    return new Parameter(name, start, lower, upper, firstPhase);
  }
}
