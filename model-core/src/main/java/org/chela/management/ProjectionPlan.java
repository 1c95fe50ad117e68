package org.chela.management;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Program;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.Description;
import org.chela.model.Forecast;
import org.chela.model.RecordedModel;

/** A checked and recorded projection of one model. Thread-safe; its projectors are not. */
public final class ProjectionPlan {
  private static final List<String> KEYS =
      Stream.of(
              List.of("years", "replicates", "cap", "bycatch"),
              Strategy.KEYS,
              RecruitmentPlan.KEYS,
              StateStrategy.KEYS)
          .flatMap(List::stream)
          .toList();
  private static final int USUAL_YEARS = 10;
  private static final int MOST_YEARS = 1000;
  private static final int MOST_REPLICATES = 100_000;

  final double abcShare;
  final RecruitmentPlan recruitment;
  final Optional<StateStrategy> state;
  final boolean bycatch;
  final Baseline.Shape shape;

  /** From a point to the values of a {@link Baseline}. */
  final Program baseline;

  /**
   * One year's dynamics, as two programs that hold a point.
   *
   * @param limits from numbers to the OFL, its retained part, the state's limit and F_OFL
   * @param year from numbers, recruits and F to biomass, catches and the next numbers
   */
  record Dynamics(Program limits, Program year) {}

  /** By projected year; years with the same dynamics share one object. */
  final List<Dynamics> dynamics = new ArrayList<>();

  private final List<Strategy> strategies;
  private final List<String> fleets;
  private final int firstYear;
  private final int years;
  private final int replicates;

  private ProjectionPlan(
      RecordedModel model, Graph graph, Scalar[] point, Forecast forecast, Settings settings) {
    Description description = model.model().description();
    this.strategies = Strategy.of(settings);
    this.fleets = forecast.fleets();
    this.firstYear = description.lastYear() + 1;
    this.years = settings.integer("years", USUAL_YEARS, 1, MOST_YEARS);
    this.replicates = settings.integer("replicates", 1, 1, MOST_REPLICATES);
    this.abcShare = description.rule().orElseThrow().abcShare();
    this.recruitment = RecruitmentPlan.of(settings, description);
    this.state = StateStrategy.of(settings, description);
    if (state.isEmpty()
        && strategies.stream().anyMatch(strategy -> strategy.kind() == Strategy.Kind.STATE)) {
      throw settings.invalid("state-strategy", "the name of a strategy for the rule \"state\"");
    }
    this.shape =
        new Baseline.Shape(
            forecast.numbers().length,
            forecast.targetFishing().length,
            firstYear - description.firstYear(),
            recruitment.lastYear() - recruitment.firstYear() + 1,
            forecast.recruits(recruitment.firstYear()).length,
            years);
    Map<String, Scalar> quantities = model.model().quantities(model.values(point));
    this.baseline =
        graph.compile(
            point, array(Baseline.record(forecast, quantities, description, recruitment, years)));
    this.bycatch = settings.flag("bycatch", true);
    Map<Forecast, Dynamics> recorded = new HashMap<>();
    for (int year = firstYear; year < firstYear + years; year++) {
      dynamics.add(
          recorded.computeIfAbsent(
              forecast.inYear(year),
              own ->
                  new Dynamics(
                      recordLimits(graph, point, own, state, shape),
                      recordYear(graph, point, own, bycatch, shape))));
    }
  }

  /**
   * The projection that the model's files ask for, changed by {@code settings}. Any strategy there
   * replaces all of the files'.
   *
   * @throws InputException for a bad or unknown setting, or a model that cannot be projected
   */
  public static ProjectionPlan of(RecordedModel model, Settings settings) {
    settings.allowOnly(KEYS);
    Graph graph = new Graph();
    Scalar[] point = graph.inputs(model.estimated().size());
    Forecast forecast =
        model
            .model()
            .forecast(model.values(point))
            .orElseThrow(
                () ->
                    new InputException(
                        "projections need reference points and a population model, and this model does not have both"));
    Map<String, String> values = new HashMap<>(forecast.defaults().values());
    values.remove("years", "0");
    values.remove("replicates", "0");
    if (Strategy.KEYS.stream().anyMatch(settings.values()::containsKey)) {
      Strategy.KEYS.forEach(values::remove);
    }
    values.putAll(settings.values());
    return new ProjectionPlan(
        model, graph, point, forecast, new Settings(values, settings.origins()));
  }

  /** The strategies, in the order of each replicate's trajectories. */
  public List<Strategy> strategies() {
    return strategies;
  }

  /** The names of the fleets, in the order of {@link Projection.Year#fleetCatch()}. */
  public List<String> fleets() {
    return fleets;
  }

  /** The first projected year, which follows the last fitted year. */
  public int firstYear() {
    return firstYear;
  }

  /** How many years are projected. */
  public int years() {
    return years;
  }

  /** Replicates of future recruitment for each parameter vector. */
  public int replicates() {
    return replicates;
  }

  /** A projector for one thread. */
  public Projector newProjector() {
    return new Projector(this);
  }

  private static Program recordLimits(
      Graph graph,
      Scalar[] point,
      Forecast forecast,
      Optional<StateStrategy> state,
      Baseline.Shape shape) {
    Scalar[] numbers = graph.inputs(shape.numbers());
    return graph.compile(point, numbers, array(HarvestYear.limits(forecast, numbers, state)));
  }

  private static Program recordYear(
      Graph graph, Scalar[] point, Forecast forecast, boolean bycatch, Baseline.Shape shape) {
    int fishingFrom = shape.numbers() + shape.sexes();
    Scalar[] inputs = graph.inputs(fishingFrom + shape.fleets());
    Forecast.Year outcome =
        forecast.advance(
            Arrays.copyOf(inputs, shape.numbers()),
            Arrays.copyOfRange(inputs, shape.numbers(), fishingFrom),
            Arrays.copyOfRange(inputs, fishingFrom, inputs.length),
            bycatch);
    return graph.compile(point, inputs, array(HarvestYear.outcome(outcome)));
  }

  private static Scalar[] array(List<Scalar> scalars) {
    return scalars.toArray(new Scalar[0]);
  }
}
