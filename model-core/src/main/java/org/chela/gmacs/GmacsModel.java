package org.chela.gmacs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.checks.InputChecks;
import org.chela.gmacs.checks.ReferencePointChecks;
import org.chela.gmacs.differences.GmacsDifferences;
import org.chela.gmacs.forecast.GmacsForecast;
import org.chela.gmacs.likelihood.EstimationPhase;
import org.chela.gmacs.likelihood.ObjectiveFunction;
import org.chela.gmacs.monitoring.DataRows;
import org.chela.gmacs.output.GmacsOutput;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.population.AddedYears;
import org.chela.gmacs.population.Equilibrium;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.Values;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.reader.ParFile;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.YearRange;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.management.BmsyYears;
import org.chela.model.Description;
import org.chela.model.Differences;
import org.chela.model.Fits;
import org.chela.model.Forecast;
import org.chela.model.Lazy;
import org.chela.model.Model;
import org.chela.model.Monitoring;
import org.chela.model.Objective;
import org.chela.model.OwnFormat;
import org.chela.model.Parameter;
import org.chela.model.VitalRates;

/** A GMACS assessment as a {@link Model}. */
final class GmacsModel implements Model {
  static final String KIND = "gmacs";

  /** Stands for the last phase, whatever its number. */
  static final int LAST_PHASE = Integer.MAX_VALUE;

  private final GmacsInputs assessment;

  /** Present while the specification is that of the files, but for its weights. */
  private final Optional<InputFolder> files;

  private final Specification spec;
  private final ParameterTable table;
  private final Function<Population, Map<String, Scalar>> derived;

  /** By name: the parameters that differ from the control file's. A peel keeps them. */
  private final Map<String, Parameter> overrides;

  private final List<Parameter> parameters;

  /** The positions of the male-share logits, if any is estimated. */
  private final int[] centredLogits;

  private final Lazy<Equilibrium> equilibrium = new Lazy<>(this::chooseEquilibrium);
  private final Lazy<Description> description = new Lazy<>(this::describe);

  GmacsModel(GmacsInputs assessment) {
    this(assessment, Optional.empty());
  }

  GmacsModel(GmacsInputs assessment, Optional<InputFolder> files) {
    this(assessment, files, assessment.specification(), Map.of(), DerivedQuantities::of);
  }

  private GmacsModel(GmacsInputs assessment, Specification spec, Map<String, Parameter> overrides) {
    this(assessment, Optional.empty(), spec, overrides, DerivedQuantities::of);
  }

  private GmacsModel(
      GmacsInputs assessment,
      Optional<InputFolder> files,
      Specification spec,
      Map<String, Parameter> overrides,
      Function<Population, Map<String, Scalar>> derived) {
    this.files = files;
    this.derived = derived;
    this.assessment = assessment;
    this.spec = spec;
    this.table = new ParameterTable(spec);
    this.overrides = overrides;
    this.parameters =
        table.parameters().stream()
            .map(declared -> overrides.getOrDefault(declared.name(), declared))
            .toList();
    List<ParameterTable.ListedParameter> entries = table.entries();
    int[] logits =
        IntStream.range(0, entries.size())
            .filter(i -> entries.get(i).label().equals(ParameterTable.MALE_SHARE_LABEL))
            .toArray();
    this.centredLogits =
        IntStream.of(logits).anyMatch(i -> parameters.get(i).isEstimated()) ? logits : new int[0];
  }

