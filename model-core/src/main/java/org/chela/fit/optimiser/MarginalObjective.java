package org.chela.fit.optimiser;

import java.util.Optional;
import org.chela.laplace.ConditionalMode;
import org.chela.laplace.Integrand;
import org.chela.laplace.LaplaceIntegral;
import org.chela.model.DifferentiableFunction;

/** The Laplace approximation as a function of the fixed effects alone, for one thread. */
public final class MarginalObjective implements DifferentiableFunction {
  private final Integrand integrand;
  private final LaplaceIntegral integral;
  private final boolean follows;

  /** Where each search for the random effects starts. */
  private ConditionalMode known;

  /** A function that starts each search for the random effects from the lowest mode so far. */
  public MarginalObjective(Integrand integrand, ConditionalMode first) {
    this(integrand, first, true);
  }

  private MarginalObjective(Integrand integrand, ConditionalMode known, boolean follows) {
    this.integrand = integrand;
    this.integral = integrand.newIntegral();
    this.known = known;
    this.follows = follows;
  }

  /** A copy whose searches all start here, so its bits do not depend on the order of its calls. */
  public MarginalObjective frozen() {
    return new MarginalObjective(integrand, known, false);
  }

  /** The random effects at these fixed effects, if they have a mode. */
  public Optional<ConditionalMode> modeAt(double[] position) {
    return integral.modeNear(known, position);
  }

  @Override
  public int dimension() {
    return integrand.fixed().length;
  }

  @Override
  public double evaluate(double[] position, double[] gradient) {
    Optional<ConditionalMode> mode = modeAt(position);
    if (mode.isEmpty()) {
      return Double.NaN;
    }
    System.arraycopy(integral.gradient(mode.get()), 0, gradient, 0, gradient.length);
    if (!Double.isFinite(Vectors.dot(gradient, gradient))) {
      return Double.NaN;
    }
    if (follows && mode.get().marginal() < known.marginal()) {
      known = mode.get();
    }
    return mode.get().marginal();
  }
}
