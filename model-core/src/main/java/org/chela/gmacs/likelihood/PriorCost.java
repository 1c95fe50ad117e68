package org.chela.gmacs.likelihood;

import org.chela.autodiff.Expression;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Prior.Family;

/**
 * The negative log density of a prior. GMACS charges nothing outside the support of a lognormal,
 * beta or gamma prior, which makes the least credible values the cheapest. Here they are undefined,
 * unless the parameter starts there: then GMACS never applies the prior, and neither does Chela.
 */
public final class PriorCost {
  /** A parameter on its bound may miss the edge of the support by this much rounding. */
  private static final double EDGE = 1e-12;

  private PriorCost() {}

  /** The cost at the {@code stored} value of a parameter whose control-file start is given. */
  public static <T extends Expression<T>> T of(Prior prior, T stored, double start) {
    T none = stored.filled(0);
    T t = argument(prior, stored);
    double first = prior.first();
    double second = prior.second();
    double range = prior.upper() - prior.lower();
    boolean shaped = first > 0 && second > 0;
    return switch (prior.family()) {
      case UNIFORM -> range > 0 ? t.filled(range).log() : none;
      case NONE -> none;
      case NORMAL -> Normal.each(t.minus(first), second);
      case LOGNORMAL ->
          shaped ? supported(prior, t, start, lognormal(safeLog(t), first, second)) : none;
      case BETA -> shaped ? supported(prior, t, start, beta(share(prior, t), first, second)) : none;
      case GAMMA -> shaped ? supported(prior, t, start, gamma(t, first, second)) : none;
    };
  }

  private static <T extends Expression<T>> T argument(Prior prior, T stored) {
    return switch (prior.argument()) {
      case STORED -> stored;
      case EXPONENTIAL -> stored.exp();
      case LOGISTIC -> stored.logistic();
      case ZERO -> stored.filled(0);
    };
  }

  /** {@code cost} inside the support. A shape of 1 leaves the density positive on its edge, too. */
  private static <T extends Expression<T>> T supported(Prior prior, T t, double start, T cost) {
    if (!(depth(prior, argument(prior, Scalar.of(start)), false).value() > 0)) {
      return depth(prior, t, false).ifPositive(cost, t.filled(0));
    }
    return depth(prior, t, true).ifPositive(cost, t.filled(Double.NaN));
  }

  /**
   * Positive inside the support; {@code withEdges} adds the edges at which the density is finite.
   */
  private static <T extends Expression<T>> T depth(Prior prior, T t, boolean withEdges) {
    boolean lowerEdge = withEdges && prior.first() == 1 && prior.family() != Family.LOGNORMAL;
    boolean upperEdge = withEdges && prior.second() == 1;
    if (prior.family() != Family.BETA) {
      return t.plus(lowerEdge ? EDGE : 0);
    }
    T u = share(prior, t);
    return u.plus(lowerEdge ? EDGE : 0).times(u.complement().plus(upperEdge ? EDGE : 0));
  }

  /** The beta's variable, u = (t - lower)/(upper - lower). */
  private static <T extends Expression<T>> T share(Prior prior, T t) {
    return t.minus(prior.lower()).dividedBy(prior.upper() - prior.lower());
  }

  private static <T extends Expression<T>> T lognormal(T log, double median, double sd) {
    return Normal.each(log.minus(StrictMath.log(median)), sd).plus(log);
  }

  private static <T extends Expression<T>> T beta(T u, double a, double b) {
    T cost = safeLog(u).times(1 - a).plus(safeLog(u.complement()).times(1 - b));
    return cost.plus(logGamma(a) + logGamma(b) - logGamma(a + b));
  }

  private static <T extends Expression<T>> T gamma(T t, double shape, double rate) {
    return safeLog(t)
        .times(1 - shape)
        .plus(t.times(rate))
        .plus(logGamma(shape) - shape * StrictMath.log(rate));
  }

  /** Finite even in a branch that is not taken. */
  private static <T extends Expression<T>> T safeLog(T t) {
    return t.ifPositive(t, t.filled(1)).log();
  }

  private static double logGamma(double value) {
    return Scalar.of(value).logGamma().value();
  }
}
