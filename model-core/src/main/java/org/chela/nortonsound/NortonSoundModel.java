package org.chela.nortonsound;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.input.Spelling;
import org.chela.management.BmsyYears;
import org.chela.model.Description;
import org.chela.model.Fits;
import org.chela.model.Forecast;
import org.chela.model.Model;
import org.chela.model.Monitoring;
import org.chela.model.Objective;
import org.chela.model.Parameter;
import org.chela.model.VitalRates;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;

/** The model behind the seam. A weight multiplies a series' part of the objective. */
record NortonSoundModel(
    ModelOptions options,
    Stock stock,
    List<Parameter> parameters,
    Map<String, Double> weights,
    List<String> warnings)
    implements Model {
  static final String KIND = "norton-sound";

  static NortonSoundModel of(ModelOptions options, Stock stock, List<String> warnings) {
    Map<String, Double> weights = new LinkedHashMap<>();
    stock.indices().forEach(index -> weights.put(index.measure().component, 1.0));
    stock.compositions().forEach(each -> weights.put(each.sampling().weightName(), 1.0));
    weights.put(NegativeLogLikelihood.TAGS, 1.0);
    return new NortonSoundModel(
        options,
        stock,
        Parameters.of(options, stock),
        Collections.unmodifiableMap(weights),
        warnings);
  }

  /** A model needs five estimated recruitments and a year of the BMSY period. */
  static int earliestLastYear(ModelOptions options, Stock stock) {
    return Math.max(stock.firstYear() + MalePopulation.RECENT_YEARS, options.firstTargetYear());
  }

  @Override
  public Description description() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("configuration", options.configuration().label);
    facts.put("BMSY years", options.firstTargetYear() + "-" + (stock.lastYear() + 1));
    facts.put(
        "natural mortality",
        options.configuration().hasOneMortality()
            ? "estimated"
            : options.mortality() + "; estimated in the two largest classes");
    for (Stock.Measure measure : Stock.Measure.values()) {
      long count = stock.indices().stream().filter(each -> each.measure() == measure).count();
      facts.put(measure.component.replace('_', ' '), count + " observations");
    }
    facts.put("size compositions", String.valueOf(stock.compositions().size()));
    long tags = stock.tags().stream().mapToLong(each -> Math.round(each.count())).sum();
    facts.put("tag recoveries", String.valueOf(tags));
    return new Description(
        KIND,
        options.name(),
        "million lb",
        stock.firstYear(),
        stock.lastYear(),
        Optional.of(options.rule()),
        facts,
        warnings);
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    return NegativeLogLikelihood.of(population(values), weights);
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    return new Tier4Quantities(population(values)).quantities();
  }

  @Override
  public Fits fits(double[] values) {
    return new ObservationModel(population(Scalar.each(values)), weights).fits();
  }

  @Override
  public VitalRates vitalRates(double[] values) {
    return RatesByYear.of(population(Scalar.each(values)));
  }

  @Override
  public Optional<Forecast> forecast(Scalar[] values) {
    return Optional.of(new Future(population(values)));
  }

  @Override
  public Model simulate(double[] values, UniformRandomProvider random) {
    Stock simulated =
        new ObservationModel(population(Scalar.each(values)), weights).simulate(random);
    return new NortonSoundModel(options, simulated, parameters, weights, warnings);
  }

  @Override
  public Model withDataOf(Model other) {
    if (!(other instanceof NortonSoundModel source)
        || !stock.design().equals(source.stock.design())) {
      throw new InputException(
          "expected two models of one kind with the same data, found that they differ; to do without a series, give it a weight of 0");
    }
    Stock data = source.stock;
    return new NortonSoundModel(
        options,
        new Stock(
            stock.classes(), stock.catches(), data.indices(), data.compositions(), data.tags()),
        parameters,
        weights,
        warnings);
  }

  @Override
  public Monitoring monitoring(double[] values, boolean bycatch, double cvMultiplier) {
    return new FutureSamples(
        new ObservationModel(population(Scalar.each(values)), weights), cvMultiplier);
  }

  /** A parameter that the peel leaves without data is held at its start. */
  @Override
  public Model peel(int years) {
    int most = stock.lastYear() - earliestLastYear(options, stock);
    if (years > most) {
      throw new InputException("peels: expected at most " + most + ", found " + years);
    }
    Stock peeled = stock.through(stock.lastYear() - years);
    List<String> all = new ArrayList<>(warnings);
    all.addAll(bmsyYears(stock).peelWarnings(bmsyYears(peeled)));
    return new NortonSoundModel(
        options, peeled, parametersFor(peeled, false), weights, List.copyOf(all));
  }

  /** The same model with later years of data. The years of BMSY stay as they are. */
  NortonSoundModel extended(Stock longer) {
    return new NortonSoundModel(
        options.withTargetThrough(stock.lastYear() + 1),
        longer,
        parametersFor(longer, true),
        weights,
        warnings);
  }

  private List<Parameter> parametersFor(Stock data, boolean keepPhases) {
    Map<String, Parameter> current = new HashMap<>();
    parameters.forEach(parameter -> current.put(parameter.name(), parameter));
    return Parameters.of(options, data).stream()
        .map(
            usual -> {
              Parameter parameter = current.getOrDefault(usual.name(), usual);
              return keepPhases || usual.isEstimated()
                  ? parameter
                  : parameter.withPhase(usual.phase());
            })
        .toList();
  }

  private BmsyYears bmsyYears(Stock data) {
    return new BmsyYears(options.firstTargetYear(), data.lastYear() + 1);
  }

  /** The assessment compares the biomass that the OFL rests on. */
  @Override
  public int retrospectiveYear() {
    return stock.lastYear() + 1;
  }

  @Override
  public Set<String> varianceParameters() {
    throw new InputException(
        "random is not implemented for norton-sound, whose rec_dev are constrained to sum to zero");
  }

  @Override
  public Model withParameters(List<Parameter> replacements) {
    return new NortonSoundModel(options, stock, List.copyOf(replacements), weights, warnings);
  }

  @Override
  public Model withWeights(Map<String, Double> replacements) {
    Map<String, Double> merged = new LinkedHashMap<>(weights);
    replacements.forEach(
        (name, weight) -> {
          if (merged.replace(name, weight) == null) {
            throw new InputException(
                "unknown weight " + name + Spelling.suggestion(name, weights.keySet()));
          }
        });
    return new NortonSoundModel(
        options, stock, parameters, Collections.unmodifiableMap(merged), warnings);
  }

  private MalePopulation population(Scalar[] values) {
    return new MalePopulation(options, stock, new ParameterValues(parameters, values));
  }
}
