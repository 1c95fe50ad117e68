package org.chela.mcmc;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chela.diagnostics.Convergence;
import org.chela.input.InputException;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;

/**
 * Samples a model's posterior. {@link #run} does it all in this process. On a cluster, call {@link
 * #start}; for each of the {@link #stages}, {@link #warm} every chain and {@link #pool}; then
 * {@link #sample} and {@link #judge} until {@link SamplerSettings#nextDraws} says stop.
 *
 * <p>Every step is a pure function, so the draws depend on neither threads, machines nor segment
 * lengths. Each {@code poll} cancels by throwing. Thread-safe.
 */
public final class Sampler {
  /** The column that numbers, from 1, the separate mode to which a draw belongs. */
  public static final String MODE = "mode__";

  /** Stan's columns and the {@link #MODE}, which come first in every draw. */
  public static final List<String> SAMPLER_COLUMNS =
      List.of(
          "lp__",
          "accept_stat__",
          "stepsize__",
          "treedepth__",
          "n_leapfrog__",
          "divergent__",
          "energy__",
          MODE);

  private static final Set<String> ADVICE =
      Set.of(Quantities.OFL, Quantities.BMSY, Quantities.STATUS, Quantities.PROJECTED_BIOMASS);

  /** The chains between two stages. */
  public record State(Tuning tuning, List<Chain> chains) {}

  /** Draws of one chain, each a row of {@link Sampler#columns()}, and the chain after them. */
  public record Segment(Chain chain, double[][] draws) {}

  private final RecordedModel model;
  private final SamplerSettings settings;
  private final Warmup warmup;

  public Sampler(RecordedModel model, SamplerSettings settings) {
    if (model.estimated().isEmpty()) {
      throw new InputException("cannot sample: the model estimates no parameter");
    }
    for (Parameter each : model.estimated()) {
      if (!(each.lower() < each.upper() && Double.isFinite(each.upper() - each.lower()))) {
        throw new InputException(
            "cannot sample %s: expected finite bounds, the lower below the upper, found %s and %s"
                .formatted(each.name(), each.lower(), each.upper()));
      }
    }
    this.model = model;
    this.settings = settings;
    this.warmup = new Warmup(model, settings);
  }

  /** {@link #SAMPLER_COLUMNS}, the estimated parameters, then the derived quantities. */
  public List<String> columns() {
    return Stream.of(SAMPLER_COLUMNS, parameters(), model.quantities().names())
        .flatMap(List::stream)
        .toList();
  }

  /** The iterations of each warm-up stage. */
  public List<Integer> stages() {
    return warmup.stages;
  }

  /**
   * Warms up and samples until the settings are met, with the chains shared among threads.
   *
   * @param poll called on every thread
   */
  public Sample run(List<double[]> optima, long seed, int threads, Runnable poll) {
    return new LocalRun(this, settings, threads, poll).from(start(optima, seed, threads, poll));
  }

  /**
   * Scatters the chains about the optima. Each is weighed by its Laplace approximation, and those
   * that may hold over 1% of the posterior are kept. Separate modes share the chains equally. If
   * there are more modes than chains, the heaviest get them, and the verdict is at best doubtful.
   *
   * @param optima the points of every known optimum, however high, the lowest objective first
   */
  public State start(List<double[]> optima, long seed, int threads, Runnable poll) {
    return Start.of(model, optima, settings.chains(), seed, threads, poll);
  }

  /** Runs one chain through the next stage of warm-up, polling once an iteration. */
  public Lesson warm(Tuning tuning, Chain chain, Runnable poll) {
    check(tuning, chain, true);
    return warmup.run(tuning, chain, poll);
  }

  /** Ends a stage, given every chain's lesson in the chains' order. */
  public State pool(Tuning tuning, List<Lesson> lessons) {
    lessons.forEach(lesson -> check(tuning, lesson.chain, true));
    return warmup.pool(tuning, lessons);
  }

  /** Extends one chain after warm-up, polling once an iteration. */
  public Segment sample(Tuning tuning, Chain chain, int iterations, Runnable poll) {
    check(tuning, chain, false);
    Traveller traveller = new Traveller(model, tuning, chain);
    UnaryOperator<double[]> quantities = model.quantities().evaluator();
    double[][] draws = new double[iterations][];
    for (int i = 0; i < iterations; i++) {
      poll.run();
      Walker.Iteration iteration = traveller.travel(settings.maxDepth());
      double[] parameters = model.canonical(traveller.parameters());
      double[] statistics = {
        -traveller.potential(),
        iteration.acceptance(),
        iteration.stepSize(),
        iteration.depth(),
        iteration.gradients(),
        iteration.divergent() ? 1 : 0,
        iteration.energy(),
        traveller.basin() + 1
      };
      draws[i] = joined(joined(statistics, parameters), quantities.apply(parameters));
    }
    return new Segment(traveller.chain(Cloud.EMPTY), draws);
  }

  /**
   * The verdict on all draws so far. It covers every parameter, the biomass, BMSY, status and OFL.
   *
   * @param column gives one of the {@link #columns()} by chain and iteration
   */
  public Convergence judge(Tuning tuning, Function<String, double[][]> column) {
    List<String> quantities = new ArrayList<>(model.quantities().names());
    quantities.removeIf(
        name -> !ADVICE.contains(name) && !name.startsWith(Quantities.BIOMASS + "["));
    Convergence found = Convergence.of(parameters(), quantities, column, settings.maxDepth());
    Basins basins = tuning.basins;
    if (basins.cutOffATail(
        i ->
            Stream.of(column.apply(parameters().get(i)))
                .flatMapToDouble(Arrays::stream)
                .toArray())) {
      found =
          found.doubted(
              ("Two modes of the posterior overlap in %s, and the chains miss the tail of one, so"
                      + " the modes' shares may be wrong. Fix that parameter, or give it a prior or"
                      + " narrower bounds.")
                  .formatted(
                      Arrays.stream(basins.parameters())
                          .mapToObj(parameters()::get)
                          .collect(joining(" or "))));
    }
    return basins.leftOut() == 0 ? found : found.doubted(modesWithoutChains(basins));
  }

  /** If there were chains to spare, the modes went without because none could start there. */
  private String modesWithoutChains(Basins basins) {
    int modes = basins.count() + basins.leftOut();
    String advice =
        settings.chains() > basins.count()
            ? "The model is undefined right beside the others: compare the optima with jitter."
            : "Set chains to %s or more.".formatted(modes);
    return ("There are %s separate modes that may each hold over 1%% of the posterior, but only %s"
            + " had a chain, so the draws may miss part of it. %s")
        .formatted(modes, basins.count(), advice);
  }

  /**
   * The {@link #MODE} number that a draw at this point would have. The modes that have chains
   * divide the whole space among them, so an optimum that has no chain gets the nearest one's
   * number. Two optima with the same number therefore have no separate shares of the draws.
   *
   * @param point the estimated parameters, in the model's order
   */
  public int modeOf(Tuning tuning, double[] point) {
    if (point.length != model.estimated().size()) {
      throw new IllegalArgumentException(
          "expected %s parameters, found %s".formatted(model.estimated().size(), point.length));
    }
    return tuning.basins.holding(point) + 1;
  }

  private List<String> parameters() {
    return model.estimated().stream().map(Parameter::name).toList();
  }

  private void check(Tuning tuning, Chain chain, boolean warming) {
    if (chain.stage != tuning.stage
        || chain.position.length != model.estimated().size()
        || (tuning.stage < warmup.stages.size()) != warming) {
      throw new IllegalArgumentException("the chain and tuning do not belong to this step");
    }
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
