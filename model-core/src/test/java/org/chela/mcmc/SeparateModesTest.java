package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.mcmc.Shapes.NO_POLL;
import static org.chela.mcmc.Shapes.assertQuantile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.fit.Formula;
import org.chela.mcmc.adapt.SharedTuning;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.JumpTuning;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

/** Modes so far apart that no trajectory crosses between them. */
class SeparateModesTest {
  /** The standard normal's 90% quantile. */
  private static final double NORMAL_90 = 1.281552;

  private static final double[] NARROW = {-6, 0, 0};
  private static final double[] CURVED = {6, 0, 0};
  private static final double[] THIRD = {16, 0, 0};

  /** The density of x, y and the exponential d at a mode, times its weight. */
  private static Scalar mode(
      Scalar[] p, double weight, double x, double sd, double curvature, double rate) {
    Scalar score = p[0].minus(x).dividedBy(sd);
    Scalar off = p[1].minus(score.squared().times(curvature)).dividedBy(sd);
    Scalar exponent = score.squared().plus(off.squared()).times(0.5).plus(p[2].times(rate));
    return exponent.times(-1).exp().times(weight * rate / (sd * sd));
  }

  /** The highest mode, at x = -6, has a fifth of the mass; the others have 0.5 and 0.3. */
  private static RecordedModel mixture(double narrowest) {
    return Formula.of(
        p ->
            Scalar.sum(
                    List.of(
                        mode(p, 0.2, -6, narrowest, 0, 5),
                        mode(p, 0.5, 6, 0.7, 0.5, 1),
                        mode(p, 0.3, 16, 0.4, 0, 2)))
                .log()
                .times(-1),
        new Parameter("x", -6, -10, 20, 1),
        new Parameter("y", 0, -10, 25, 1),
        new Parameter("d", 0, 0, 20, 1));
  }

  private final RecordedModel mixture = mixture(0.2);

  private Sample sample(int chains, int warmup, int draws) {
    SamplerSettings settings = new SamplerSettings(chains, warmup, draws, draws, 400, 0.8, 10);
    return new Sampler(mixture, settings).run(List.of(NARROW, CURVED, THIRD), 1, 1, NO_POLL);
  }

  @Test
  void eachModeGetsItsMassWhateverItsHeightShapeOrShareOfChains() {
    Sample sample = sample(4, 1000, 8000);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    double[][] x = sample.column("x");
    assertQuantile(x, 0.1, -6);
    assertQuantile(x, 0.2 + 0.5 * 0.1, 6 - 0.7 * NORMAL_90);
    assertQuantile(x, 0.2 + 0.5 * 0.9, 6 + 0.7 * NORMAL_90);
    assertQuantile(x, 0.85, 16);
    double[][] modes = sample.column(Sampler.MODE);
    for (int i = 0; i < x[0].length; i++) {
      assertThat(modes[0][i]).isEqualTo(x[0][i] < -3 ? 1 : x[0][i] < 12 ? 2 : 3);
    }
  }

  /** The weights are far from the masses, which must not matter. */
  @Test
  void longJumpsAndManyChainsGiveEachModeItsMass() {
    SamplerSettings settings = new SamplerSettings(32, 2000, 1, 1, 400, 0.8, 10);
    Sampler sampler = new Sampler(mixture, settings);
    Sampler.State state = sampler.run(List.of(NARROW, CURVED, THIRD), 1, 1, NO_POLL).state();
    SharedTuning own = state.tuning().shared;
    Tuning forced =
        new Tuning(
            own.with(
                own.window(),
                own.partition(),
                own.modes(),
                new JumpTuning(JumpLength.LONG, new double[] {1, 0.2, 0.5})));
    Tuning stored = Tuning.fromBytes(forced.toBytes());
    assertThat(stored.shared.jumps().length()).isEqualTo(JumpLength.LONG);
    double[][][] draws =
        state.chains().stream()
            .map(chain -> sampler.sample(stored, chain, 500, NO_POLL).draws())
            .toArray(double[][][]::new);
    double[][] x = Sample.column(sampler.columns(), draws, "x");
    assertQuantile(x, 0.1, -6);
    assertQuantile(x, 0.45, 6);
    assertQuantile(x, 0.85, 16);
  }

  /** The highest mode has the least mass, so it is the one that goes without a chain. */
  @Test
  void dartsGiveAModeWithoutAChainItsMass() {
    Sample sample = sample(2, 1000, 20_000);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    assertQuantile(sample.column("x"), 0.1, -6);
    assertQuantile(sample.column("x"), 0.85, 16);
  }