  @Override
  public Description description() {
    return description.get();
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public Objective objective(Scalar[] values, int phase) {
    return posterior(values, phase).objective();
  }

  @Override
  public Map<String, Scalar> quantities(Scalar[] values) {
    return derived.apply(population(values));
  }

  @Override
  public Fits fits(double[] values) {
    return new ObservedAndPredicted(posterior(Scalar.each(values), LAST_PHASE)).fits();
  }

  @Override
  public VitalRates vitalRates(double[] values) {
    return RateTables.of(population(Scalar.each(values)));
  }

  @Override
  public Model peel(int years) {
    Dimensions dimensions = spec.dimensions();
    int most = Math.min(dimensions.years() - 3, ParameterTable.recruitmentYears(spec).size() - 1);
    if (years < 0 || years > most) {
      throw new InputException(
          "peels: expected at most " + most + " for this model, found " + years);
    }
    return new GmacsModel(assessment, spec.peeled(years), overrides);
  }

  @Override
  public Model withParameters(List<Parameter> replaced) {
    List<Parameter> declared = table.parameters();
    Map<String, Parameter> changed = new HashMap<>();
    for (int i = 0; i < declared.size(); i++) {
      if (!replaced.get(i).equals(declared.get(i))) {
        changed.put(declared.get(i).name(), replaced.get(i));
      }
    }
    return new GmacsModel(assessment, files, spec, changed, DerivedQuantities::of);
  }

  @Override
  public Set<String> varianceParameters() {
    return new RandomEffectRules(spec, table, parameters).varianceParameters();
  }

  private boolean hasRandomEffects() {
    return parameters.stream().anyMatch(Parameter::random);
  }

  @Override
  public int retrospectiveYear() {
    return spec.dimensions().lastYear();
  }

  /** Centres the male-share logits. */
  @Override
  public double[] canonical(double[] values) {
    double[] centred = values.clone();
    double sum = 0;
    for (int position : centredLogits) {
      sum += values[position];
    }
    for (int position : centredLogits) {
      centred[position] -= sum / centredLogits.length;
    }
    return centred;
  }

  @Override
  public Map<String, Scalar> ridges(Scalar[] values, double[] estimate) {
    return GmacsRidges.of(population(values), population(Scalar.each(estimate)));
  }

  @Override
  public List<LogisticCurve> logisticCurves() {
    return KnifeEdges.of(spec);
  }

  @Override
  public Map<String, Double> weights() {
    return LikelihoodWeights.of(spec.observations());
  }

  @Override
  public Map<String, String> dataSeries() {
    return LikelihoodWeights.series(spec);
  }

  @Override
  public Model withWeights(Map<String, Double> weights) {
    return new GmacsModel(
        assessment, files, weighted(spec, weights), overrides, DerivedQuantities::of);
  }

  private static Specification weighted(Specification spec, Map<String, Double> weights) {
    return spec.with(LikelihoodWeights.replace(spec.observations(), weights));
  }

  @Override
  public Model simulate(double[] values, UniformRandomProvider random) {
    return new GmacsModel(
        assessment,
        spec.with(new Simulator(population(Scalar.each(values)), random).observations()),
        overrides);
  }

  @Override
  public Model withDataOf(Model other) {
    if (!(other instanceof GmacsModel source)) {
      throw new InputException(
          "expected two models of one kind, found gmacs and " + other.description().kind());
    }
    return with(spec.with(DataRows.taken(spec, source.spec)));
  }

  @Override
  public Monitoring monitoring(double[] values, boolean bycatch, double cvMultiplier) {
    if (spec.dimensions().peel() != 0) {
      throw new InputException("future data cannot be simulated for a model that is peeled");
    }
    return new GmacsMonitoring(
        population(Scalar.each(values)), addedYears(), bycatch, cvMultiplier);
  }

  /** The same parameters with other data. */
  GmacsModel with(Specification other) {
    return new GmacsModel(assessment, other, overrides);
  }

  @Override
  public double[] readValues(InputFile file) {
    return ParFile.read(file, parameters).exactValues();
  }

  @Override
  public Optional<Forecast> forecast(Scalar[] values) {
    return spec.management().wanted()
        ? Optional.of(new GmacsForecast(population(values)))
        : Optional.empty();
  }

  @Override
  public OwnFormat ownFormat() {
    if (hasRandomEffects()) {
      throw new InputException("--gmacs-files is not implemented with random, which GMACS lacks");
    }
    return new GmacsOutput(
        this,
        assessment,
        values -> posterior(Scalar.each(values), LAST_PHASE),
        quantities -> new GmacsModel(assessment, files, spec, overrides, quantities));
  }

  @Override
  public List<String> warnings(Map<String, Double> quantities) {
    return ReferencePointChecks.warnings(spec.management(), quantities);
  }

  @Override
  public Optional<Differences> differencesFrom(Model older) {
    if (!(older instanceof GmacsModel other) || hasRandomEffects() || other.hasRandomEffects()) {
      return Optional.empty();
    }
    return Optional.of(
        new GmacsDifferences(
            new GmacsDifferences.Definition(
                other.assessment.version(), other.spec, other.overrides),
            new GmacsDifferences.Definition(assessment.version(), spec, overrides),
            other.inArithmeticOf(this),
            (between, replaced) -> new GmacsModel(assessment, between, replaced)));
  }

  /** Another specification of the same assessment, at its control file's values. */
  GmacsModel withSpec(Specification other) {
    return new GmacsModel(assessment, other, Map.of());
  }

  /** This model's files as another's version would read them, if it could. */
  private Optional<Specification> inArithmeticOf(GmacsModel newer) {
    Set<Quirk> mended = newer.files.map(InputFolder::mended).orElse(Set.of());
    String version = newer.assessment.version();
    if (version.equals(assessment.version())
        && files.map(own -> own.mended().equals(mended)).orElse(true)) {
      return Optional.of(spec);
    }
    return files.flatMap(own -> own.readAs(version, mended)).map(read -> weighted(read, weights()));
  }

  Specification spec() {
    return spec;
  }

  Scalar[] starts() {
    return parameters.stream()
        .map(parameter -> Scalar.of(parameter.start()))
        .toArray(Scalar[]::new);
  }

  ObjectiveFunction posterior(Scalar[] values, int phaseNumber) {
    EstimationPhase phase = EstimationPhase.of(table, parameters, phaseNumber);
    return new ObjectiveFunction(
        new Population(spec, named(values), phase.estimatesMaleShare(), equilibrium.get()), phase);
  }

  private Population population(Scalar[] values) {
    return posterior(values, LAST_PHASE).population();
  }

  private Values named(Scalar[] values) {
    Map<String, Scalar> byName = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      byName.put(parameters.get(i).name(), values[i]);
    }
    return new Values(
        spec.dimensions(),
        byName,
        spec.dimensions().peel() < 0 ? Optional.of(addedYears()) : Optional.empty());
  }

