package org.chela.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.fit.optimiser.Box;
import org.chela.input.InputException;
import org.chela.input.Spelling;
import org.chela.model.RecordedModel;

/**
 * Refits from scattered starts, to look for other optima.
 *
 * @param method how the starting values are scattered
 * @param sd the scale s of the method's formula
 */
public record Jitter(Method method, double sd) {
  /** The scaled method with an sd of 0.1. */
  public static final Jitter DEFAULT = new Jitter(Method.SCALED, 0.1);

  /** So many consecutive runs, the default number, profile every parameter between them. */
  private static final int PROFILING_RUNS = 20;

  /**
   * One jitter run.
   *
   * @param run its number
   * @param start its scattered starting values
   * @param landing the first fit, from {@code start}
   * @param estimate the final fit: the first, unless the search from it found a lower optimum
   */
  public record Run(int run, double[] start, Estimate landing, Estimate estimate) {}

  /** How a start x0 between lo and hi is moved by a standard normal n. */
  public enum Method {
    /**
     * x0 + n s min(hi - lo, 10 max(1, |x0|), 300/sqrt|f''|), so that careless bounds do not set the
     * scale. After its fit a run goes on to look for a lower optimum nearby.
     */
    SCALED,
    /** x0 + n s/4 times the distance to the bound on that side. */
    GMACS1,
    /** x0 + (n - 1/2) s (hi - lo), folded back from the bounds. Biased low. */
    GMACS2,
    /** A logistic scatter about the middle of the bounds, wider as x0 lies further from it. */
    GMACS3;

    /** The method that a user names, in lower case. */
    public static Method named(String name) {
      List<String> names = Arrays.stream(values()).map(Method::label).toList();
      if (!names.contains(name)) {
        throw new InputException(
            "jitter method: expected one of %s, found %s%s"
                .formatted(names, name, Spelling.suggestion(name, names)));
      }
      return values()[names.indexOf(name)];
    }

    /** The name by which a user asks for this method. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Refuses a scale that would scatter nothing. */
  public Jitter {
    if (!(sd > 0 && Double.isFinite(sd))) {
      throw new InputException("jitter sd: expected a positive number, found " + sd);
    }
  }

  /** Makes one run. Its result depends only on the model, the seed and the run's number. */
  public Run run(Fitter fitter, RecordedModel model, long seed, int run) {
    ContinuousSampler normal =
        ZigguratSampler.NormalizedGaussian.of(Streams.of(seed, "jitter", run));
    double[] start = new JitterStarts(this, model).draw(normal, fitter.poll);
    Fitter.FitWithHessian first = fitter.fit(model, Box.of(model.estimated()), start);
    Estimate firstFit = Estimate.of(model, first.fit());
    if (method != Method.SCALED || model.hasRandomEffects()) {
      return new Run(run, start, firstFit, firstFit);
    }
    Fitter.FitWithHessian hopped = new BasinHopping(fitter, model, start, normal).improve(first);
    Fit best = alongProfiles(fitter, model, hopped, run);
    return new Run(run, start, firstFit, Estimate.of(model, best));
  }

  /** The same fit, unless the profiles of this run's share of the parameters lead to a better. */
  private static Fit alongProfiles(
      Fitter fitter, RecordedModel model, Fitter.FitWithHessian from, int run) {
    Fit fit = from.fit();
    if (!fit.converged()) {
      return fit;
    }
    Predicate<double[]> plausible = point -> !Implausibility.isWorse(model, point, fit.point());
    return new ProfileSearch(from, model.objective(), Box.of(model.estimated()), fitter.poll)
        .lowest(Math.floorMod(run - 1, PROFILING_RUNS), PROFILING_RUNS, plausible)
        .map(point -> fitter.refine(model, point))
        .filter(next -> next.improvesOn(fit) && plausible.test(next.point()))
        .orElse(fit);
  }
}
