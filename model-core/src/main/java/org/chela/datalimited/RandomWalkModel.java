package org.chela.datalimited;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.management.BmsyYears;
import org.chela.management.SlopingRule;
import org.chela.model.Description;
import org.chela.model.Fits;
import org.chela.model.Model;
import org.chela.model.Objective;
import org.chela.model.Parameter;
import org.chela.model.Quantities;

/**
 * The parameters are sigma and one standard normal innovation a year. So the mode is the maximum of
 * the marginal likelihood with the smoothed biomass, and a sampler sees the exact posterior with no
 * funnel. Without a prior, sigma is uniform: a flat prior on ln sigma would be improper at zero.
 */
record RandomWalkModel(
    WalkOptions options,
    List<Survey> surveys,
    int lastYear,
    List<Parameter> parameters,
    List<String> warnings)
    implements Model {
  private static final int TIER = 4;

  /** At zero the gradient vanishes whatever the data, so a search that touched it would stop. */
  private static final double LEAST_SIGMA = 1e-4;

  record WalkOptions(
      Basics basics, double mortality, double yearsToMating, Optional<SigmaPrior> prior) {}

  /** A normal density of ln sigma; a penalty is one without its constant. */
  record SigmaPrior(double mean, double sd, boolean withConstant) {
    Scalar misfit(Scalar logSigma) {
      Scalar error = logSigma.minus(mean);
      return withConstant
          ? RandomWalk.normalMisfit(error, Scalar.of(sd * sd))
          : error.squared().dividedBy(2 * sd * sd);
    }

    Parameter parameter() {
      return new Parameter("log_sigma", mean, mean - 10 * sd, mean + 10 * sd, 1);
    }
  }

  static RandomWalkModel of(WalkOptions options, List<Survey> surveys, List<String> warnings) {
    int lastYear = surveys.get(surveys.size() - 1).year();
    List<Parameter> parameters = new ArrayList<>();
    parameters.add(
        options
            .prior()
            .map(SigmaPrior::parameter)
            .orElse(new Parameter("sigma", 0.2, LEAST_SIGMA, 2, 1)));
    for (int year = surveys.get(0).year(); year <= lastYear; year++) {
      parameters.add(new Parameter(Quantities.indexed("innovation", year), 0, -20, 20, 1));
    }
    return new RandomWalkModel(options, surveys, lastYear, List.copyOf(parameters), warnings);
  }

  @Override
  public Description description() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("surveys", String.valueOf(surveys.size()));
    facts.put("BMSY years", firstYear() + "-" + surveys.get(surveys.size() - 1).year());
    facts.put("natural mortality", String.valueOf(options.mortality()));
    return options.basics().describe(TIER, firstYear(), lastYear, facts, warnings);
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    Map<String, Scalar> components = new LinkedHashMap<>();
    components.put("survey", walk(values).marginalMisfit());
    options.prior().ifPresent(prior -> components.put("sigma_prior", prior.misfit(values[0])));
    List<Scalar> innovations = innovations(values);
    List<Scalar> random = new ArrayList<>();
    List<Scalar> others = new ArrayList<>();
    for (int i = 0; i < innovations.size(); i++) {
      (parameters.get(i + 1).random() ? random : others).add(innovations.get(i));
    }
    if (!random.isEmpty()) {
      components.put(
          "innovations",
          Scalar.sum(random.stream().map(z -> RandomWalk.normalMisfit(z, Scalar.ONE)).toList()));
    }
    return new Objective(components, Scalar.sumOfProducts(others, others).times(0.5));
  }

  /** The innovations are standard normal, so no parameter shapes their distribution. */
  @Override
  public Set<String> varianceParameters() {
    if (parameters.get(0).random()) {
      throw new InputException("random: expected innovation, found " + parameters.get(0).name());
    }
    return Set.of();
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    List<Scalar> biomass = List.of(biomass(values));
    Map<String, Scalar> quantities = new LinkedHashMap<>();
    for (int i = 0; i < biomass.size(); i++) {
      quantities.put(Quantities.indexed(Quantities.BIOMASS, firstYear() + i), biomass.get(i));
    }
    if (options.prior().isPresent()) {
      quantities.put("sigma", sigma(values));
    }
    int surveyed = surveys.get(surveys.size() - 1).year() - firstYear() + 1;
    Scalar target = Scalar.sum(biomass.subList(0, surveyed)).dividedBy(surveyed);
    double survival = StrictMath.exp(-options.yearsToMating() * options.mortality());
    Scalar atMating = biomass.get(biomass.size() - 1).times(survival);
    Scalar status = atMating.dividedBy(target);
    Description.Rule rule = options.basics().rule(TIER);
    Scalar fishing = SlopingRule.share(rule, status).times(options.mortality());
    Scalar limit = atMating.times(fishing.negated().exp().complement());
    quantities.put(Quantities.BMSY, target);
    quantities.put(Quantities.MSST, target.times(0.5));
    quantities.put(Quantities.PROJECTED_BIOMASS, atMating);
    quantities.put(Quantities.STATUS, status);
    quantities.put(Quantities.FMSY, Scalar.of(options.mortality()));
    quantities.put(Quantities.FOFL, fishing);
    quantities.put(Quantities.OFL, limit);
    quantities.put(Quantities.ABC, limit.times(rule.abcShare()));
    return quantities;
  }

  @Override
  public Fits fits(double[] values) {
    Scalar[] biomass = biomass(Scalar.each(values));
    List<Fits.Point> points = new ArrayList<>();
    for (Survey survey : surveys) {
      double predicted = biomass[survey.year() - firstYear()].value();
      points.add(
          new Fits.Point(survey.year(), survey.biomass(), predicted, Math.sqrt(survey.variance())));
    }
    return new Fits(
        List.of(new Fits.Series("survey", "t", points)), List.of(), List.of(), List.of());
  }

  /** The walk runs on to the peel's last year, whether or not that year has a survey. */
  @Override
  public Model peel(int years) {
    int most = lastYear - surveys.get(Survey.FEWEST - 1).year();
    if (years > most) {
      throw new InputException(
          "peels: expected at most " + most + ", which leave two surveys, found " + years);
    }
    List<Survey> kept =
        surveys.stream().filter(survey -> survey.year() <= lastYear - years).toList();
    List<String> all = new ArrayList<>(warnings);
    all.addAll(bmsyYears(surveys).peelWarnings(bmsyYears(kept)));
    return new RandomWalkModel(
        options,
        kept,
        lastYear - years,
        parameters.subList(0, parameters.size() - years),
        List.copyOf(all));
  }

  private static BmsyYears bmsyYears(List<Survey> surveys) {
    return new BmsyYears(surveys.get(0).year(), surveys.get(surveys.size() - 1).year());
  }

  @Override
  public Model withParameters(List<Parameter> replacements) {
    return new RandomWalkModel(options, surveys, lastYear, List.copyOf(replacements), warnings);
  }

  /** The states are integrated out of the likelihood, so each replicate has a new walk. */
  @Override
  public Model simulate(double[] values, UniformRandomProvider random) {
    Scalar[] point = Scalar.each(values);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double state = StrictMath.log(biomass(point)[0].value());
    int year = firstYear();
    List<Survey> simulated = new ArrayList<>();
    for (Survey survey : surveys) {
      state += sigma(point).value() * Math.sqrt(survey.year() - year) * normal.sample();
      year = survey.year();
      double observed = StrictMath.exp(state + Math.sqrt(survey.variance()) * normal.sample());
      simulated.add(new Survey(year, observed, survey.cv()));
    }
    return new RandomWalkModel(options, List.copyOf(simulated), lastYear, parameters, warnings);
  }

  @Override
  public Model withDataOf(Model other) {
    if (!(other instanceof RandomWalkModel source) || !design().equals(source.design())) {
      throw new InputException(
          "expected two models of one kind with the same surveys, found that they differ");
    }
    return new RandomWalkModel(options, source.surveys, lastYear, parameters, warnings);
  }

  private List<Survey> design() {
    return surveys.stream().map(each -> new Survey(each.year(), 1, each.cv())).toList();
  }

  private int firstYear() {
    return surveys.get(0).year();
  }

  private Scalar sigma(Scalar[] values) {
    return options.prior().isPresent() ? values[0].exp() : values[0];
  }

  private RandomWalk walk(Scalar[] values) {
    return new RandomWalk(surveys, lastYear, sigma(values));
  }

  private Scalar[] biomass(Scalar[] values) {
    return walk(values).biomass(innovations(values));
  }

  private static List<Scalar> innovations(Scalar[] values) {
    return List.of(values).subList(1, values.length);
  }
}
