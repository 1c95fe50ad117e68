package org.chela.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.input.InputFile;

/**
 * A stock model with its data. Immutable. Every {@code values} array holds one entry for each of
 * {@link #parameters()}, fixed ones too; {@link RecordedModel} turns the expressions into numbers.
 */
public interface Model {

  /** What the model is: its kind, years, units and control rule. */
  Description description();

  /** All parameters, fixed ones too, in the order of every {@code values} array. */
  List<Parameter> parameters();

  /** The negative log posterior, as it stands in an estimation phase. */
  Objective objective(Scalar[] values, int phase);

  /** Derived quantities in a stable order, named as in {@link Quantities}. */
  Map<String, Scalar> quantities(Scalar[] values);

  /** Observed beside predicted values, and schedules by size. */
  Fits fits(double[] values);

  /** The rates of death and growth by which a fit is judged plausible; none by default. */
  default VitalRates vitalRates(double[] values) {
    return new VitalRates(List.of(), List.of());
  }

  /** The same model without its last years of data. Parameters keep their names. */
  Model peel(int years);

  /** The same model with other starts, bounds or phases, given in the same order. */
  Model withParameters(List<Parameter> parameters);

  /**
   * For a model with {@link Parameter#random random effects}, the parameters of their distribution,
   * such as the logarithm of their standard deviation.
   *
   * @throws InputException if the objective gives one of the random effects no proper density
   */
  default Set<String> varianceParameters() {
    throw unsupported("random");
  }

  /** The year whose biomass Mohn's rho compares, when this model is a peel. */
  default int retrospectiveYear() {
    return description().lastYear();
  }

  /** The form in which an estimate is reported, where several give the same objective. */
  default double[] canonical(double[] values) {
    return values;
  }

  /**
   * The posterior's curved ridges, which a sampler straightens: by name, how far a parameter must
   * move from {@code estimate} to keep its fit when the others take {@code values}. No offset may
   * depend on a parameter that has one. They change the speed of sampling, never the posterior.
   */
  default Map<String, Scalar> ridges(Scalar[] values, double[] estimate) {
    return Map.of();
  }

  /**
   * The logistic curves of size that the parameters define. A sampler moves along the funnel that
   * forms when one becomes a knife edge. They change the speed of sampling, never the posterior.
   */
  default List<LogisticCurve> logisticCurves() {
    return List.of();
  }

  /** The likelihood weights that {@link #withWeights} can replace, by name. */
  default Map<String, Double> weights() {
    return Map.of();
  }

  /** The same model with some of its {@link #weights()} replaced. */
  default Model withWeights(Map<String, Double> weights) {
    throw unsupported("reweighting");
  }

  /**
   * The series of data that a fit can do without: by the name of the {@link #weights() weight} that
   * switches each off, a label for it.
   */
  default Map<String, String> dataSeries() {
    Map<String, String> series = new LinkedHashMap<>();
    weights().entrySet().stream()
        .filter(weight -> weight.getValue() > 0)
        .forEach(weight -> series.put(weight.getKey(), weight.getKey().replace('_', ' ')));
    return series;
  }

  /** The same model with its observations drawn afresh from their likelihood at {@code values}. */
  default Model simulate(double[] values, UniformRandomProvider random) {
    throw unsupported("simulation");
  }

  /**
   * The same model with the observations of another, such as those that it simulated.
   *
   * @throws InputException if the two do not observe the same things in the same years
   */
  default Model withDataOf(Model other) {
    throw unsupported("taking another model's data");
  }

  /**
   * The future data of the stock whose parameters are {@code values}.
   *
   * @param bycatch as in {@link Forecast#advance}
   * @param cvMultiplier multiplies the CVs of those data; its square divides their sample sizes
   */
  default Monitoring monitoring(double[] values, boolean bycatch, double cvMultiplier) {
    throw unsupported("simulation of future data");
  }

  /** Every parameter's value, from a file in the model's own format, such as gmacs.par. */
  default double[] readValues(InputFile file) {
    throw unsupported("--par");
  }

  /** The writer of the files that the model's original program would have written. */
  default OwnFormat ownFormat() {
    throw unsupported("--gmacs-files");
  }

  /** What is wrong with these values of the {@link #quantities}, though they look like results. */
  default List<String> warnings(Map<String, Double> quantities) {
    return List.of();
  }

  /** What differs from an older model, if this kind can tell and both are of it. */
  default Optional<Differences> differencesFrom(Model older) {
    return Optional.empty();
  }

  /** The dynamics after the last year, if the model has any. */
  default Optional<Forecast> forecast(Scalar[] values) {
    return Optional.empty();
  }

  /** The index and its maps, if this is a model of survey hauls. */
  default Optional<SpatialSurvey> spatialSurvey() {
    return Optional.empty();
  }

  /** For a method with no likelihood, the resampling that takes the place of MCMC. */
  default Optional<Bootstrap> bootstrap() {
    return Optional.empty();
  }

  /**
   * The curve logistic((size - midpoint)/width).
   *
   * @param logMidpoint the name of the parameter that is the midpoint's logarithm
   * @param logWidth the name of the one that is the width's
   * @param sizes those at which the model reads the curve, in rising order
   */
  record LogisticCurve(String logMidpoint, String logWidth, double[] sizes) {}

  /** Draws one replicate of {@link #quantities}, with the same names. */
  interface Bootstrap {

    /** One replicate, which depends only on the random numbers. */
    Map<String, Double> draw(UniformRandomProvider random);
  }

  private InputException unsupported(String option) {
    return new InputException(option + " is not implemented for " + description().kind());
  }
}
