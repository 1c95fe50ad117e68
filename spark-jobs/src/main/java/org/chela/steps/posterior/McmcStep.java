package org.chela.steps.posterior;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.chela.analysis.Analysis;
import org.chela.diagnostics.Convergence;
import org.chela.execution.Progress;
import org.chela.input.Settings;
import org.chela.mcmc.Sampler;
import org.chela.mcmc.SamplerSettings;
import org.chela.model.RecordedModel;
import org.chela.results.summary.Advice;
import org.chela.results.summary.McmcSummary;
import org.chela.results.summary.Solution;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.store.Findings;

/**
 * Samples the posterior until it has converged with the target ESS, or draws or time run out.
 *
 * @param searches the jitter runs that must have looked for other optima
 * @param minutes after which no further segment is started; may be infinite
 */
record McmcStep(SamplerSettings sampler, int searches, double minutes, double pStar, long seed)
    implements Step {
  static final List<String> KEYS =
      List.of(
          "searches",
          "chains",
          "warmup",
          "draws",
          "max-draws",
          "target-ess",
          "minutes",
          "target-acceptance",
          "max-depth",
          "p-star",
          "replicates");

  private static final int MOST_DRAWS = 2_000_000;

  /** Draws that are asked for are the exact length, unless a target or a budget is given too. */
  static McmcStep of(Settings given, RecordedModel model, long seed) {
    SamplerSettings usual = SamplerSettings.DEFAULT;
    int chains = given.integer("chains", usual.chains(), 1, 1000);
    int draws = given.integer("draws", usualDraws(chains), 1, MOST_DRAWS);
    boolean open = given.text("target-ess").isPresent() || given.text("minutes").isPresent();
    int most = open ? MOST_DRAWS : given.text("draws").isPresent() ? draws : usual.maxDraws();
    double acceptance = given.number("target-acceptance", usual.targetAcceptance());
    if (acceptance < 0.5 || acceptance >= 1) {
      throw given.invalid("target-acceptance", "at least 0.5 and below 1");
    }
    SamplerSettings settings =
        new SamplerSettings(
            chains,
            given.integer("warmup", usual.warmup(), 0, MOST_DRAWS),
            draws,
            given.integer("max-draws", most, draws, MOST_DRAWS),
            Analysis.positive(given, "target-ess", usual.targetEss()),
            acceptance,
            given.integer("max-depth", usual.maxDepth(), 1, 15));
    var unused = new Sampler(model, settings);
    double minutes = Analysis.positive(given, "minutes", Double.POSITIVE_INFINITY);
    // A trial with a short warm-up should stay short.
    int searches = given.integer("searches", Math.min(20, settings.warmup() / 50), 0, 99_999);
    return new McmcStep(settings, searches, minutes, AdviceUnit.pStar(given), seed);
  }

  /** Further chains share the usual chains' draws, in whole segments. */
  private static int usualDraws(int chains) {
    SamplerSettings usual = SamplerSettings.DEFAULT;
    double shared = (double) usual.draws() * usual.chains() / Math.max(usual.chains(), chains);
    return Segments.LENGTH * (int) Math.ceil(shared / Segments.LENGTH);
  }

  @Override
  public Map<String, String> settings() {
    return Step.settings(
        "searches", searches,
        "chains", sampler.chains(),
        "warmup", sampler.warmup(),
        "target-acceptance", sampler.targetAcceptance(),
        "max-depth", sampler.maxDepth(),
        "seed", seed);
  }

  @Override
  public Map<String, String> limits() {
    Map<String, String> limits =
        Step.settings(
            "draws", sampler.draws(),
            "max-draws", sampler.maxDraws(),
            "target-ess", sampler.targetEss(),
            "p-star", pStar);
    if (Double.isFinite(minutes)) {
      limits.put("minutes", String.valueOf(minutes));
    }
    return limits;
  }

  @Override
  public int size() {
    return sampler.draws();
  }

  @Override
  public Findings run(StepContext context, int size) {
    long start = System.nanoTime();
    BooleanSupplier timeIsUp = () -> System.nanoTime() - start > 60e9 * minutes;
    Optional<McmcSummary> earlier =
        context
            .earlier()
            .flatMap(findings -> findings.part(context.kind().table(), McmcSummary.class));
    int stored =
        earlier.flatMap(McmcSummary::chains).map(McmcSummary.Chains::drawsPerChain).orElse(0);
    int total = Math.max(size, stored);
    ModeSearch search = ModeSearch.of(context, searches);
    if (!search.failure().isEmpty()) {
      return unusable(context, search.failure());
    }
    int warmup = new Sampler(context.model(), sampler).stages().stream().reduce(0, Integer::sum);
    long iterations = (long) sampler.chains() * (warmup + total);
    try (Progress.Bar bar = context.progress().bar("mcmc iterations", iterations)) {
      ChainRunner chains = new ChainRunner(context, sampler, bar);
      boolean warm = chains.warmUp(search.starts());
      int done = Math.max(stored, warm ? chains.sample(total, stored, timeIsUp) : 0);
      if (done == 0) {
        return unusable(context, chains.failure());
      }
      Convergence verdict = chains.judge(done);
      while (done == total && sampler.nextDraws(done, verdict) > done) {
        total = sampler.nextDraws(done, verdict);
        if (!timeIsUp.getAsBoolean()) {
          bar.grow((long) sampler.chains() * (total - done));
          done = Math.max(done, chains.sample(total, done, timeIsUp));
          verdict = chains.judge(done);
        }
      }
      Advice advice =
          DrawDatasets.publish(context, chains.segments(done), verdict.columns(), pStar);
      double seconds =
          (System.nanoTime() - start) / 1e9
              + earlier
                  .flatMap(McmcSummary::diagnostics)
                  .map(McmcSummary.Diagnostics::seconds)
                  .orElse(0.0);
      String stop =
          done == total ? "" : chains.failure().isEmpty() ? "the time budget" : chains.failure();
      List<McmcSummary.KnownOptimum> optima = chains.locate(search.starts());
      McmcSummary.Chains sampled =
          new McmcSummary.Chains(
              sampler.chains(),
              done,
              stop,
              verdict.atFault(),
              verdict.chainsApart(),
              search.runs(),
              optima.get(0).objective(),
              optima.get(0).ofl(),
              optima);
      McmcSummary summary = summary(verdict, seconds, sampled, advice);
      return context
          .findings(summary, summary.converged(), done == total)
          .with(Solution.KEY, search.solutions());
    }
  }

  private static Findings unusable(StepContext context, String reason) {
    return context.findings(McmcSummary.unusable(reason), false, false);
  }

  private static McmcSummary summary(
      Convergence verdict, double seconds, McmcSummary.Chains chains, Advice advice) {
    McmcSummary.Diagnostics diagnostics =
        new McmcSummary.Diagnostics(
            "nuts",
            verdict.maxRhat(),
            verdict.minEssBulk(),
            verdict.minEssTail(),
            verdict.divergences(),
            seconds);
    return new McmcSummary(
        verdict.verdict().word(),
        verdict.findings(),
        Optional.of(diagnostics),
        Optional.empty(),
        Optional.of(chains),
        Optional.of(advice));
  }
}
