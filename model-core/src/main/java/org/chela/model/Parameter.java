package org.chela.model;

/**
 * One scalar parameter, on the scale on which it is estimated.
 *
 * @param name unique and readable, such as {@code rec_dev[1975]}
 * @param start the starting value, which a fixed parameter keeps
 * @param lower the lower bound; finite if the parameter is estimated
 * @param upper the upper bound; finite if the parameter is estimated
 * @param phase the first phase that estimates it; zero or less for a fixed parameter
 * @param random whether a fit integrates it out, which it never does to a fixed parameter
 */
public record Parameter(
    String name, double start, double lower, double upper, int phase, boolean random) {

  /** Takes a fixed parameter to be no random effect. */
  public Parameter {
    random = random && phase > 0;
  }

  /** A parameter that is no random effect. */
  public Parameter(String name, double start, double lower, double upper, int phase) {
    this(name, start, lower, upper, phase, false);
  }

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
    return new Parameter(name, value, lower, upper, phase, random);
  }

  /** The same parameter with another first phase; zero or less fixes it. */
  public Parameter withPhase(int firstPhase) {
    return new Parameter(name, start, lower, upper, firstPhase, random);
  }

  /** The same parameter as a random effect, or as none. */
  public Parameter withRandom(boolean isRandom) {
    return new Parameter(name, start, lower, upper, phase, isRandom);
  }
}