  /** Here that mode is too narrow for any dart to hit. */
  @Test
  void aKnownModeThatNoChainReachesForbidsConvergedAndMoreDrawsAreNotTried() {
    Sample sample =
        new Sampler(mixture(0.001), new SamplerSettings(2, 300, 3000, 50_000, 400, 0.8, 10))
            .run(List.of(NARROW, CURVED, THIRD), 1, 1, NO_POLL);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(sample.convergence().findings())
        .containsExactly(
            "There are 3 separate modes that may each hold over 1% of the posterior, but only 2 had a"
                + " chain, so the draws may miss part of it. Set chains to 3 or more.");

    assertThat(
            Arrays.stream(sample.column("x")).flatMapToDouble(Arrays::stream).min().orElseThrow())
        .isPositive();
    assertThat(sample.draws()[0]).hasNumberOfRows(3000);
  }

  /** The mode at 0 is a spike on a broad base, whose end beyond 3 lies nearer the mode at 6. */
  @Test
  void aTailThatRunsIntoTheOtherRegionForbidsConverged() {
    RecordedModel shouldered =
        Formula.of(
            p -> {
              Scalar spike = p[0].dividedBy(0.05).squared().times(-0.5).exp();
              Scalar base =
                  p[0].minus(2).dividedBy(2).squared().squared().squared().times(-1).exp();
              Scalar far = p[0].minus(6).dividedBy(0.05).squared().times(-0.5).exp();
              return Scalar.sum(List.of(spike, base.times(0.1), far)).log().times(-1);
            },
            new Parameter("x", 0, -1.5, 7, 1));
    Sample sample =
        new Sampler(shouldered, SamplerSettings.DEFAULT.withLength(1000, 4000))
            .run(List.of(new double[] {0}, new double[] {6}), 1, 1, NO_POLL);
    assertThat(sample.convergence().verdict()).isNotEqualTo(Verdict.CONVERGED);
    assertThat(sample.convergence().findings().get(0))
        .startsWith("Two modes of the posterior overlap in x,");
  }

  @Test
  void aPointHasTheModeNumberOfADrawThere() {
    Sample sample = sample(3, 100, 30);
    Sampler sampler = new Sampler(mixture, SamplerSettings.DEFAULT);
    int mode = sample.columns().indexOf(Sampler.MODE);
    int x = sample.columns().indexOf("x");
    for (double[] draw : sample.draws()[0]) {
      assertThat(sampler.modeOf(sample.state().tuning(), Arrays.copyOfRange(draw, x, x + 3)))
          .isEqualTo((int) draw[mode]);
    }
    assertThat(Stream.of(NARROW, CURVED, THIRD))
        .map(point -> sampler.modeOf(sample.state().tuning(), point))
        .containsExactly(1, 2, 3);
  }

  @Test
  void optimaOfOneModeShareItsChains() {
    Sampler sampler = new Sampler(mixture, SamplerSettings.DEFAULT);
    List<double[]> optima = List.of(CURVED, new double[] {6.3, 0.1, 0.5}, NARROW);
    assertThat(sampler.start(optima, 1, 1, NO_POLL).chains())
        .extracting(chain -> chain.state.mode())
        .containsExactly(0, 1, 0, 1);
  }

  @Test
  void storedStateGoesOnAsAnUnbrokenRun() {
    Sampler.State state = sample(3, 100, 20).state();
    Sampler sampler = new Sampler(mixture, new SamplerSettings(3, 100, 20, 20, 400, 0.8, 10));
    Tuning tuning = Tuning.fromBytes(state.tuning().toBytes());
    Chain chain = Chain.fromBytes(state.chains().get(1).toBytes());
    Sample unbroken = sample(3, 100, 60);
    assertThat(sampler.sample(tuning, chain, 40, NO_POLL).draws())
        .isDeepEqualTo(Arrays.copyOfRange(unbroken.draws()[1], 20, 60));
    assertThat(Arrays.stream(unbroken.column(Sampler.MODE)[1]).distinct()).hasSize(3);
  }

  /** The wells lie across a ridge, so that neither parameter alone tells them apart. */
  @Test
  void chainsThatStayAtTheirOwnOptimaAreReported() {
    RecordedModel wells =
        Formula.of(
            p ->
                p[0].minus(p[1])
                    .squared()
                    .minus(25)
                    .squared()
                    .times(100)
                    .plus(p[1].squared().times(0.08)),
            Formula.free("x", 5),
            Formula.free("y", 0));
    List<double[]> optima = Stream.of(-5, 5).map(x -> new double[] {x, 0}).toList();
    Sample sample =
        new Sampler(wells, SamplerSettings.DEFAULT.withLength(50, 200)).run(optima, 1, 1, NO_POLL);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.UNUSABLE);
    assertThat(sample.convergence().chainsApart()).containsExactly(List.of(1, 3), List.of(2, 4));
  }
}
