package org.chela.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chela.fit.Formula.free;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.fit.Jitter.Method;
import org.chela.input.InputException;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;

class JitterTest {
  /** f' = (x + 2)(x - 0)(x - 1): minima of -8/3 at -2 and of -5/12 at 1. */
  private final RecordedModel twoWells =
      Formula.of(
          x -> x[0].squared().times(x[0].squared().dividedBy(4).plus(x[0].dividedBy(3)).minus(1)),
          free("x", 0));

  private static double[] start(Jitter jitter, RecordedModel model, long seed, int run) {
    return jitter.run(new Fitter(), model, seed, run).start();
  }

  private static double move(Method method, double sd, double normal) {
    RecordedModel model = Formula.of(x -> x[0].squared(), new Parameter("x", 2, 0, 10, 1));
    return new JitterStarts(new Jitter(method, sd), model).move(0, normal);
  }

  @Test
  void groupsRunsByWhereTheyLandAndEnd() {
    List<Jitter.Run> runs =
        IntStream.rangeClosed(1, 40)
            .mapToObj(run -> Jitter.DEFAULT.run(new Fitter(), twoWells, 1, run))
            .toList();
    List<Optimum> optima = Optimum.group(runs);
    assertThat(optima).hasSize(2);
    assertThat(optima.get(0).objective()).isCloseTo(-8 / 3.0, within(1e-10));
    assertThat(optima.get(0).ofl()).isCloseTo(-2, within(1e-6));
    assertThat(optima.get(1).objective()).isCloseTo(-5 / 12.0, within(1e-10));
    assertThat(optima.get(0).landings() + optima.get(1).landings()).isEqualTo(40);
    assertThat(optima.get(0).runs()).hasSizeGreaterThan(optima.get(0).landings());
    assertThat(optima.get(0).share() + optima.get(1).share()).isCloseTo(1, within(1e-12));
  }

  @Test
  void separatesEqualObjectivesWithDifferentAdvice() {
    RecordedModel twins = Formula.of(x -> x[0].squared().minus(1).squared(), free("x", 0));
    List<Jitter.Run> runs =
        IntStream.range(0, 20)
            .mapToObj(i -> Jitter.DEFAULT.run(new Fitter(), twins, 1, i))
            .toList();
    assertThat(Optimum.group(runs).stream().map(optimum -> Math.round(optimum.ofl())))
        .containsExactlyInAnyOrder(-1L, 1L);
  }

  @Test
  void aStartDependsOnTheSeedAndTheRunAlone() {
    double[] start = start(Jitter.DEFAULT, twoWells, 5, 3);
    assertThat(start(Jitter.DEFAULT, twoWells, 5, 4)).isNotEqualTo(start);
    assertThat(start(Jitter.DEFAULT, twoWells, 6, 3)).isNotEqualTo(start);
    assertThat(start(Jitter.DEFAULT, twoWells, 5, 3)).isEqualTo(start);
  }

  /** The tolerance is over four standard errors: a false alarm once in 100,000 seeds. */
  @Test
  void theDefaultScattersByATenthOfItsScale() {
    double[] starts =
        IntStream.range(0, 1000)
            .mapToDouble(i -> start(Jitter.DEFAULT, twoWells, 1, i)[0])
            .toArray();
    assertThat(Math.sqrt(StatUtils.variance(starts))).isCloseTo(1, within(0.1));
  }

  /** The conditional standard deviation is 1e-4, so the scale is 0.03. */
  @Test
  void theDefaultMovesASensitiveParameterLess() {
    RecordedModel model = Formula.of(x -> x[0].times(1e4).squared().times(0.5), free("x", 0));
    assertThat(new JitterStarts(Jitter.DEFAULT, model).move(0, 1)).isCloseTo(0.003, within(1e-9));
  }

  @Test
  void startsAreInsideTheBoundsAndDefined() {
    RecordedModel model = Formula.of(x -> x[0].log(), new Parameter("x", 0.1, -1, 0.2, 1));
    for (Method method : Method.values()) {
      for (int run = 0; run < 10; run++) {
        assertThat(start(new Jitter(method, 1), model, 1, run)[0]).isStrictlyBetween(0.0, 0.2);
      }
    }
  }

  /** Worked by hand from GMACS's three formulas, for a start of 2 between 0 and 10. */
  @Test
  void followsGmacsFormulas() {
    assertThat(move(Method.GMACS1, 0.1, 1)).isCloseTo(2.2, within(1e-12));
    assertThat(move(Method.GMACS1, 0.1, -1)).isCloseTo(1.95, within(1e-12));
    assertThat(move(Method.GMACS2, 0.1, 1)).isCloseTo(2.499, within(1e-12));
    assertThat(move(Method.GMACS2, 0.1, -2)).isCloseTo(3.004, within(1e-12));
    assertThat(move(Method.GMACS3, 0.5, 2)).isCloseTo(8, within(1e-6));
  }

  @Test
  void refusesBadSettings() {
    assertThatThrownBy(() -> Method.named("gmacs4"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("found gmacs4");
    assertThatThrownBy(() -> new Jitter(Method.SCALED, 0)).isInstanceOf(InputException.class);
  }
}
