package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.diagnostics.Convergence;
import org.chela.diagnostics.Mixing;
import org.chela.fit.Streams;
import org.chela.gmacs.ReferenceCase;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.algebra.PackedMatrix;
import org.chela.model.DifferentiableFunction;
import org.chela.model.Parameter;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A long run on a real assessment, made on request. docs/sampler-internals.md has the command. */
class RealStocksTest {
  private static final int STEPS_PER_DRAW = 250;

  /** Within 3.5 Monte Carlo errors: a false alarm 1 in 2,000 for each quantile. */
  @Test
  @EnabledIfSystemProperty(named = "chela.randomWalk", matches = "true")
  void aRandomWalkAgreesOnStMatthewsOfl() {
    RecordedModel model = ReferenceCase.of("smbkc-2024").atPoint();
    Sample sample = report("smbkc-2024:1", model, model.start(), 1);
    double[][] nuts = sample.column(Quantities.OFL);
    int first = Sampler.SAMPLER_COLUMNS.size();
    double[][] points =
        Arrays.stream(sample.draws())
            .flatMap(Arrays::stream)
            .map(row -> Arrays.copyOfRange(row, first, first + model.estimated().size()))
            .toArray(double[][]::new);
    // The draws only shape the proposal, which cannot change what the walk converges to.
    double[][] proposal =
        Matrices.transpose(Matrices.cholesky(Matrices.meanSquare(Matrices.centred(points))));
    double[][] walk = new double[4][];
    Arrays.setAll(walk, chain -> walk(model, proposal, Streams.of(1, "walk", chain)));
    System.out.println(Mixing.of("random walk", walk));
    for (double p : new double[] {0.05, 0.25, 0.5, 0.75, 0.95}) {
      double[] quantiles = {Mixing.quantile(nuts, p), Mixing.quantile(walk, p)};
      double[] errors = {Mixing.quantileError(nuts, p), Mixing.quantileError(walk, p)};
      System.out.printf(
          "%.2f NUTS %.1f (%.1f), random walk %.1f (%.1f)%n",
          p, quantiles[0], errors[0], quantiles[1], errors[1]);
      assertThat(quantiles[0])
          .isCloseTo(quantiles[1], within(3.5 * Math.hypot(errors[0], errors[1])));
    }
  }

  static Sample report(String run, RecordedModel model, double[] optimum, long seed) {
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Sample sample =
        new Sampler(model, SamplerSettings.DEFAULT).run(List.of(optimum), seed, 1, Shapes.NO_POLL);
    double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
    Convergence found = sample.convergence();
    System.out.printf(
        "%s %s: %d draws a chain, %.0f CPU s, R-hat %.3f, ESS %.0f bulk %.0f tail, %d divergent %s%n",
        run,
        found.verdict().word(),
        sample.draws()[0].length,
        seconds,
        found.maxRhat(),
        found.minEssBulk(),
        found.minEssTail(),
        found.divergences(),
        found.findings());
    if (sample.columns().contains(Quantities.OFL)) {
      double[][] ofl = sample.column(Quantities.OFL);
      System.out.printf(
          "  OFL %.4g (%.4g to %.4g), %.0f effective draws per CPU s%n",
          Mixing.quantile(ofl, 0.5),
          Mixing.quantile(ofl, 0.05),
          Mixing.quantile(ofl, 0.95),
          Mixing.of("", ofl).essBulk() / seconds);
    }
    return sample;
  }

  /** Metropolis on the parameters as they are: no gradient, no transform and no Jacobian. */
  private static double[] walk(
      RecordedModel model, double[][] proposal, UniformRandomProvider random) {
    List<Parameter> parameters = model.estimated();
    int size = parameters.size();
    DifferentiableFunction objective = model.objective();
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    var quantities = model.quantities().evaluator();
    int column = model.quantities().names().indexOf(Quantities.OFL);
    PackedMatrix root = new PackedMatrix(proposal);
    double[] ignored = new double[size];
    double[] step = new double[size];
    double[] point = model.start();
    double value = objective.evaluate(point, ignored);
    double[] ofl = new double[2200];
    for (int i = 0; i < ofl.length * STEPS_PER_DRAW; i++) {
      Arrays.setAll(step, j -> 1.8 / Math.sqrt(size) * normal.sample());
      double[] next = new double[size];
      root.premultiply(step, next);
      boolean inside = true;
      for (int j = 0; j < size; j++) {
        next[j] += point[j];
        inside &= next[j] >= parameters.get(j).lower() && next[j] <= parameters.get(j).upper();
      }
      double proposed = inside ? objective.evaluate(next, ignored) : Double.NaN;
      if (StrictMath.log(random.nextDouble()) < value - proposed) {
        point = next;
        value = proposed;
      }
      if (i % STEPS_PER_DRAW == 0) {
        ofl[i / STEPS_PER_DRAW] = quantities.apply(point)[column];
      }
    }
    return Arrays.copyOfRange(ofl, 200, ofl.length);
  }
}
