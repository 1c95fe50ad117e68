package org.chela.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.fit.Streams;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
  private final ZigguratSampler.NormalizedGaussian normal =
      ZigguratSampler.NormalizedGaussian.of(Streams.of(1, "test", 0));
  private final Map<String, double[][]> columns =
      new HashMap<>(
          Map.of(
              "divergent__", new double[4][1000],
              "treedepth__", new double[4][1000],
              "a", autoregressive(0, 1000),
              "b", autoregressive(0, 1000),
              "ofl", autoregressive(0, 1000)));

  /** The expected values are those of R's posterior package. */
  @Test
  void matchesPosteriorOnStansChains() throws IOException {
    Mixing density = Mixing.of("lp__", bernoulli(0));
    assertThat(density.rhat()).isCloseTo(1.00073, within(1e-5));
    assertThat(density.essBulk()).isCloseTo(1512.7684, within(1e-4));
    assertThat(density.essTail()).isCloseTo(1591.9707, within(1e-4));
    Mixing theta = Mixing.of("theta", bernoulli(7));
    assertThat(theta.rhat()).isCloseTo(1.006789, within(1e-6));
    assertThat(theta.essBulk()).isCloseTo(1407.5124, within(1e-4));
    assertThat(theta.essTail()).isCloseTo(1291.7131, within(1e-4));
    Mixing constant = Mixing.of("divergent__", bernoulli(5));
    assertThat(List.of(constant.rhat(), constant.essBulk(), constant.essTail()))
        .containsOnly(Double.NaN);
  }

  /** ESS = N (1 - r) / (1 + r). At r = 0.98 the sum runs to lags that need the transform. */
  @Test
  void findsTheSizeOfAnAutoregression() {
    for (double r : new double[] {-0.3, 0.5, 0.98}) {
      assertThat(Mixing.of("x", autoregressive(r, 100_001)).essBulk())
          .isCloseTo(400_000 * (1 - r) / (1 + r), withinPercentage(15));
    }
  }

  /** The error is sqrt(p (1 - p) / N) over the density at the quantile. */
  @Test
  void findsTheErrorOfAQuantile() {
    double[][] chains = autoregressive(0, 100_000);
    assertThat(Mixing.quantileError(chains, 0.5))
        .isCloseTo(Math.sqrt(0.25 / 400_000) / 0.39894, withinPercentage(15));
    assertThat(Mixing.quantileError(chains, 0.95))
        .isCloseTo(Math.sqrt(0.0475 / 400_000) / 0.10314, withinPercentage(20));
    assertThat(Mixing.quantile(new double[][] {{4, 1}, {2, 3}}, 0.25)).isEqualTo(1.75);
  }

  /** The error is sqrt((1 + r) / (1 - r) / N). */
  @Test
  void findsTheErrorOfAMean() {
    for (double r : new double[] {-0.3, 0, 0.9}) {
      assertThat(Mixing.meanError(autoregressive(r, 20_000)))
          .isCloseTo(Math.sqrt((1 + r) / (1 - r) / 80_000), withinPercentage(10));
    }
  }

  /** Half the chains start in a mode whose share is 0.9, and from 1 to 300 switches follow. */
  @Test
  void theErrorOfAShareCoversItHoweverSeldomChainsSwitch() {
    UniformRandomProvider random = Streams.of(1, "switches", 0);
    for (int chains : new int[] {4, 32}) {
      for (double switches : new double[] {1, 4, 20, 300}) {
        double rate = switches / (0.18 * chains * 500);
        int missed = 0;
        for (int trial = 0; trial < 100; trial++) {
          double[][] inMode = new double[chains][500];
          for (int chain = 0; chain < chains; chain++) {
            boolean inside = chain % 2 == 0;
            for (int i = 0; i < 500; i++) {
              inside ^= random.nextDouble() < rate * (inside ? 0.1 : 0.9);
              inMode[chain][i] = inside ? 1 : 0;
            }
          }
          double share =
              Arrays.stream(inMode).flatMapToDouble(Arrays::stream).average().orElseThrow();
          missed += Math.abs(share - 0.9) > 3 * Mixing.meanError(inMode) ? 1 : 0;
        }
        assertThat(missed).as("%d chains, %s switches", chains, switches).isLessThan(10);
      }
    }
  }

  @Test
  void chainsThatNeverSwitchGiveAShareNoError() {
    double[][] inMode = new double[4][1000];
    assertThat(Mixing.meanError(inMode)).isNaN();
    Arrays.fill(inMode[0], 1);
    assertThat(Mixing.meanError(inMode)).isNaN();
  }

  @Test
  void independentDrawsHaveConverged() {
    assertThat(judge().verdict().word()).isEqualTo("converged");
    assertThat(judge().findings()).isEmpty();
  }

  @Test
  void namesASlowParameter() {
    columns.put("b", autoregressive(0.9, 1000));
    assertThat(judge().verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(judge().atFault()).containsExactly("b");
    assertThat(judge().findings().get(0)).contains("b (R-hat", "more draws");
  }

  @Test
  void seesChainsThatDifferOnlyInSpread() {
    Arrays.setAll(columns.get("ofl")[0], i -> 3 * normal.sample());
    assertThat(judge().maxRhat()).isGreaterThan(1.1);
    assertThat(judge().chainsApart()).isEmpty();
  }

  @Test
  void groupsChainsThatStayApart() {
    Arrays.setAll(columns.get("a")[1], i -> 8 + normal.sample());
    assertThat(judge().verdict()).isEqualTo(Verdict.UNUSABLE);
    assertThat(judge().chainsApart()).containsExactly(List.of(1, 3, 4), List.of(2));
  }

  @Test
  void allowsUnderOneDivergenceInTwoHundred() {
    Arrays.fill(columns.get("divergent__")[2], 0, 19, 1);
    assertThat(judge().verdict()).isEqualTo(Verdict.CONVERGED);
    columns.get("divergent__")[0][0] = 1;
    assertThat(judge().verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(judge().divergences()).isEqualTo(20);
  }

  @Test
  void aQuantityMayBeConstantButNotMissingAndAParameterNeither() {
    columns.put("ofl", new double[4][1000]);
    assertThat(judge().verdict()).isEqualTo(Verdict.CONVERGED);
    columns.get("ofl")[3][7] = Double.NaN;
    assertThat(judge().verdict()).isEqualTo(Verdict.DOUBTFUL);
    columns.put("a", new double[4][1000]);
    assertThat(judge().verdict()).isEqualTo(Verdict.UNUSABLE);
    assertThat(judge().atFault()).containsExactly("a", "ofl");
  }

  @Test
  void oneChainOrAFewDrawsProveNothing() {
    columns.replaceAll((name, chains) -> new double[][] {chains[0]});
    assertThat(judge().verdict()).isEqualTo(Verdict.DOUBTFUL);
    columns.replaceAll((name, chains) -> new double[][] {{1}, {2}});
    assertThat(judge().verdict()).isEqualTo(Verdict.UNUSABLE);
  }

  private Convergence judge() {
    return Convergence.of(List.of("a", "b"), List.of("ofl"), columns::get, 10);
  }

  private double[][] autoregressive(double r, int length) {
    double[][] chains = new double[4][length];
    for (double[] chain : chains) {
      chain[0] = normal.sample();
      for (int i = 1; i < length; i++) {
        chain[i] = r * chain[i - 1] + Math.sqrt(1 - r * r) * normal.sample();
      }
    }
    return chains;
  }

  private static double[][] bernoulli(int column) throws IOException {
    double[][] chains = new double[4][];
    for (int i = 0; i < 4; i++) {
      chains[i] =
          Files.readAllLines(Shared.path("reference/sampler/bern" + (i + 1) + ".csv")).stream()
              .filter(line -> line.matches("[-0-9].*"))
              .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
              .toArray();
    }
    return chains;
  }
}
