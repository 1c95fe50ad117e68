package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.mcmc.Shapes.NO_POLL;
import static org.chela.mcmc.Shapes.assertQuantile;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.diagnostics.Convergence;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.fit.Formula;
import org.chela.mcmc.adapt.SharedTuning;
import org.chela.mcmc.modes.JumpLength;
import org.chela.mcmc.modes.JumpTuning;
import org.chela.mcmc.modes.ModePartition;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

/** Modes that share a region. */
class OverlappingModesTest {
  /** The standard normal's distribution function at 2. */
  private static final double BELOW_TWO = 0.97725;

  private static Scalar normal(Scalar x, double weight, double mean, double sd) {
    return x.minus(mean).dividedBy(sd).squared().times(-0.5).exp().times(weight / sd);
  }

  /** Two spikes on one broad normal hold 65%, and a far mode holds the rest. */
  private final RecordedModel spiked =
      Formula.of(
          p ->
              Scalar.sum(
                      List.of(
                          normal(p[0], 0.1, -2, 0.2),
                          normal(p[0], 0.15, 2, 0.2),
                          normal(p[0], 0.4, 0, 2),
                          normal(p[0], 0.35, 30, 0.2)))
                  .log()
                  .times(-1)
                  .plus(p[1].squared().times(0.5)),
          new Parameter("x", 0, -15, 40, 1),
          Formula.free("y", 0));

  private static List<double[]> at(double... places) {
    return DoubleStream.of(places).mapToObj(x -> new double[] {x, 0}).toList();
  }

  private static void assertSpikedQuantiles(double[][] x) {
    assertQuantile(x, 0.4 * (1 - BELOW_TWO), -4);
    assertQuantile(x, 0.1 + 0.2, 0);
    assertQuantile(x, 0.25 + 0.4 * BELOW_TWO, 4);
    assertQuantile(x, 0.65 + 0.35 / 2, 30);
  }

  @Test
  void modesWhoseDrawsMeetAreJoinedAndAFarOneIsNot() {
    Sampler sampler = new Sampler(spiked, SamplerSettings.DEFAULT.withLength(1000, 6000));
    assertThat(sampler.start(at(2, -2, 30), 1, 1, NO_POLL).tuning().shared.modes()).hasSize(3);
    Sample sample = sampler.run(at(2, -2, 30), 1, 1, NO_POLL);
    Tuning stored = Tuning.fromBytes(sample.state().tuning().toBytes());
    assertThat(at(2, -2, 30)).map(point -> sampler.modeOf(stored, point)).containsExactly(1, 1, 2);
    assertThat(stored.shared.separate()).hasSize(3);
    assertThat(stored.shared.jumps().weights())
        .isEqualTo(sample.state().tuning().shared.jumps().weights());
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    assertSpikedQuantiles(sample.column("x"));
  }

  @Test
  void aModeWithoutAChainCastsNoDoubtIfEveryChainReachesIt() {
    Sample sample =
        new Sampler(spiked, new SamplerSettings(2, 1000, 12_000, 12_000, 400, 0.8, 10))
            .run(at(2, -2, 30), 1, 1, NO_POLL);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    assertSpikedQuantiles(sample.column("x"));
  }

  /** The same chains are judged as if no draw had come back to the spike at 2. */
  @Test
  void aJoinedModeThatTheChainsLeftForGoodForbidsConverged() {
    Sampler sampler = new Sampler(spiked, SamplerSettings.DEFAULT.withLength(1000, 1000));
    Sample sample = sampler.run(at(2, -2, 30), 1, 1, NO_POLL);
    double[][] x =
        Stream.of(sample.column("x"))
            .map(chain -> DoubleStream.of(chain).map(at -> at < 3 ? -Math.abs(at) : at).toArray())
            .toArray(double[][]::new);
    Convergence judged =
        sampler.judge(sample.state().tuning(), name -> name.equals("x") ? x : sample.column(name));
    assertThat(judged.verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(judged.findings().get(0)).startsWith("The chains left a mode");
  }

  /** No trajectory crosses 20 standard deviations, and one region leaves nowhere to jump to. */
  @Test
  void dartsAloneGiveEachModeItsMass() {
    RecordedModel apart =
        Formula.of(
            p ->
                Scalar.sum(
                        List.of(
                            normal(p[0], 0.2, -20, 1),
                            normal(p[0], 0.5, 0, 1.5),
                            normal(p[0], 0.3, 25, 1)))
                    .log()
                    .times(-1)
                    .plus(p[1].squared().times(0.5)),
            new Parameter("x", 0, -200, 200, 1),
            Formula.free("y", 0));
    Sampler sampler = new Sampler(apart, SamplerSettings.DEFAULT.withLength(0, 1));
    Sampler.State start = sampler.start(at(0, -20, 25), 1, 1, NO_POLL);
    SharedTuning own = start.tuning().shared;
    Tuning joined =
        new Tuning(
            own.with(
                0,
                ModePartition.of(own.separate().subList(0, 1), 0),
                own.modes().subList(0, 1),
                JumpTuning.even(JumpLength.SHORT, 1)));
    double[][][] draws = {sampler.sample(joined, start.chains().get(0), 30_000, NO_POLL).draws()};
    double[][] x = Sample.column(sampler.columns(), draws, "x");
    assertQuantile(x, 0.1, -20);
    assertQuantile(x, 0.45, 0);
    assertQuantile(x, 0.85, 25);
  }
}
