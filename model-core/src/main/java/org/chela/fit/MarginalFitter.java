package org.chela.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.Curvature;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.MarginalObjective;
import org.chela.fit.optimiser.QuasiNewton;
import org.chela.fit.optimiser.Vectors;
import org.chela.laplace.ConditionalMode;
import org.chela.laplace.Integrand;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * Fits a model with random effects. The search is over the fixed effects alone, and a fit's point
 * holds the random effects at their mode.
 */
final class MarginalFitter {
  /** BFGS takes at most this many iterations before the first Hessian. */
  private static final int ITERATIONS = 300;

  /** The first guess at the variance of a parameter of the random effects' distribution. */
  private static final double FIRST_VARIANCE = 0.02;

  private final Fitter fitter;
  private final RecordedModel model;
  private final Box box;
  private final Integrand integrand;
  private final int[] fixed;
  private final int[] random;
  private final Set<String> variances;

  MarginalFitter(Fitter fitter, RecordedModel model, Box box) {
    this.fitter = fitter;
    this.model = model;
    this.box = box;
    this.integrand = model.integrand();
    this.fixed = integrand.fixed();
    this.random = integrand.random();
    this.variances = model.model().varianceParameters();
  }

  /**
   * A model with phases is first fitted as if its random effects were fixed ones and their variance
   * known, which costs a few hundredths as much and ends nearby.
   */
  Fit fit(double[] start) {
    double[] point = clamped(start);
    if (model.phases().length == 1) {
      return refine(point, 0);
    }
    List<Parameter> parameters = new ArrayList<>();
    int next = 0;
    for (Parameter parameter : model.model().parameters()) {
      if (parameter.isEstimated()) {
        boolean held = variances.contains(parameter.name()) || isPinned(next);
        Parameter started = parameter.withRandom(false).withStart(point[next++]);
        parameters.add(held ? started.withPhase(-1) : started);
      } else {
        parameters.add(parameter);
      }
    }
    RecordedModel penalised = new RecordedModel(model.model().withParameters(parameters));
    Fit first = fitter.fit(penalised);
    return refine(model.point(penalised.values(first.point())), first.gradients());
  }

  /** Searches from a point, after some gradients. */
  Fit refine(double[] start, int spent) {
    Optional<ConditionalMode> first = integrand.newIntegral().modeFrom(clamped(start));
    if (first.isEmpty()) {
      return withoutMode(start);
    }
    MarginalObjective objective = new MarginalObjective(integrand, first.get());
    Minimiser minimiser = minimiser(objective, first.get());
    if (!Double.isFinite(minimiser.search.value())) {
      return withoutMode(start);
    }
    quasiNewton(minimiser.search, first.get());
    return verdict(objective, minimiser, minimiser.finish(), spent);
  }

  /** Judges a point's fixed effects as they stand. */
  Fit judge(double[] point) {
    Optional<ConditionalMode> mode = integrand.newIntegral().modeFrom(point);
    if (mode.isEmpty()) {
      return withoutMode(point);
    }
    MarginalObjective objective = new MarginalObjective(integrand, mode.get());
    Minimiser minimiser = minimiser(objective, mode.get());
    return verdict(objective, minimiser, minimiser.curvature(), 0);
  }

  /**
   * With V the covariance of the fixed effects t and D = du/dt at the mode, the random effects have
   * the covariance inv(H) + D V D' (Kass and Steffey 1989), and D V with t.
   */
  Uncertainty uncertainty(double[] point) {
    double[][] covariance = new double[point.length][point.length];
    Optional<ConditionalMode> found = integrand.newIntegral().modeFrom(point);
    if (found.isEmpty()) {
      double[] errors = new double[point.length];
      Arrays.fill(errors, Double.NaN);
      return new Uncertainty(covariance, errors, Map.of());
    }
    ConditionalMode mode = found.get();
    Curvature curvature = minimiser(new MarginalObjective(integrand, mode), mode).curvature();
    double[][] responses = responses(mode, jointRows(mode));
    double[][] withFixed =
        Arrays.stream(curvature.inverse())
            .map(row -> combination(responses, row))
            .toArray(double[][]::new);
    for (int i = 0; i < point.length; i++) {
      for (int k = 0; k < fixed.length; k++) {
        Vectors.addScaled(covariance[i], responses[k][i], withFixed[k]);
      }
    }
    for (int j = 0; j < random.length; j++) {
      fitter.poll.run();
      double[] unit = new double[random.length];
      unit[j] = 1;
      double[] column = mode.factor().solve(unit);
      for (int i = 0; i < random.length; i++) {
        covariance[random[j]][random[i]] += column[i];
      }
    }
    List<double[]> flat =
        curvature.unresolved().stream().map(along -> combination(responses, along)).toList();
    return Uncertainty.of(
        covariance, flat, curvature.concave().isEmpty(), model.quantities(), mode.point());
  }

