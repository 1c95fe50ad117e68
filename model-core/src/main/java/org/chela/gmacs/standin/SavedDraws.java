package org.chela.gmacs.standin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.diagnostics.Convergence;
import org.chela.fit.Estimate;
import org.chela.fit.Fit;
import org.chela.fit.Fitter;
import org.chela.fit.Jitter;
import org.chela.fit.Optimum;
import org.chela.mcmc.Sample;
import org.chela.mcmc.Sampler;
import org.chela.mcmc.SamplerSettings;
import org.chela.model.RecordedModel;

/**
 * The draws for gmacs.psv. The flags set only their number: the chains run until they converge, as
 * those of {@code chela mcmc} do, and are then thinned evenly.
 *
 * @param convergence of the chains before thinning
 * @param lowestObjective of the optima from which they started
 */
record SavedDraws(List<double[]> points, Convergence convergence, double lowestObjective) {
  static final long SEED = 1;

  /**
   * How much work the sampler does.
   *
   * @param searches the jitter runs that look for other optima
   */
  record SamplingEffort(int searches, SamplerSettings sampler) {
    static final SamplingEffort USUAL = new SamplingEffort(20, SamplerSettings.DEFAULT);
  }

  static SavedDraws of(
      RecordedModel model, Fit fit, int count, SamplingEffort effort, int threads) {
    SamplerSettings usual = effort.sampler();
    int each = Math.max(usual.draws(), (count + usual.chains() - 1) / usual.chains());
    SamplerSettings settings =
        new SamplerSettings(
            usual.chains(),
            usual.warmup(),
            each,
            Math.max(each, usual.maxDraws()),
            usual.targetEss(),
            usual.targetAcceptance(),
            usual.maxDepth());
    List<Fit> optima = optima(model, fit, effort.searches());
    Sample sample =
        new Sampler(model, settings)
            .run(optima.stream().map(Fit::point).toList(), SEED, threads, () -> {});
    List<double[]> all = Arrays.stream(sample.draws()).flatMap(Arrays::stream).toList();
    int first = sample.columns().indexOf(model.estimated().get(0).name());
    List<double[]> points = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      double[] draw = all.get((int) (i * all.size() / count));
      points.add(Arrays.copyOfRange(draw, first, first + model.estimated().size()));
    }
    return new SavedDraws(points, sample.convergence(), optima.get(0).objective());
  }

  /** The fit and the other optima that the searches find, lowest first. */
  private static List<Fit> optima(RecordedModel model, Fit fit, int searches) {
    Estimate own = Estimate.of(model, fit);
    List<Jitter.Run> runs = new ArrayList<>(List.of(new Jitter.Run(0, model.start(), own, own)));
    runs.addAll(
        IntStream.rangeClosed(1, searches)
            .parallel()
            .mapToObj(run -> Jitter.DEFAULT.run(new Fitter(), model, SEED, run))
            .toList());
    return Optimum.group(runs).stream().map(optimum -> optimum.best().estimate().fit()).toList();
  }
}
