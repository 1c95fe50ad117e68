package org.chela.mcmc.hmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.rng.UniformRandomProvider;
import org.chela.fit.Formula;
import org.chela.fit.Streams;
import org.chela.mcmc.hmc.Integrator.StepStatus;
import org.chela.model.DifferentiableFunction;
import org.junit.jupiter.api.Test;

class IntegratorTest {
  /** A standard normal, and a slope that ends in a cliff at 0. */
  private final DifferentiableFunction cliff =
      Formula.of(
              p -> p[0].squared().times(0.5).plus(p[1].times(20).exp()).minus(p[1]),
              Formula.free("x", 0),
              Formula.free("y", 0))
          .objective();

  private final Integrator integrator = new Integrator(cliff);

  @Test
  void theEnergyErrorFallsWithTheSquareOfTheStep() {
    double coarse = largestEnergyError(0.004);
    assertThat(coarse).isLessThan(1e-3);
    assertThat(coarse / largestEnergyError(0.002)).isCloseTo(4, within(0.1));
  }

  @Test
  void everyStepTakenIsUndoneByTheStepBack() {
    UniformRandomProvider random = Streams.of(1, "test", 0);
    int subdivided = 0;
    for (int trial = 0; trial < 500; trial++) {
      PhasePoint start = at(random.nextDouble(-0.5, 0.1), random.nextDouble(-2, 2));
      PhasePoint point = new PhasePoint(2);
      point.copy(start);
      long before = integrator.gradients;
      if (integrator.advance(point, 0.4) == StepStatus.TAKEN) {
        subdivided += integrator.gradients - before > 1 ? 1 : 0;
        assertThat(point.energy).isCloseTo(start.energy, within(2.0));
        assertThat(integrator.advance(point, -0.4)).isEqualTo(StepStatus.TAKEN);
        assertThat(point.position).containsExactly(start.position, within(1e-9));
        assertThat(point.momentum).containsExactly(start.momentum, within(1e-9));
      }
    }
    assertThat(subdivided).isGreaterThan(20);
  }

  private double largestEnergyError(double step) {
    PhasePoint point = at(-1, 1);
    double initial = point.energy;
    double largest = 0;
    for (int i = 0; i < 5 / step; i++) {
      integrator.leapfrog(point, step);
      largest = Math.max(largest, Math.abs(point.energy - initial));
    }
    return largest;
  }

  private PhasePoint at(double height, double speed) {
    PhasePoint point = new PhasePoint(2);
    point.momentum[0] = 0.3;
    point.momentum[1] = speed;
    point.moveTo(new double[] {1, height}, cliff);
    return point;
  }
}
