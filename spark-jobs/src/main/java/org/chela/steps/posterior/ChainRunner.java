package org.chela.steps.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.chela.diagnostics.Convergence;
import org.chela.execution.Outcome;
import org.chela.execution.Progress;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.mcmc.Chain;
import org.chela.mcmc.Lesson;
import org.chela.mcmc.Sampler;
import org.chela.mcmc.SamplerSettings;
import org.chela.mcmc.Tuning;
import org.chela.mcmc.algebra.Parallel;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.summary.McmcSummary;
import org.chela.steps.StepContext;
import org.chela.store.Json;
import org.chela.store.Place;

/**
 * Takes the chains through warm-up and sampling. Each stage or segment of each chain is a unit, and
 * each is skipped if it has a checkpoint. The tuning reaches executors through the result folder.
 */
final class ChainRunner {
  /** Beyond this many, chains get no shorter, and add only draws. */
  private static final int MOST_USEFUL_CHAINS = 32;

  private final StepContext context;
  private final SamplerSettings settings;
  private final Sampler sampler;
  private final Place checkpoints;
  private final Progress.Bar bar;

  /** Each chain after {@link #whole} draws, which fill whole segments. */
  private List<byte[]> states = List.of();

  private int whole;

  /** Why a unit gave no result; empty while all have. */
  private String failure = "";

  /** The chains at the start of a stage. It is written after that stage's tuning. */
  record Stage(List<byte[]> chains) {}

  /** Finds the mode and its curvature, and scatters the chains about the optima. */
  record Starting(SamplerSettings settings, List<double[]> optima) implements WorkUnit<Stage> {
    @Override
    public String id() {
      return stageId(0);
    }

    @Override
    public Stage run(UnitContext context) {
      Sampler sampler = new Sampler(context.model(), settings);
      return keep(
          context.checkpoints(), 0, sampler.start(optima, context.seed(), 1, context.poll()));
    }
  }

  /** One chain's stage of warm-up. */
  record Warming(SamplerSettings settings, int stage, int chain, byte[] state)
      implements WorkUnit<byte[]> {
    @Override
    public String id() {
      return WorkUnit.numbered(stageId(stage) + "-chain", chain);
    }

    @Override
    public byte[] run(UnitContext context) {
      return new Sampler(context.model(), settings)
          .warm(tuning(context.checkpoints(), stage), Chain.fromBytes(state), context.poll())
          .toBytes();
    }
  }

  /**
   * One chain's segment. Its result is the chain's next state; the draws go to a file.
   *
   * @param stored where a shorter segment from the same state ended, or else {@code from}. Its
   *     draws are kept, since another version of Chela may have made them, with other rounding
   */
  record Sampling(SamplerSettings settings, int chain, int from, int stored, int to, byte[] state)
      implements WorkUnit<byte[]> {
    @Override
    public String id() {
      return Segments.id(chain, from, to);
    }

    @Override
    public byte[] run(UnitContext context) {
      Sampler sampler = new Sampler(context.model(), settings);
      Tuning tuning = tuning(context.checkpoints(), sampler.stages().size());
      Optional<byte[]> later =
          Json.read(
              new Sampling(settings, chain, from, from, stored, state)
                  .checkpoint(context.checkpoints()),
              byte[].class);
      double[][] kept =
          later.isEmpty()
              ? new double[0][]
              : new Segments(sampler.columns(), settings.chains(), stored)
                  .rows(context, chain, from);
      Sampler.Segment segment =
          sampler.sample(
              tuning,
              Chain.fromBytes(later.orElse(state)),
              to - from - kept.length,
              context.poll());
      Segments.write(
          context.checkpoints(),
          id(),
          Stream.concat(Stream.of(kept), Stream.of(segment.draws())).toArray(double[][]::new));
      return segment.chain().toBytes();
    }
  }

  /** The verdict on some draws. */
  record Judging(SamplerSettings settings, Segments segments) implements WorkUnit<Convergence> {
    @Override
    public String id() {
      return WorkUnit.numbered("verdict", segments.draws());
    }

    @Override
    public Convergence run(UnitContext context) {
      Sampler sampler = new Sampler(context.model(), settings);
      return sampler.judge(
          tuning(context.checkpoints(), sampler.stages().size()), segments.reader(context));
    }
  }

  /** {@code bar} counts iterations. */
  ChainRunner(StepContext context, SamplerSettings settings, Progress.Bar bar) {
    this.context = context;
    this.settings = settings;
    this.sampler = new Sampler(context.model(), settings);
    this.checkpoints = context.checkpoints();
    this.bar = bar;
  }

  String failure() {
    return failure;
  }

  Segments segments(int draws) {
    return new Segments(sampler.columns(), settings.chains(), draws);
  }

