package org.chela.mcmc.hmc;

import org.chela.mcmc.algebra.Matrices;
import org.chela.model.DifferentiableFunction;

/** A point in phase space. The gradient and the potential are always those at the position. */
final class PhasePoint {
  final double[] position;
  final double[] momentum;
  final double[] gradient;

  /** Minus the log density. */
  double potential;

  /** The Hamiltonian: the potential plus half the squared momentum. */
  double energy;

  PhasePoint(int size) {
    position = new double[size];
    momentum = new double[size];
    gradient = new double[size];
  }

  void moveTo(double[] target, DifferentiableFunction density) {
    System.arraycopy(target, 0, position, 0, position.length);
    potential = density.evaluate(position, gradient);
    updateEnergy();
  }

  void updateEnergy() {
    energy = potential + Matrices.dot(momentum, momentum) / 2;
  }

  void copy(PhasePoint other) {
    System.arraycopy(other.position, 0, position, 0, position.length);
    System.arraycopy(other.momentum, 0, momentum, 0, position.length);
    System.arraycopy(other.gradient, 0, gradient, 0, position.length);
    potential = other.potential;
    energy = other.energy;
  }
}
