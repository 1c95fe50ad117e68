package org.chela.mcmc.hmc;

import org.chela.mcmc.algebra.Matrices;
import org.chela.model.DifferentiableFunction;

/**
 * The leapfrog integrator, with steps that subdivide where the density is steep, as in WALNUTS
 * (Bou-Rabee, Carpenter, Kleppe and Liu 2025). A step is cut into the fewest of 1, 2, 4... substeps
 * that keep the energy within a tolerance. The step is valid only if the reverse step would choose
 * the same number, so the map is reversible and preserves volume. A step that needs no subdivision
 * costs one gradient.
 */
final class Integrator {
  /** The largest difference in energy that is allowed between any two substeps of one step. */
  private static final double ENERGY_TOLERANCE = 2;

  /** A step that needs more substeps than this is a divergence. */
  private static final int MAX_SUBSTEPS = 256;

  /** How a step ended. Unless it was taken, the point is left undefined. */
  enum StepStatus {
    TAKEN,
    /** The reverse step would use fewer substeps. */
    IRREVERSIBLE,
    /** No subdivision conserves the energy, or the objective is not finite. */
    DIVERGENT
  }

  private final DifferentiableFunction density;
  private final PhasePoint origin;
  private final PhasePoint probe;

  /** Gradients computed so far. */
  long gradients;

  /** The energy after the last step was first tried whole. The step size is adapted to this. */
  double undividedEnergy;

  Integrator(DifferentiableFunction density) {
    this.density = density;
    this.origin = new PhasePoint(density.dimension());
    this.probe = new PhasePoint(density.dimension());
  }

  /** Moves the point by a time {@code step}, which may be negative. */
  StepStatus advance(PhasePoint point, double step) {
    origin.copy(point);
    boolean conserved = conservesEnergy(point, step, 1);
    undividedEnergy = point.energy;
    int substeps = 1;
    while (!conserved) {
      if (substeps == MAX_SUBSTEPS) {
        return StepStatus.DIVERGENT;
      }
      substeps *= 2;
      point.copy(origin);
      conserved = conservesEnergy(point, step, substeps);
    }
    for (int fewer = substeps / 2; fewer >= 1; fewer /= 2) {
      probe.copy(point);
      if (conservesEnergy(probe, -step, fewer)) {
        return StepStatus.IRREVERSIBLE;
      }
    }
    return StepStatus.TAKEN;
  }

  private boolean conservesEnergy(PhasePoint point, double step, int substeps) {
    double lowest = point.energy;
    double highest = point.energy;
    for (int substep = 0; substep < substeps; substep++) {
      leapfrog(point, step / substeps);
      lowest = Math.min(lowest, point.energy);
      highest = Math.max(highest, point.energy);
      if (!(highest - lowest <= ENERGY_TOLERANCE)) {
        return false;
      }
    }
    return true;
  }

  void leapfrog(PhasePoint point, double step) {
    Matrices.addScaled(point.momentum, -step / 2, point.gradient);
    Matrices.addScaled(point.position, step, point.momentum);
    point.potential = density.evaluate(point.position, point.gradient);
    Matrices.addScaled(point.momentum, -step / 2, point.gradient);
    point.updateEnergy();
    gradients++;
  }
}
