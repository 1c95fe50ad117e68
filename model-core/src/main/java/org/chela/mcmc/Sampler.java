package org.chela.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.diagnostics.Convergence;
import org.chela.input.InputException;
import org.chela.mcmc.adapt.ChainState;
import org.chela.mcmc.adapt.Initialisation;
import org.chela.mcmc.adapt.Warmup;
import org.chela.mcmc.adapt.WarmupDraws;
import org.chela.mcmc.adapt.WarmupState;
import org.chela.mcmc.hmc.TransitionStatistics;
import org.chela.mcmc.modes.MultimodalTransition;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;

/**
 * The no-U-turn sampler (NUTS) for a model's posterior. {@link #run} does everything in this
 * process. On a cluster, call {@link #start}. Then, for each of the {@link #stages}, {@link #warm}
 * every chain and {@link #pool} the results. Then {@link #sample} and {@link #judge} until {@link
 * SamplerSettings#nextDraws} asks for no more.
 *
 * <p>Every step is a pure function, so the draws do not depend on threads, machines or the lengths
 * of segments. A {@code poll} is called often, and may cancel the work by throwing. Thread-safe.
 */
public final class Sampler {
  /** The mode indicator: the name of the column that gives each draw's mode, numbered from 1. */
  public static final String MODE = "mode__";

  /**
   * The sampler diagnostics that come first in every draw: Stan's columns, then the {@link #MODE}.
   */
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

  /**
   * The sampler's state between two steps.
   *
   * @param tuning the adapted parameters that the chains share
   * @param chains the state of each chain
   */
  public record State(Tuning tuning, List<Chain> chains) {}

  /**
   * Consecutive draws of one chain.
   *
   * @param chain the chain's state after the last draw
   * @param draws by iteration, each with a value for each of the {@link Sampler#columns()}
   */
  public record Segment(Chain chain, double[][] draws) {}

  private final RecordedModel model;
  private final SamplerSettings settings;
  private final Warmup warmup;

  /**
   * A sampler of the density exp(-objective) within the parameters' bounds.
   *
   * @throws InputException if no parameter is estimated, or one has no finite range
   */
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
    this.warmup =
        new Warmup(
            model,
            settings.chains(),
            settings.warmup(),
            settings.targetAcceptance(),
            settings.maxDepth());
  }

  /**
   * The variable names of a draw: {@link #SAMPLER_COLUMNS}, the estimated parameters, then the
   * derived quantities.
   */
  public List<String> columns() {
    return Stream.of(SAMPLER_COLUMNS, parameters(), model.quantities().names())
        .flatMap(List::stream)
        .toList();
  }

  /** The warm-up windows, as the number of iterations that a chain makes in each. */
  public List<Integer> stages() {
    return warmup.windows();
  }

  /**
   * A whole run in this process: warm-up, then sampling until the settings are met.
   *
   * @param optima as for {@link #start}
   * @param threads how many chains run at once
   * @param poll called on every thread
   */
  public Sample run(List<double[]> optima, long seed, int threads, Runnable poll) {
    return new LocalRun(this, settings, threads, poll).from(start(optima, seed, threads, poll));
  }

  /**
   * Initialisation: disperses the chains about the modes. Each optimum is weighed by Laplace's
   * approximation, and those that may hold over 1% of the posterior are kept. Separate modes share
   * the chains equally. If there are more modes than chains, those of most mass get them, and the
   * verdict is at best doubtful unless every chain reaches the others.
   *
   * @param optima the estimated parameters at every known optimum, however high its objective, with
   *     the lowest objective first
   */
  public State start(List<double[]> optima, long seed, int threads, Runnable poll) {
    return stateOf(Initialisation.of(model, optima, settings.chains(), seed, threads, poll));
  }

  /** One warm-up window of one chain. It polls once in each iteration. */
  public Lesson warm(Tuning tuning, Chain chain, Runnable poll) {
    check(tuning, chain.state, true);
    return new Lesson(warmup.run(tuning.shared, chain.state, poll));
  }

  /**
   * Adaptation at the end of a warm-up window, from the statistics of all chains.
   *
   * @param lessons what {@link #warm} returned for each chain, in the chains' order
   */
  public State pool(Tuning tuning, List<Lesson> lessons) {
    lessons.forEach(lesson -> check(tuning, lesson.result.chain(), true));
    return stateOf(warmup.pool(tuning.shared, lessons.stream().map(each -> each.result).toList()));
  }

  /** Sampling after warm-up: extends one chain by so many iterations, and polls once in each. */
  public Segment sample(Tuning tuning, Chain chain, int iterations, Runnable poll) {
    check(tuning, chain.state, false);
    UniformRandomProvider random = chain.state.random();
    MultimodalTransition transition = chain.state.transition(model, tuning.shared, random);
    UnaryOperator<double[]> quantities = model.quantities().evaluator();
    double[][] draws = new double[iterations][];
    for (int i = 0; i < iterations; i++) {
      poll.run();
      TransitionStatistics iteration =
          transition.advance(tuning.shared.jumps(), settings.maxDepth());
      double[] parameters = model.canonical(transition.parameters());
      double[] statistics = {
        -transition.potential(),
        iteration.acceptance(),
        iteration.stepSize(),
        iteration.depth(),
        iteration.gradients(),
        iteration.divergent() ? 1 : 0,
        iteration.energy(),
        transition.mode() + 1
      };
      draws[i] = joined(joined(statistics, parameters), quantities.apply(parameters));
    }
    return new Segment(new Chain(chain.state.after(transition, random, WarmupDraws.EMPTY)), draws);
  }

  /**
   * Convergence diagnostics of all draws so far. They cover every parameter, the biomass, BMSY,
   * status and the OFL, and whether the chains cover the known modes.
   *
   * @param column gives one of the {@link #columns()} by chain and iteration
   */
  public Convergence judge(Tuning tuning, Function<String, double[][]> column) {
    List<String> quantities = new ArrayList<>(model.quantities().names());
    quantities.removeIf(
        name -> !ADVICE.contains(name) && !name.startsWith(Quantities.BIOMASS + "["));
    Convergence found =
        Convergence.of(
            parameters(), quantities, column, settings.maxDepth(), tuning.shared.superchains());
    return new ModeCoverage(tuning.shared, settings.chains(), parameters(), column).check(found);
  }

  /**
   * The mode of a point: the {@link #MODE} that a draw there would have. The modes that have chains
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
    return tuning.shared.partition().modeOf(point) + 1;
  }

  private static State stateOf(WarmupState state) {
    return new State(new Tuning(state.tuning()), state.chains().stream().map(Chain::new).toList());
  }

  private List<String> parameters() {
    return model.estimated().stream().map(Parameter::name).toList();
  }

  private void check(Tuning tuning, ChainState chain, boolean warming) {
    if (chain.window() != tuning.shared.window()
        || chain.position().length != model.estimated().size()
        || (tuning.shared.window() < warmup.windows().size()) != warming) {
      throw new IllegalArgumentException("the chain and tuning do not belong to this step");
    }
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