  private AddedYears addedYears() {
    return new AddedYears(assessment.specification());
  }

  private Equilibrium chooseEquilibrium() {
    return Equilibrium.of(
        spec.biology().equilibriumYears(), Population.leastMortality(spec, named(starts())));
  }

  private Description describe() {
    Dimensions dimensions = spec.dimensions();
    Management management = spec.management();
    Map<String, String> facts = new LinkedHashMap<>(assessment.facts());
    facts.putAll(StructureFacts.of(spec));
    List<String> warnings = new ArrayList<>(assessment.warnings().get());
    warnings.addAll(InputChecks.warnings(assessment.specification(), assessment.places()));
    warnings.addAll(IdleParameters.warnings(this));
    warnings.addAll(new RandomEffectRules(spec, table, parameters).warnings());
    if (management.wanted()) {
      YearRange asked = management.referenceWindows().recruitment();
      YearRange kept = asked.peeled(dimensions);
      warnings.addAll(
          new BmsyYears(asked.first(), asked.last())
              .peelWarnings(new BmsyYears(kept.first(), kept.last())));
    }
    return new Description(
        KIND,
        spec.labels().stock(),
        spec.labels().weightUnit(),
        dimensions.firstYear(),
        dimensions.lastYear(),
        management.wanted() ? Optional.of(management.rule()) : Optional.empty(),
        facts,
        warnings);
  }
}
