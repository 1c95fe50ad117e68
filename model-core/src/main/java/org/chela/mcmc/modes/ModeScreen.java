package org.chela.mcmc.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.chela.input.InputException;
import org.chela.mcmc.algebra.Matrices;
import org.chela.model.DifferentiableFunction;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * Keeps the optima that may hold over 1% of the posterior, by the mass of their {@link
 * LaplaceApproximation}. The objective alone cannot tell: a broad mode may outweigh a narrow one
 * whose objective is far lower.
 */
public final class ModeScreen {
  /**
   * The least log mass that matters, relative to the heaviest mode's. It is that of 0.1%, so that
   * the approximation may fall short tenfold before a mode of 1% is lost.
   */
  private static final double MIN_LOG_SHARE = FastMath.log(0.001);

  /** How many parameters that the first optimum determines are allowed to be flat at another. */
  private static final int FREED_PARAMETERS = 10;

  /** The step of a finite difference, as a share of the parameter's range or size. */
  private static final double DIFFERENCE_STEP = 1e-6;

  /**
   * What the screen found.
   *
   * @param kept the approximations at the optima that matter, in the order given
   * @param unweighed the optima that may matter, but have no approximation
   */
  record Screened(List<LaplaceApproximation> kept, List<double[]> unweighed) {}

  private final RecordedModel model;
  private final DifferentiableFunction objective;
  private final Runnable poll;
  private final LaplaceApproximation best;
  private final double bestObjective;
  private final double bestLogWidths;
  private final List<LaplaceApproximation> examined = new ArrayList<>();

  private ModeScreen(RecordedModel model, LaplaceApproximation best, Runnable poll) {
    this.model = model;
    this.objective = model.objective();
    this.poll = poll;
    this.best = best;
    this.bestObjective = valueAt(best.optimum());
    this.bestLogWidths = logWidths(best.optimum());
    examined.add(best);
  }

  /** Those of the optima, given with the lowest first, that the sampler would not pass over. */
  public static List<double[]> notNegligible(
      RecordedModel model, List<double[]> optima, int threads, Runnable poll) {
    Screened screened = of(model, optima, threads, poll);
    List<double[]> matter = new ArrayList<>(screened.unweighed());
    screened.kept().forEach(each -> matter.add(each.optimum()));
    return optima.stream()
        .filter(point -> matter.stream().anyMatch(each -> Arrays.equals(each, point)))
        .toList();
  }

  /**
   * Screens the optima. The first is the reference, and the one with the lowest objective serves
   * best.
   */
  static Screened of(RecordedModel model, List<double[]> optima, int threads, Runnable poll) {
    LaplaceApproximation best =
        LaplaceApproximation.at(model, optima.get(0), threads, poll)
            .orElseThrow(
                () ->
                    new InputException(
                        "cannot sample: the objective is not a number at the estimate"));
    if (optima.size() == 1) {
      return new Screened(List.of(best), List.of());
    }
    ModeScreen screen = new ModeScreen(model, best, poll);
    List<double[]> unweighed = new ArrayList<>();
    for (double[] optimum : optima.subList(1, optima.size())) {
      if (screen.mayMatter(optimum) && !screen.repeatsAnother(optimum)) {
        Optional<LaplaceApproximation> found =
            LaplaceApproximation.at(model, optimum, threads, poll);
        found.ifPresentOrElse(screen.examined::add, () -> unweighed.add(optimum));
      }
    }
    double least = screen.minLogMass();
    return new Screened(
        screen.examined.stream().filter(each -> each.logMass() >= least).toList(), unweighed);
  }

  private double minLogMass() {
    return examined.stream().mapToDouble(LaplaceApproximation::logMass).max().orElseThrow()
        + MIN_LOG_SHARE;
  }

  /**
   * A cheap and generous test that saves the Hessian of a negligible optimum. The optimum is
   * assumed to have the first one's volume, enlarged in two ways: by letting {@link
   * #FREED_PARAMETERS} spread over their ranges, and by any net widening along the parameters' own
   * axes. The second covers a larger variance parameter, which widens many deviations at once.
   */
  private boolean mayMatter(double[] optimum) {
    double excess = valueAt(optimum) - bestObjective;
    double shortfall =
        minLogMass() - (best.logMass() - excess + best.gainFromFreeing(FREED_PARAMETERS));
    return Double.isFinite(excess)
        && (shortfall <= 0 || shortfall <= logWidths(optimum) - bestLogWidths);
  }

  /** Whether it lies within one standard deviation of an examined optimum, in every direction. */
  private boolean repeatsAnother(double[] optimum) {
    for (LaplaceApproximation known : examined) {
      double[] gap = known.transform().position(model, optimum);
      Matrices.addScaled(gap, -1, known.transform().position(model, known.optimum()));
      if (Matrices.dot(gap, gap) < 1) {
        return true;
      }
    }
    return false;
  }

  /**
   * The sum of each parameter's log width with the others held fixed. A width is the smallest of
   * the range, sqrt(2 pi / curvature), and 1 / slope. The last applies to a parameter on a bound.
   */
  private double logWidths(double[] optimum) {
    List<Parameter> parameters = model.estimated();
    double[] point = optimum.clone();
    double[] gradient = new double[point.length];
    double[] beside = new double[point.length];
    objective.evaluate(point, gradient);
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      poll.run();
      double range = parameters.get(i).upper() - parameters.get(i).lower();
      double step = DIFFERENCE_STEP * Math.min(range, Math.max(1, Math.abs(optimum[i])));
      point[i] += optimum[i] + step < parameters.get(i).upper() ? step : -step;
      objective.evaluate(point, beside);
      point[i] = optimum[i];
      double curvature = Math.abs(beside[i] - gradient[i]) / step;
      double width = Math.min(Math.sqrt(2 * Math.PI / curvature), 1 / Math.abs(gradient[i]));
      sum += FastMath.log(width < range ? width : range);
    }
    return sum;
  }

  private double valueAt(double[] point) {
    return objective.evaluate(point, new double[point.length]);
  }
}
