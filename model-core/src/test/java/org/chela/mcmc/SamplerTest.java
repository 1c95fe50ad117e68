package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chela.mcmc.Shapes.NO_POLL;
import static org.chela.mcmc.Shapes.assertQuantile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.fit.Formula;
import org.chela.input.InputException;
import org.chela.model.Model;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

class SamplerTest {
  /** The standard normal's 95% quantile. */
  private static final double NORMAL_95 = 1.644854;

  private final RecordedModel ridge = Shapes.ridge();
  private final List<double[]> optima = List.of(ridge.start());
  private final Sampler brief = new Sampler(ridge, SamplerSettings.DEFAULT.withLength(300, 60));

  @Test
  void followsACurvedRidgeAndFillsBoundsAndPlateaus() {
    Sample sample = Shapes.sample(ridge, 1000, 8000);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    for (String name : List.of("a", "b")) {
      assertQuantile(sample.column(name), 0.05, -NORMAL_95);
      assertQuantile(sample.column(name), 0.95, NORMAL_95);
    }
    for (double p : new double[] {0.02, 0.5, 0.98}) {
      assertQuantile(sample.column("d"), p, -Math.log(1 - p));
      assertQuantile(sample.column("e"), p, 2 + 2 * p);
    }
  }

  /**
   * So short a warm-up fits no nonlinear shift. The offset of d is false, and drives it into its
   * bound.
   */
  @Test
  void aDeclaredRidgeIsFollowedAtOnceAndAFalseOneChangesNoQuantile() {
    RecordedModel declared =
        Formula.withRidges(
            ridge,
            p ->
                Map.of(
                    "c", p[0].squared().times(0.5).plus(p[0].times(p[1])),
                    "d", p[1].squared().times(-0.5)));
    Sample sample = Shapes.sample(declared, 99, 4000);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    assertThat(Shapes.sample(ridge, 99, 500).convergence().verdict())
        .isNotEqualTo(Verdict.CONVERGED);
    for (String name : List.of("a", "b")) {
      assertQuantile(sample.column(name), 0.05, -NORMAL_95);
      assertQuantile(sample.column(name), 0.95, NORMAL_95);
    }
    for (double p : new double[] {0.02, 0.5, 0.98}) {
      assertQuantile(sample.column("d"), p, -Math.log(1 - p));
    }
  }

  @Test
  void refusesOffsetsThatWouldChangeTheVolume() {
    RecordedModel circular = Formula.withRidges(ridge, p -> Map.of("a", p[1], "b", p[0]));
    assertThatThrownBy(() -> Shapes.sample(circular, 0, 1))
        .hasMessageContaining("depends on a parameter that has one");
  }

  /** v is standard normal and x has the standard deviation exp(v), so the step size must vary. */
  @Test
  void reachesTheNeckOfAFunnel() {
    RecordedModel funnel =
        Formula.of(
            p -> p[0].squared().plus(p[1].dividedBy(p[0].exp()).squared()).times(0.5).plus(p[0]),
            Formula.free("v", 0),
            new Parameter("x", 0, -1000, 1000, 1));
    // In the neck about one draw in 70 is effective, so every eighth is kept.
    double[][] v =
        Stream.of(Shapes.sample(funnel, 1000, 200_000).column("v"))
            .map(chain -> IntStream.range(0, 25_000).mapToDouble(i -> chain[8 * i]).toArray())
            .toArray(double[][]::new);
    assertQuantile(v, 0.01, -2.326348);
    assertQuantile(v, 0.5, 0);
    assertQuantile(v, 0.95, NORMAL_95);
  }

  /**
   * The data fix only (midpoint - 10)/width. With flat priors on the midpoint and on the width's
   * logarithm, the width is uniform between its bounds of 0.0001 and 2.
   */
  @Test
  void reachesTheNeckOfAKnifeEdge() {
    RecordedModel plain =
        Formula.of(
            p ->
                p[0].exp()
                    .minus(10)
                    .dividedBy(p[1].exp())
                    .minus(1)
                    .dividedBy(0.1)
                    .squared()
                    .times(0.5)
                    .minus(p[0]),
            new Parameter("midpoint", Math.log(11), 1, 4, 1),
            new Parameter("width", 0, Math.log(1e-4), Math.log(2), 1));
    Model.LogisticCurve curve =
        new Model.LogisticCurve("midpoint", "width", new double[] {5, 10, 15});
    double[][] width = Shapes.sample(Formula.withCurve(plain, curve), 1000, 10_000).column("width");
    for (double probability : new double[] {0.005, 0.1, 0.5, 0.9}) {
      assertQuantile(width, probability, Math.log(1e-4 + probability * (2 - 1e-4)));
    }
  }

