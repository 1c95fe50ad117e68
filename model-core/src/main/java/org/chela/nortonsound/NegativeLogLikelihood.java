package org.chela.nortonsound;

import static org.chela.nortonsound.spec.Stock.CLASSES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.model.Objective;
import org.chela.nortonsound.spec.CompositionSource;
import org.chela.nortonsound.spec.Configuration;
import org.chela.nortonsound.spec.Stock;

/** The objective, in the report's parts. */
final class NegativeLogLikelihood {
  /** Added to proportions and CPUE before a logarithm. The report misprints it as 0.0001. */
  static final double OFFSET = 0.001;

  static final String TAGS = "tag";

  private static final double RECRUITMENT_SD = 0.5;

  /** Pins the deviations' mean, which the model subtracts, too tightly to add to their errors. */
  private static final double CENTRING = 10_000;

  private final MalePopulation population;
  private final Predictions predictions;
  private final Map<String, Double> weights;
  private final Map<String, List<Scalar>> terms = new LinkedHashMap<>();

  private NegativeLogLikelihood(MalePopulation population, Map<String, Double> weights) {
    this.population = population;
    this.predictions = new Predictions(population);
    this.weights = weights;
  }

  static Objective of(MalePopulation population, Map<String, Double> weights) {
    NegativeLogLikelihood likelihood = new NegativeLogLikelihood(population, weights);
    population.stock.indices().forEach(likelihood::index);
    population.stock.compositions().forEach(likelihood::composition);
    likelihood.recruitment();
    population.stock.tags().forEach(likelihood::tags);
    if (population.options.configuration() == Configuration.MODEL_23_1) {
      likelihood.mortalityPrior();
    }
    Map<String, Scalar> components = new LinkedHashMap<>();
    likelihood.terms.forEach((name, parts) -> components.put(name, Scalar.sum(parts)));
    return new Objective(components, population.meanDeviation.squared().times(CENTRING));
  }

  /** Lognormal. Only CPUE, whose variance is estimated, has the term in ln variance. */
  private void index(Stock.Index index) {
    boolean cpue = index.measure() == Stock.Measure.CPUE;
    double offset = cpue ? OFFSET : 0;
    Scalar error =
        predictions.index(index).plus(offset).log().minus(StrictMath.log(index.value() + offset));
    Scalar variance = predictions.variance(index);
    Scalar misfit = error.squared().dividedBy(variance).plus(cpue ? variance.log() : Scalar.ZERO);
    String component = index.measure().component;
    add(component, misfit.times(0.5 * weights.getOrDefault(component, 1.0)));
  }

  /** The published fits leave old-shell crab out of the winter retained likelihood. */
  private void composition(Stock.LengthSample composition) {
    CompositionSource sampling = composition.sampling();
    MalePopulation.Shells predicted = predictions.composition(composition);
    double[] observed = composition.proportions();
    double size = composition.sampleSize() * weights.getOrDefault(sampling.weightName(), 1.0);
    add(sampling.component, deviance(size, Arrays.copyOf(observed, CLASSES), predicted.fresh()));
    if (sampling != CompositionSource.WINTER_RETAINED || population.options.bothWinterShells()) {
      double[] old = Arrays.copyOfRange(observed, CLASSES, 2 * CLASSES);
      add(sampling.component, deviance(size, old, predicted.old()));
    }
  }

  private void tags(Stock.Recoveries tags) {
    double size = tags.sampleSize() * weights.getOrDefault(TAGS, 1.0);
    add(TAGS, deviance(size, tags.proportions(), predictions.recoveries(tags)));
  }

  private void recruitment() {
    Scalar squares = Scalar.sumOfProducts(population.deviations, population.deviations);
    add("recruitment", squares.dividedBy(2 * RECRUITMENT_SD * RECRUITMENT_SD));
  }

  /** The lognormal density, constant included. */
  private void mortalityPrior() {
    double cv = population.options.mortalityPriorCv();
    double variance = StrictMath.log1p(cv * cv);
    Scalar logMortality = population.values.get("m").log();
    Scalar error = logMortality.minus(StrictMath.log(population.options.mortality()));
    add(
        "mortality_prior",
        logMortality
            .plus(0.5 * StrictMath.log(2 * Math.PI * variance))
            .plus(error.squared().dividedBy(2 * variance)));
  }

  /** size * sum of p*(ln(p + offset) - ln(predicted + offset)). */
  private static Scalar deviance(double size, double[] observed, Vector predicted) {
    Vector proportions = Vector.of(observed);
    Scalar perfect = proportions.plus(OFFSET).log().dot(proportions).times(size);
    return predicted.plus(OFFSET).log().dot(proportions.times(-size)).plus(perfect);
  }

  private void add(String component, Scalar term) {
    terms.computeIfAbsent(component, name -> new ArrayList<>()).add(term);
  }
}
