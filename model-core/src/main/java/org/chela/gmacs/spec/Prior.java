package org.chela.gmacs.spec;

/**
 * A prior as the control file gives it. No Jacobian is ever added.
 *
 * @param first the mean, median or first shape
 * @param second the standard deviation, second shape or rate
 * @param lower with {@code upper}, the support of a uniform or beta prior
 */
public record Prior(
    Family family, double first, double second, double lower, double upper, Argument argument) {

  /** Costs nothing. */
  public static final Prior NONE = new Prior(Family.UNIFORM, 0, 0, 0, 0, Argument.STORED);

  /** In the order of GMACS's codes, but for the last, whose code is -1. */
  public enum Family {
    UNIFORM,
    NORMAL,
    LOGNORMAL,
    BETA,
    GAMMA,
    NONE
  }

  /** Where the density is evaluated, given the parameter's stored value t. */
  public enum Argument {
    STORED,
    EXPONENTIAL,
    /** At 1/(1 + exp(-t)). */
    LOGISTIC,
    /** At 0, whatever t is; see {@link Quirk#EXTRA_CV_PRIOR}. */
    ZERO
  }
}