  private Minimiser minimiser(MarginalObjective objective, ConditionalMode start) {
    return new Minimiser(
        objective,
        objective::frozen,
        box.select(fixed),
        Vectors.select(start.point(), fixed),
        fitter.threads,
        fitter.poll);
  }

  /**
   * BFGS starts with the curvature of the joint objective along the mode. That lacks only the
   * determinant's, which is slight except in the variances.
   */
  private void quasiNewton(LineSearch search, ConditionalMode mode) {
    double[][] rows = jointRows(mode);
    double[][] responses = responses(mode, rows);
    double[][] guess = new double[fixed.length][fixed.length];
    boolean[] held = new boolean[fixed.length];
    for (int i = 0; i < fixed.length; i++) {
      held[i] = isVariance(i) || search.isHeld(i);
      for (int j = 0; j <= i; j++) {
        guess[i][j] = Vectors.dot(rows[i], responses[j]);
      }
    }
    Curvature curvature = new Curvature(guess, search.box(), held, 0);
    double[] own = curvature.conditionalVariances();
    Arrays.setAll(own, i -> isVariance(i) ? FIRST_VARIANCE : own[i]);
    new QuasiNewton(search, curvature.inverse(), own)
        .run(ITERATIONS, Minimiser.AIM, Double.NEGATIVE_INFINITY);
  }

  /** The fixed effects' rows of the joint Hessian; zeros for one that is pinned. */
  private double[][] jointRows(ConditionalMode mode) {
    double[][] rows = Hessian.rows(model.objective(), box, mode.point(), fixed);
    IntStream.range(0, fixed.length)
        .filter(i -> isPinned(fixed[i]))
        .forEach(i -> Arrays.fill(rows[i], 0));
    return rows;
  }

  /** For each fixed effect, the change in the whole point as it moves and the mode follows. */
  private double[][] responses(ConditionalMode mode, double[][] jointRows) {
    double[][] responses = new double[fixed.length][mode.point().length];
    for (int k = 0; k < fixed.length; k++) {
      double[] against = mode.factor().solve(Vectors.select(jointRows[k], random));
      for (int i = 0; i < random.length; i++) {
        responses[k][random[i]] = -against[i];
      }
      responses[k][fixed[k]] = 1;
    }
    return responses;
  }

  private double[] combination(double[][] responses, double[] weights) {
    double[] sum = new double[fixed.length + random.length];
    for (int k = 0; k < weights.length; k++) {
      Vectors.addScaled(sum, weights[k], responses[k]);
    }
    return sum;
  }

  private Fit verdict(
      MarginalObjective objective, Minimiser minimiser, Curvature curvature, int spent) {
    LineSearch search = minimiser.search;
    ConvergenceCheck check = new ConvergenceCheck(model, fixed, spent + minimiser.gradients());
    return objective
        .modeAt(search.position())
        .map(mode -> check.of(search, curvature, mode.point()))
        .orElseGet(() -> withoutMode(model.start()));
  }

  private Fit withoutMode(double[] point) {
    return new ConvergenceCheck(model, 1).undefined(point);
  }

  private double[] clamped(double[] start) {
    return IntStream.range(0, start.length).mapToDouble(i -> box.clamp(i, start[i])).toArray();
  }

  private boolean isPinned(int place) {
    return box.lower()[place] == box.upper()[place];
  }

  private boolean isVariance(int fixedEffect) {
    return variances.contains(model.estimated().get(fixed[fixedEffect]).name());
  }
}