  /** The square root makes the objective NaN below 0, which leaves a half-normal. */
  @Test
  void anUndefinedObjectiveIsADivergenceAndLosesNoDraw() {
    RecordedModel half =
        Formula.of(p -> p[0].sqrt().squared().squared().times(0.5), Formula.free("x", 1));
    Sample sample = Shapes.sample(half, 0, 3000);
    assertThat(sample.draws()[3]).hasNumberOfRows(3000);
    assertThat(sample.convergence().divergences()).isGreaterThan(60);
    assertThat(sample.convergence().verdict()).isNotEqualTo(Verdict.CONVERGED);
    assertQuantile(sample.column("x"), 0.5, 0.674490);
  }

  @Test
  void storedStepsInAnySegmentsGiveTheDrawsOfOneThreadedRun() {
    Sampler.State state = brief.start(optima, 7, 1, NO_POLL);
    for (int stage = 0; stage < brief.stages().size(); stage++) {
      Tuning tuning = Tuning.fromBytes(state.tuning().toBytes());
      List<Lesson> lessons = new ArrayList<>();
      for (Chain chain : state.chains()) {
        Lesson lesson = brief.warm(tuning, Chain.fromBytes(chain.toBytes()), NO_POLL);
        lessons.add(Lesson.fromBytes(lesson.toBytes()));
      }
      state = brief.pool(tuning, lessons);
    }
    Tuning tuning = Tuning.fromBytes(state.tuning().toBytes());
    Chain chain = state.chains().get(2);
    double[][] draws = new double[60][];
    for (int i = 0; i < draws.length; i++) {
      Sampler.Segment segment = brief.sample(tuning, Chain.fromBytes(chain.toBytes()), 1, NO_POLL);
      draws[i] = segment.draws()[0];
      chain = segment.chain();
    }
    assertThat(draws).isDeepEqualTo(brief.run(optima, 7, 2, NO_POLL).draws()[2]);
    assertThat(draws[0]).isNotEqualTo(brief.run(optima, 8, 1, NO_POLL).draws()[2][0]);
  }

  @Test
  void goesOnUntilTheTargetOrTheCap() {
    Sample met =
        new Sampler(ridge, new SamplerSettings(4, 1000, 50, 20_000, 1500, 0.8, 10))
            .run(optima, 1, 1, NO_POLL);
    assertThat(met.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
    assertThat(met.convergence().minEssTail()).isGreaterThanOrEqualTo(1500);
    assertThat(met.draws()[0].length).isLessThan(20_000);
    Sample capped =
        new Sampler(ridge, new SamplerSettings(4, 100, 50, 70, 400, 0.8, 10))
            .run(optima, 1, 1, NO_POLL);
    assertThat(capped.draws()[0]).hasNumberOfRows(70);
  }

  @Test
  void pollsEveryIterationAndCancels() {
    Sampler.State state = brief.start(optima, 1, 1, NO_POLL);
    AtomicInteger polls = new AtomicInteger();
    brief.warm(state.tuning(), state.chains().get(0), polls::incrementAndGet);
    assertThat(polls).hasValue(brief.stages().get(0));
    Thread caller = Thread.currentThread();
    Runnable cancel =
        () -> {
          if (!Thread.currentThread().equals(caller)) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> brief.run(optima, 1, 2, cancel))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void refusesDamagedStateAndBadSettings() {
    byte[] bytes = brief.start(optima, 1, 1, NO_POLL).tuning().toBytes();
    assertThatThrownBy(() -> Chain.fromBytes(bytes)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Tuning.fromBytes(Arrays.copyOf(bytes, bytes.length - 9)))
        .hasMessage("the sampler's stored tuning is damaged");
    assertThatThrownBy(() -> SamplerSettings.DEFAULT.withLength(100, 0))
        .hasMessage("mcmc draws: expected at least 1, found 0");
  }
}
