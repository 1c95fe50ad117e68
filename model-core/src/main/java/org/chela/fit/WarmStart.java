package org.chela.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Scalar;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.Curvature;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.QuasiNewton;
import org.chela.fit.optimiser.Vectors;
import org.chela.model.DifferentiableFunction;
import org.chela.model.Model;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * An optimum with its curvature, from which a like model is refitted: one with other data, or with
 * a year more or less. Parameters are matched by name. Immutable.
 */
public final class WarmStart {
  /** The largest gradient that a refit may leave. It is ADMB's default criterion. */
  private static final double TOLERANCE = 1e-4;

  /** A step of fewer standard deviations than this changes no result. */
  private static final double LEAST_STEP = 1e-4;

  /** A refit takes at most this many iterations, and one more for each parameter. */
  private static final int ITERATIONS = 200;

  private final Fitter fitter;
  private final RecordedModel model;
  private final double[] point;

  /** The inverse Hessian, or the estimate of it with which a search ended. */
  private final double[][] inverse;

  /** Each parameter's variance given the others, for one that leaves a bound. */
  private final double[] variances;

  private final int gradients;

  private WarmStart(
      Fitter fitter,
      RecordedModel model,
      double[] point,
      double[][] inverse,
      double[] variances,
      int gradients) {
    this.fitter = fitter;
    this.model = model;
    this.point = point;
    this.inverse = inverse;
    this.variances = variances;
    this.gradients = gradients;
  }

  /** Computes the curvature at a model's estimate. */
  public static WarmStart at(Fitter fitter, RecordedModel model, double[] estimate) {
    return at(fitter, model, estimate, 0);
  }

  private static WarmStart at(Fitter fitter, RecordedModel model, double[] estimate, int spent) {
    Minimiser minimiser =
        new Minimiser(model::objective, Box.of(model.estimated()), estimate, 1, fitter.poll);
    Curvature curvature = minimiser.curvature();
    return new WarmStart(
        fitter,
        model,
        estimate.clone(),
        curvature.inverse(),
        curvature.conditionalVariances(),
        spent + minimiser.gradients());
  }

  /** The model that was fitted. */
  public RecordedModel model() {
    return model;
  }

  /** Its estimated parameters. */
  public double[] point() {
    return point.clone();
  }

  /** How many gradients it took to get here from the start before. */
  public int gradients() {
    return gradients;
  }

  /** The derived quantities, computed directly: for one point that is quicker than recording. */
  public Map<String, Double> quantities() {
    Map<String, Double> values = new LinkedHashMap<>();
    model
        .model()
        .quantities(Scalar.each(model.values(point)))
        .forEach((name, quantity) -> values.put(name, quantity.value()));
    return values;
  }

  /**
   * The delta-method standard error of a function of all parameters' values, from a new Hessian. It
   * is NaN if the objective curves down.
   */
  public double standardError(Function<Scalar[], Scalar> quantity) {
    if (model.hasRandomEffects()) {
      throw new UnsupportedOperationException("Fitter.uncertainty allows for random effects");
    }
    Curvature curvature =
        new Minimiser(model::objective, Box.of(model.estimated()), point, 1, fitter.poll)
            .curvature();
    Graph graph = new Graph();
    Scalar[] inputs = graph.inputs(point.length);
    double[] gradient = new double[point.length];
    graph
        .compile(inputs, graph.gradient(quantity.apply(model.values(inputs)), inputs))
        .newReplay()
        .run(point, gradient);
    return curvature.concave().isPresent()
        ? Double.NaN
        : Math.sqrt(Vectors.dot(gradient, Vectors.times(curvature.inverse(), gradient)));
  }

