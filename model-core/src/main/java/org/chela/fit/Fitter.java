package org.chela.fit;

import java.util.Arrays;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.Curvature;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.Vectors;
import org.chela.model.RecordedModel;

/**
 * Fits models within their bounds. A result depends only on the model and the start, never on the
 * threads or the machine. A numerical failure is a {@link Fit.Status}, not an exception.
 */
public final class Fitter {
  /** A phase before the last ends when ten iterations gain less than this. */
  private static final double EARLY_GAIN = 0.1;

  final int threads;
  final Runnable poll;

  /**
   * A fit with the Hessian by which it was judged. That is empty if the fit is undefined or has
   * random effects, and no search for other optima then starts from it.
   */
  record FitWithHessian(Fit fit, double[][] hessian) {}

  /** A fitter that uses one thread and cannot be cancelled. */
  public Fitter() {
    this(1, () -> {});
  }

  /**
   * A fitter that uses several threads and can be cancelled.
   *
   * @param threads how many share a Hessian
   * @param poll called often, on the caller's thread; it cancels by throwing
   */
  public Fitter(int threads, Runnable poll) {
    this.threads = threads;
    this.poll = poll;
  }

  /** Fits phase by phase from the model's starting values. */
  public Fit fit(RecordedModel model) {
    return fit(model, model.start());
  }

  /**
   * Fits phase by phase from a point; a value outside its bounds starts on the nearer one. A fit
   * that ends on a plateau goes on from there if the objective is over 5 lower elsewhere.
   */
  public Fit fit(RecordedModel model, double[] start) {
    return new PlateauRestarts(this, model).leave(fit(model, Box.of(model.estimated()), start));
  }

  FitWithHessian fit(RecordedModel model, Box box, double[] start) {
    if (model.hasRandomEffects()) {
      return new FitWithHessian(new MarginalFitter(this, model, box).fit(start), new double[0][]);
    }
    double[] point = new double[start.length];
    Arrays.setAll(point, i -> box.clamp(i, start[i]));
    int gradients = 0;
    for (int phase : model.phases()) {
      if (phase < model.lastPhase()) {
        gradients += fitPhase(model, phase, box, point);
      }
    }
    return resume(model, box, point, gradients);
  }

  /** Fits the last phase from a point that may be far from an optimum, after some gradients. */
  FitWithHessian resume(RecordedModel model, Box box, double[] point, int gradients) {
    Minimiser minimiser = lastPhase(model, box, point);
    minimiser.quasiNewton(Double.NEGATIVE_INFINITY);
    return finish(model, minimiser, gradients);
  }

  /** Fits the last phase alone, from a point near an optimum, such as an earlier estimate. */
  public Fit refine(RecordedModel model, double[] start) {
    return refine(model, Box.of(model.estimated()), start).fit();
  }

  FitWithHessian refine(RecordedModel model, Box box, double[] start) {
    return model.hasRandomEffects()
        ? new FitWithHessian(new MarginalFitter(this, model, box).refine(start, 0), new double[0][])
        : finish(model, lastPhase(model, box, start), 0);
  }

  /** Judges a point as it stands, without a search, but with any random effects at their mode. */
  public Fit judge(RecordedModel model, double[] point) {
    if (model.hasRandomEffects()) {
      return new MarginalFitter(this, model, Box.of(model.estimated())).judge(point);
    }
    Minimiser minimiser = lastPhase(model, Box.of(model.estimated()), point);
    if (!Double.isFinite(minimiser.search.value())) {
      return new ConvergenceCheck(model, 1).undefined(point);
    }
    Curvature curvature = minimiser.curvature();
    return new ConvergenceCheck(model, minimiser.gradients()).of(minimiser.search, curvature);
  }

  /** The covariance and standard errors at an estimate. */
  public Uncertainty uncertainty(RecordedModel model, double[] point) {
    if (model.hasRandomEffects()) {
      return new MarginalFitter(this, model, Box.of(model.estimated())).uncertainty(point);
    }
    Curvature curvature = lastPhase(model, Box.of(model.estimated()), point).curvature();
    return Uncertainty.of(curvature, model.quantities(), point);
  }

  /** Moves the phase's parameters within {@code point}; returns the gradients spent. */
  private int fitPhase(RecordedModel model, int phase, Box box, double[] point) {
    int[] active = model.active(phase);
    Minimiser minimiser =
        new Minimiser(
            () -> model.objective(phase, point),
            box.select(active),
            Vectors.select(point, active),
            threads,
            poll);
    minimiser.quasiNewton(EARLY_GAIN);
    for (int i = 0; i < active.length; i++) {
      point[active[i]] = minimiser.search.position()[i];
    }
    return minimiser.gradients();
  }

  private static FitWithHessian finish(RecordedModel model, Minimiser minimiser, int spent) {
    LineSearch search = minimiser.search;
    if (!Double.isFinite(search.value())) {
      return new FitWithHessian(
          new ConvergenceCheck(model, spent + 1).undefined(search.position()), new double[0][]);
    }
    Curvature curvature = minimiser.finish();
    Fit fit = new ConvergenceCheck(model, spent + minimiser.gradients()).of(search, curvature);
    return new FitWithHessian(fit, minimiser.hessian);
  }

  private Minimiser lastPhase(RecordedModel model, Box box, double[] start) {
    return new Minimiser(model::objective, box, start, threads, poll);
  }
}
