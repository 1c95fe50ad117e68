package org.chela.steps.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.write;
import static org.chela.testing.InProcess.step;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.chela.diagnostics.Mixing;
import org.chela.results.summary.Advice;
import org.chela.results.summary.McmcSummary;
import org.chela.testing.Shared;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Default runs of real assessments differ between seeds as their Monte Carlo errors say. It is made
 * on request; docs/sampler-internals.md has the command.
 */
@EnabledIfSystemProperty(named = "chela.seedScatter", matches = "true")
class SeedScatterTest {
  private static final int SEEDS = 16;
  private static final double[] PROBABILITIES = {0.05, 0.5, 0.95};

  /** In Monte Carlo errors: a false alarm 1 in 16,000 for each seed and figure. */
  private static final double FARTHEST = 4;

  /** Of each test of the scatter. */
  private static final double FALSE_ALARMS = 0.001;

  @TempDir Path folder;

  private record ConvergedRun(double[][] ofl, List<Advice.Mode> modes) {}

  /** The quantiles are those of an independent audit's long runs. */
  @ParameterizedTest
  @ValueSource(ints = {4, 64})
  void stMatthew(int chains) {
    double[] expected = {87.7, 131.7, 198.4};
    List<ConvergedRun> runs = converged("smbkc-2024", chains);
    for (int i = 0; i < expected.length; i++) {
      checkScatter(runs, PROBABILITIES[i], expected[i]);
    }
  }

  /** Annealed importance sampling gives the lower mode 20% of the posterior, within 2%. */
  @ParameterizedTest
  @ValueSource(ints = {4, 64})
  void nortonSound(int chains) {
    List<ConvergedRun> runs = converged("nsrkc-2024", chains);
    double sum = 0;
    for (ConvergedRun run : runs) {
      assertThat(run.modes()).hasSize(2);
      Advice.Mode lower =
          run.modes().stream().min(Comparator.comparing(Advice.Mode::oflMedian)).orElseThrow();
      assertThat(lower.share()).isCloseTo(0.2, within(0.02 + FARTHEST * lower.shareError()));
      sum += lower.share();
    }
    System.out.printf("The lower mode holds %.3f%n", sum / runs.size());
    for (double probability : PROBABILITIES) {
      double mean =
          runs.stream()
              .mapToDouble(run -> Mixing.quantile(run.ofl(), probability))
              .average()
              .orElseThrow();
      checkScatter(runs, probability, mean);
    }
    assertThat(sum / runs.size()).isCloseTo(0.2, within(0.02));
  }

  private static void checkScatter(List<ConvergedRun> runs, double probability, double expected) {
    double[] scores =
        runs.stream()
            .mapToDouble(
                run ->
                    (Mixing.quantile(run.ofl(), probability) - expected)
                        / Mixing.quantileError(run.ofl(), probability))
            .toArray();
    double squares = Arrays.stream(scores).map(score -> score * score).sum();
    double farthest = Arrays.stream(scores).map(Math::abs).max().orElseThrow();
    System.out.printf(
        "Quantile %.2f, %.4g: seeds lie %.2f errors off, and at most %.2f%n",
        probability, expected, Math.sqrt(squares / scores.length), farthest);
    assertThat(farthest).isLessThan(FARTHEST);
    assertThat(new ChiSquaredDistribution(scores.length).cumulativeProbability(squares))
        .isLessThan(1 - FALSE_ALARMS);
  }

  private List<ConvergedRun> converged(String name, int chains) {
    Path stock = Shared.path("reference/gmacs/" + name);
    List<ConvergedRun> runs = new ArrayList<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Path out = folder.resolve("seed-" + seed);
      String text = "seed = %d\n[model]\nfolder = '%s'\n".formatted(seed, stock);
      Path analysis = write(folder.resolve("analysis.toml"), text);
      McmcSummary summary =
          step("mcmc", analysis, out, "chains=" + chains).summary().mcmc().orElseThrow();
      List<Object> rows = column(out, "select ofl from {ofl} order by \".draw\"");
      double[][] ofl = new double[chains][rows.size() / chains];
      for (int i = 0; i < rows.size(); i++) {
        ofl[i / ofl[0].length][i % ofl[0].length] = ((Number) rows.get(i)).doubleValue();
      }
      List<Advice.Mode> modes = summary.advice().orElseThrow().modes();
      System.out.printf(
          "%s, seed %d: %s with %d chains of %d; OFL %.1f, %.1f, %.1f; %s%n",
          name,
          seed,
          summary.verdict(),
          chains,
          ofl[0].length,
          Mixing.quantile(ofl, PROBABILITIES[0]),
          Mixing.quantile(ofl, PROBABILITIES[1]),
          Mixing.quantile(ofl, PROBABILITIES[2]),
          modes.stream().map(mode -> "%.3f".formatted(mode.share())).toList());
      if (summary.converged()) {
        runs.add(new ConvergedRun(ofl, modes));
      }
    }
    assertThat(runs).as("converged runs").hasSizeGreaterThan(SEEDS / 2);
    return runs;
  }
}
