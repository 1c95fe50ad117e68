package org.chela.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.mcmc.Shapes.NO_POLL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.diagnostics.Convergence.Verdict;
import org.chela.diagnostics.Mixing;
import org.chela.fit.Formula;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes get chains for their mass, not their height. */
class ModeMassTest {
  /** A normal mode whose first parameter has this centre, and the others 0. */
  private record Component(double weight, double centre, double sd) {
    Scalar logDensity(Scalar[] p) {
      Scalar squares =
          Scalar.sum(
              IntStream.range(0, p.length)
                  .mapToObj(i -> p[i].minus(i == 0 ? centre : 0).squared())
                  .toList());
      return squares.times(-0.5 / (sd * sd)).plus(Math.log(weight) - p.length * Math.log(sd));
    }
  }

  private record Mixture(RecordedModel model, List<double[]> optima) {
    static Mixture of(int size, List<Component> components) {
      RecordedModel model =
          Formula.of(
              p ->
                  Scalar.sum(components.stream().map(each -> each.logDensity(p).exp()).toList())
                      .log()
                      .times(-1),
              IntStream.range(0, size)
                  .mapToObj(i -> new Parameter("x" + i, 0, -60, 60, 1))
                  .toArray(Parameter[]::new));
      return new Mixture(
          model,
          components.stream()
              .map(each -> Arrays.copyOf(new double[] {each.centre}, size))
              .toList());
    }

    double excess(int optimum) {
      return model.reportedObjective(optima.get(optimum)) - model.reportedObjective(optima.get(0));
    }

    Tuning start(int chains, Runnable poll) {
      return sampler(chains).start(optima, 1, 1, poll).tuning();
    }

    /** The centre of each mode that has a chain. */
    List<Long> centres(int chains) {
      return start(chains, NO_POLL).shared.partition().modes().stream()
          .map(mode -> Math.round(mode.point()[0]))
          .toList();
    }

    Sampler sampler(int chains) {
      return new Sampler(model, new SamplerSettings(chains, 300, 2000, 2000, 400, 0.8, 10));
    }
  }

  /** In 10 parameters, 10 ln 2.3 - ln 9 = 6.1 is how much higher the broad mode's objective is. */
  private final Mixture narrowAndBroad =
      Mixture.of(10, List.of(new Component(0.1, -15, 1), new Component(0.9, 15, 2.3)));

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aBroadModeWithAHigherObjectiveGetsItsNinetyPercent(long seed) {
    assertThat(narrowAndBroad.excess(1)).isCloseTo(6.1, within(0.05));
    Sample sample = narrowAndBroad.sampler(4).run(narrowAndBroad.optima, seed, 1, NO_POLL);
    double[][] inBroad =
        Stream.of(sample.column("x0"))
            .map(chain -> Arrays.stream(chain).map(x -> x > 0 ? 1 : 0).toArray())
            .toArray(double[][]::new);
    double share = Stream.of(inBroad).flatMapToDouble(Arrays::stream).average().orElseThrow();
    assertThat(Mixing.meanError(inBroad)).isLessThan(0.005);
    assertThat(share).isCloseTo(0.9, within(4 * Mixing.meanError(inBroad)));
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.CONVERGED);
  }

  @Test
  void theOnlyChainGoesToTheHeavierMode() {
    assertThat(narrowAndBroad.centres(1)).containsExactly(15L);
    assertThat(narrowAndBroad.start(1, NO_POLL).shared.separate()).hasSize(2);
  }

  @Test
  void slightModesNeitherTakeAChainNorCastDoubtEvenIfOneIsTheBest() {
    List<Component> components = new ArrayList<>(List.of(new Component(1e-6, -50, 0.01)));
    components.add(new Component(0.98, -30, 1));
    for (int k = 0; k < 24; k++) {
      components.add(new Component(1e-5, -20 + 2 * k, 0.1));
    }
    components.add(new Component(0.02, 45, 3));
    Mixture mixture = Mixture.of(4, components);
    assertThat(mixture.centres(2)).containsExactly(-30L, 45L);
    assertThat(mixture.start(2, NO_POLL).shared.partition().withoutChains()).isZero();
    assertThat(mixture.start(2, NO_POLL).shared.separate()).hasSize(2);
  }

  /** As when a variance collapses and takes its deviations with it. */
  @Test
  void aModeThatIsBroaderInManyParametersIsFoundHundredsOfUnitsHigher() {
    Mixture mixture =
        Mixture.of(50, List.of(new Component(0.5, -15, 0.01), new Component(0.5, 15, 1)));
    assertThat(mixture.excess(1)).isGreaterThan(200);
    assertThat(mixture.centres(4)).containsExactly(-15L, 15L);
  }

  @Test
  void hopelessUndefinedAndRepeatedOptimaCostNoHessianAndChangeNothing() {
    Mixture all = Mixture.of(10, List.of(new Component(1, -30, 1), new Component(1e-100, 30, 1)));
    double[] undefined = new double[10];
    Arrays.fill(undefined, 59);
    List<double[]> optima =
        List.of(all.optima.get(0), all.optima.get(0), all.optima.get(1), undefined);
    AtomicInteger alone = new AtomicInteger();
    AtomicInteger together = new AtomicInteger();
    Tuning expected = new Mixture(all.model, optima.subList(0, 1)).start(4, alone::incrementAndGet);
    Tuning found = new Mixture(all.model, optima).start(4, together::incrementAndGet);
    assertThat(found.toBytes()).isEqualTo(expected.toBytes());
    // One gradient for each parameter, at the best optimum and at the hopeless one.
    assertThat(together.get() - alone.get()).isEqualTo(20);
  }

  /** The second optimum lies on its bound, and the square root is undefined just inside it. */
  @Test
  void anOptimumThatCannotBeWeighedMakesTheVerdictDoubtful() {
    RecordedModel model =
        Formula.of(
            p ->
                p[0].squared()
                    .times(0.5)
                    .plus(p[1].minus(8).squared().times(2))
                    .plus(p[1].minus(1e-14).times(p[1].minus(1)).sqrt().times(1e-9))
                    .minus(p[1].times(-50).exp().times(127)),
            Formula.free("x", 0),
            new Parameter("y", 8, 0, 20, 1));
    Sample sample =
        new Sampler(model, SamplerSettings.DEFAULT.withLength(300, 1000))
            .run(List.of(model.start(), new double[] {0, 0}), 1, 1, NO_POLL);
    assertThat(sample.convergence().verdict()).isEqualTo(Verdict.DOUBTFUL);
    assertThat(sample.convergence().findings())
        .singleElement()
        .asString()
        .contains("only 1 had a chain", "undefined");
  }
}
