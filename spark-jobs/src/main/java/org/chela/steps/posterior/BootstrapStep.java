package org.chela.steps.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.execution.Outcome;
import org.chela.execution.UnitContext;
import org.chela.execution.WorkUnit;
import org.chela.fit.Streams;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.results.summary.Advice;
import org.chela.results.summary.McmcSummary;
import org.chela.steps.Step;
import org.chela.steps.StepContext;
import org.chela.store.Findings;

/** What {@code mcmc} does for a model with no likelihood: independent replicates, as one chain. */
record BootstrapStep(int size, double pStar, long seed) implements Step {
  static final List<String> KEYS = List.of("replicates", "draws", "p-star");

  private static final int MOST = 2_000_000;

  static BootstrapStep of(Settings given, long seed) {
    int replicates = given.integer("replicates", given.integer("draws", 10_000, 1, MOST), 1, MOST);
    return new BootstrapStep(replicates, AdviceUnit.pStar(given), seed);
  }

  /** One segment of replicates. */
  record Resampling(int from, int to) implements WorkUnit<Integer> {
    @Override
    public String id() {
      return Segments.id(1, from, to);
    }

    @Override
    public Integer run(UnitContext context) {
      Model.Bootstrap bootstrap = context.model().model().bootstrap().orElseThrow();
      List<String> names = context.model().quantities().names();
      UniformRandomProvider random =
          Streams.of(context.seed(), "bootstrap", from / Segments.LENGTH);
      double[][] rows = new double[to - from][];
      for (int i = 0; i < rows.length; i++) {
        context.poll().run();
        Map<String, Double> drawn = bootstrap.draw(random);
        rows[i] =
            names.stream().mapToDouble(name -> drawn.getOrDefault(name, Double.NaN)).toArray();
      }
      Segments.write(context.checkpoints(), id(), rows);
      return rows.length;
    }
  }

  @Override
  public Map<String, String> settings() {
    return Step.settings("seed", seed);
  }

  @Override
  public Map<String, String> limits() {
    return Step.settings("p-star", pStar);
  }

  @Override
  public Findings run(StepContext context, int replicates) {
    long start = System.nanoTime();
    List<Resampling> units = new ArrayList<>();
    for (int from = 0; from < replicates; from += Segments.LENGTH) {
      units.add(new Resampling(from, Math.min(replicates, from + Segments.LENGTH)));
    }
    context.run(units, Integer.class).forEach(Outcome::require);
    Segments segments = new Segments(context.model().quantities().names(), 1, replicates);
    Advice advice = DrawDatasets.publish(context, segments, List.of(), pStar);
    double seconds = (System.nanoTime() - start) / 1e9;
    // Replicates are independent, so each counts fully towards the effective sample size.
    McmcSummary.Diagnostics diagnostics =
        new McmcSummary.Diagnostics("bootstrap", Double.NaN, replicates, replicates, 0, seconds);
    McmcSummary summary =
        new McmcSummary(
            McmcSummary.CONVERGED,
            List.of(),
            Optional.of(diagnostics),
            Optional.of(replicates),
            Optional.empty(),
            Optional.of(advice));
    return context.findings(summary, true, true);
  }
}