  /** Goes on from the latest stored stage. Returns whether warm-up reached its end. */
  boolean warmUp(List<double[]> optima) {
    List<Integer> stages = sampler.stages();
    int first = stages.size();
    while (first > 0 && !stageFile(first).exists()) {
      first--;
    }
    stages.subList(0, first).forEach(length -> bar.skip((long) length * settings.chains()));
    Starting starting = new Starting(settings, optima);
    Optional<Stage> stage =
        Json.read(stageFile(first), Stage.class)
            .or(() -> run(List.of(starting), Stage.class, 0).map(one -> one.get(0)));
    if (first == 0) {
      noteIdleCores();
    }
    for (int number = first; number < stages.size() && stage.isPresent(); number++) {
      stage = warm(number, stage.get());
    }
    stage.ifPresent(warmed -> states = warmed.chains());
    return stage.isPresent();
  }

  /** The number of chains decides the draws, so it is never taken from the number of cores. */
  private void noteIdleCores() {
    int cores = context.queue().runner().cores();
    if (Math.min(cores, MOST_USEFUL_CHAINS) >= 2 * settings.chains()) {
      context
          .progress()
          .note(
              "The chains use %d of %d cores. More chains would share the work: next time, try --chains %d."
                  .formatted(settings.chains(), cores, Math.min(cores, MOST_USEFUL_CHAINS)));
    }
  }

  private Place stageFile(int number) {
    return checkpoints.resolve(stageId(number) + ".json");
  }

  private Optional<Stage> warm(int number, Stage stage) {
    List<Warming> units = new ArrayList<>();
    stage
        .chains()
        .forEach(each -> units.add(new Warming(settings, number, units.size() + 1, each)));
    Optional<List<byte[]>> lessons = run(units, byte[].class, sampler.stages().get(number));
    if (lessons.isEmpty()) {
      return Optional.empty();
    }
    Tuning tuning = tuning(checkpoints, number);
    List<Lesson> results = lessons.get().stream().map(Lesson::fromBytes).toList();
    Sampler.State pooled =
        Parallel.on(
            Runtime.getRuntime().availableProcessors(), () -> sampler.pool(tuning, results));
    Stage next = keep(checkpoints, number + 1, pooled);
    stageFile(number + 1).write(Json.encode(next));
    // A stage's files take megabytes for each chain, and the next now holds all that matters in
    // them.
    checkpoints.list().stream()
        .filter(name -> name.matches(stageId(number) + "(-chain-\\d+)?\\.(json|tuning)"))
        .forEach(name -> checkpoints.resolve(name).delete());
    return Optional.of(next);
  }

  /**
   * Samples until each chain has {@code total} draws, a unit fails, or time is up at the end of a
   * segment beyond the first {@code least} draws.
   *
   * @return how many draws each chain has
   */
  int sample(int total, int least, BooleanSupplier timeIsUp) {
    int done = whole;
    while (done < total && !(done > least && timeIsUp.getAsBoolean())) {
      int to = Math.min(total, whole + Segments.LENGTH);
      int stored = least > whole && least < to ? least : whole;
      List<Sampling> units = new ArrayList<>();
      states.forEach(
          each -> units.add(new Sampling(settings, units.size() + 1, whole, stored, to, each)));
      Optional<List<byte[]>> next = run(units, byte[].class, to - whole);
      if (next.isEmpty()) {
        break;
      }
      done = to;
      if (to % Segments.LENGTH == 0) {
        whole = to;
        states = next.get();
      }
    }
    return done;
  }

  /** The objective, OFL and mode of each optimum. Warm-up must have ended. */
  List<McmcSummary.KnownOptimum> locate(List<double[]> optima) {
    RecordedModel model = context.model();
    Tuning tuning = tuning(checkpoints, sampler.stages().size());
    return optima.stream()
        .map(
            point ->
                new McmcSummary.KnownOptimum(
                    model.reportedObjective(point),
                    model.quantities().named(point).getOrDefault(Quantities.OFL, Double.NaN),
                    sampler.modeOf(tuning, point)))
        .toList();
  }

  Convergence judge(int draws) {
    Judging unit = new Judging(settings, segments(draws));
    try (Progress.Bar judging = context.progress().bar("judging convergence", 1)) {
      return context.run(List.of(unit), Convergence.class, judging, 0).get(0).require();
    }
  }

  private <R> Optional<List<R>> run(
      List<? extends WorkUnit<R>> units, Class<R> type, int iterations) {
    List<Outcome<R>> outcomes = context.run(units, type, bar, iterations);
    outcomes.stream()
        .filter(each -> each.result().isEmpty())
        .forEach(each -> failure = each.cause());
    return failure.isEmpty() ? Optional.of(Outcome.results(outcomes)) : Optional.empty();
  }

  private static String stageId(int stage) {
    return WorkUnit.numbered("stage", stage);
  }

  private static Tuning tuning(Place checkpoints, int stage) {
    return Tuning.fromBytes(checkpoints.resolve(stageId(stage) + ".tuning").read());
  }

  private static Stage keep(Place checkpoints, int stage, Sampler.State state) {
    checkpoints.resolve(stageId(stage) + ".tuning").write(state.tuning().toBytes());
    return new Stage(state.chains().stream().map(Chain::toBytes).toList());
  }
}
