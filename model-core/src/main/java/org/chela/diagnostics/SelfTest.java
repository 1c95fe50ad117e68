package org.chela.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.fit.Streams;
import org.chela.model.Model;
import org.chela.model.RecordedModel;

/**
 * One replicate of a simulation self-test: the model refitted to data simulated from its own fit.
 *
 * @param replicate its number
 * @param estimate the fit to the simulated data
 * @param standardErrors of the estimate's quantities; empty if the fit did not converge
 */
public record SelfTest(int replicate, Estimate estimate, Map<String, Double> standardErrors) {
  /** The standard normal's 97.5% point. */
  private static final double Z = 1.959963984540054;

  private static final double MEDIAN = 50;

  /**
   * How well one quantity is recovered by the replicates that converged.
   *
   * @param quantity its name
   * @param truth its value in the fit from which the data were simulated
   * @param replicates how many converged
   * @param bias the mean of (estimate - truth)/truth
   * @param biasError the Monte Carlo standard error of that mean
   * @param medianBias the median of the same relative errors
   * @param coverage the share of 95% intervals that hold the truth; one that does not exist misses
   */
  public record Summary(
      String quantity,
      double truth,
      int replicates,
      double bias,
      double biasError,
      double medianBias,
      double coverage) {}

  /**
   * Runs one replicate, which depends only on the model, the truth, the seed and its number. It
   * fits from the starting values, as an assessor would, and from the truth only if that fails.
   */
  public static SelfTest run(
      Fitter fitter, RecordedModel model, double[] truth, long seed, int replicate) {
    return fitted(fitter, simulated(model, truth, seed, replicate), truth, replicate);
  }

  /**
   * Runs one replicate of a cross-test, in which another model with the same data is the true one.
   *
   * @param estimate the tested model's fit to the real data, from which a failed fit starts again
   * @param truth the true model's parameters
   */
  public static SelfTest run(
      Fitter fitter,
      Model model,
      double[] estimate,
      RecordedModel trueModel,
      double[] truth,
      long seed,
      int replicate) {
    return fitted(
        fitter,
        model.withDataOf(simulated(trueModel, truth, seed, replicate)),
        estimate,
        replicate);
  }

  private static Model simulated(RecordedModel model, double[] truth, long seed, int replicate) {
    return model.model().simulate(model.values(truth), Streams.of(seed, "self-test", replicate));
  }

  private static SelfTest fitted(Fitter fitter, Model model, double[] near, int replicate) {
    RecordedModel simulated = new RecordedModel(model);
    Fit fit = fitter.fit(simulated);
    if (!fit.converged()) {
      fit = fitter.refine(simulated, near);
    }
    Map<String, Double> errors =
        fit.converged() ? fitter.uncertainty(simulated, fit.point()).quantityErrors() : Map.of();
    return new SelfTest(replicate, Estimate.of(simulated, fit), errors);
  }

  /** A summary of each of the true quantities that is not zero, in their order. */
  public static List<Summary> summarise(Map<String, Double> truth, List<SelfTest> replicates) {
    List<SelfTest> converged =
        replicates.stream()
            .filter(test -> test.estimate.fit().converged())
            .sorted(Comparator.comparingInt(SelfTest::replicate))
            .toList();
    return truth.entrySet().stream()
        .filter(quantity -> quantity.getValue() != 0)
        .map(quantity -> summary(quantity.getKey(), quantity.getValue(), converged))
        .toList();
  }

  private static Summary summary(String name, double truth, List<SelfTest> tests) {
    double[] errors =
        tests.stream().mapToDouble(test -> test.estimate.quantity(name) / truth - 1).toArray();
    int count = errors.length;
    boolean defined = Arrays.stream(errors).noneMatch(Double::isNaN);
    return new Summary(
        name,
        truth,
        count,
        StatUtils.mean(errors),
        count < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(errors) / count),
        defined ? StatUtils.percentile(errors, MEDIAN) : Double.NaN,
        (double) tests.stream().filter(test -> test.covers(name, truth)).count() / count);
  }

  /** The interval is lognormal for a positive quantity, and normal otherwise. */
  private boolean covers(String name, double truth) {
    double value = estimate.quantity(name);
    double distance =
        value > 0 && truth > 0 ? value * StrictMath.log(value / truth) : value - truth;
    return Math.abs(distance) <= Z * standardErrors.getOrDefault(name, Double.NaN);
  }
}