  /**
   * Fits another model by BFGS from this estimate and curvature. If that stalls, it is fitted by
   * Newton's method from this estimate, and then from its starting values. Empty if all three fail.
   */
  public Optional<WarmStart> refit(Model other) {
    RecordedModel next = new RecordedModel(other);
    Box box = Box.of(next.estimated());
    int[] places = placesOf(next);
    int size = places.length;
    double[] start = next.start();
    double[][] guess = new double[size][size];
    double[] conditional = new double[size];
    for (int i = 0; i < size; i++) {
      if (places[i] >= 0) {
        start[i] = box.clamp(i, point[places[i]]);
        conditional[i] = variances[places[i]];
        for (int j = 0; j < size; j++) {
          guess[i][j] = places[j] < 0 ? 0 : inverse[places[i]][places[j]];
        }
      }
    }
    if (next.hasRandomEffects()) {
      return fitInFull(next, start, 0);
    }
    DifferentiableFunction objective = next.objective();
    LineSearch search = new LineSearch(objective, box, start, fitter.poll);
    if (!Double.isFinite(search.value())) {
      return fitInFull(next, start, search.evaluations());
    }
    int[] added = IntStream.range(0, size).filter(i -> places[i] < 0).toArray();
    border(guess, conditional, added, Hessian.rows(objective, box, start, added), box);
    new QuasiNewton(search, guess, conditional)
        .run(ITERATIONS + size, TOLERANCE, Double.NEGATIVE_INFINITY);
    int spent = search.evaluations() + 2 * added.length;
    if (search.maxGradient() < TOLERANCE || isAtRoundingError(search, guess, conditional)) {
      double[] found = next.canonical(search.position().clone());
      return Optional.of(new WarmStart(fitter, next, found, guess, conditional, spent));
    }
    return fitInFull(next, start, spent);
  }

  /**
   * With very precise data, rounding stops a search at a larger gradient g. It has converged if the
   * Newton step, whose squared length in standard deviations is g' inv(H) g, is next to nothing.
   */
  private static boolean isAtRoundingError(
      LineSearch search, double[][] inverse, double[] variances) {
    double[] gradient = search.gradient();
    double squared = Math.abs(Vectors.dot(gradient, Vectors.times(inverse, gradient)));
    for (int i = 0; i < gradient.length; i++) {
      if (!search.isHeld(i)) {
        squared = Math.max(squared, gradient[i] * gradient[i] * variances[i]);
      }
    }
    return squared < LEAST_STEP * LEAST_STEP;
  }

  private Optional<WarmStart> fitInFull(RecordedModel next, double[] start, int spent) {
    Fit fit = fitter.refine(next, start);
    int total = spent + fit.gradients();
    if (!fit.converged()) {
      fit = fitter.fit(next);
      total += fit.gradients();
    }
    return fit.converged() ? Optional.of(at(fitter, next, fit.point(), total)) : Optional.empty();
  }

  /** Where each of another model's parameters is in this one's point; -1 for a new one. */
  private int[] placesOf(RecordedModel other) {
    Map<String, Integer> places = new HashMap<>();
    model.estimated().forEach(parameter -> places.put(parameter.name(), places.size()));
    return other.estimated().stream()
        .map(Parameter::name)
        .mapToInt(name -> places.getOrDefault(name, -1))
        .toArray();
  }

  /**
   * Fills in the new parameters' rows of an inverse Hessian. The old ones keep their covariance S,
   * since a new year's data mostly go to fix that year's parameters. With [B C] the new rows of the
   * Hessian and K = -inv(C) B, the inverse is [S, S K'; K S, inv(C) + K S K'].
   */
  private static void border(
      double[][] inverse, double[] variances, int[] added, double[][] rows, Box box) {
    double[][] own =
        Arrays.stream(rows).map(row -> Vectors.select(row, added)).toArray(double[][]::new);
    Curvature curvature = new Curvature(own, box.select(added), new boolean[added.length], 0);
    double[][] ownInverse = curvature.inverse();
    double[][] slopes = new double[added.length][inverse.length];
    double[][] covariances = new double[added.length][];
    for (int a = 0; a < added.length; a++) {
      for (int b = 0; b < added.length; b++) {
        Vectors.addScaled(slopes[a], -ownInverse[a][b], rows[b]);
      }
      covariances[a] = Vectors.times(inverse, slopes[a]);
      variances[added[a]] = curvature.conditionalVariances()[a];
    }
    for (int a = 0; a < added.length; a++) {
      for (int i = 0; i < inverse.length; i++) {
        inverse[added[a]][i] = covariances[a][i];
        inverse[i][added[a]] = covariances[a][i];
      }
    }
    for (int a = 0; a < added.length; a++) {
      for (int b = 0; b < added.length; b++) {
        inverse[added[a]][added[b]] = ownInverse[a][b] + Vectors.dot(slopes[a], covariances[b]);
      }
    }
  }
}
