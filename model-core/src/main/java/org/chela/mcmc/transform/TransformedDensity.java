package org.chela.mcmc.transform;

import java.util.Arrays;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.algebra.PackedMatrix;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;

/**
 * Minus the log posterior density of a chain's position under a {@link Reparameterisation}. This is
 * the potential that Hamiltonian Monte Carlo moves in. Not thread-safe.
 */
public final class TransformedDensity implements DifferentiableFunction {
  private final ConstrainingTransform constraining;
  private final UnconstrainedDensity unconstrained;
  private final double[] centre;
  private final PackedMatrix rows;
  private final PackedMatrix columns;
  private final NonlinearShift[] shifts;
  private final MultiquadricBasis[] bases;
  private final double[][] work;

  /**
   * The constant part of the log Jacobian. Each mode has its own transform, so a jump between modes
   * would be wrong without it.
   */
  private final double logScale;

  private final double[] u;
  private final double[] uGradient;

  /** The density of a model's posterior under one transform. */
  public TransformedDensity(RecordedModel model, Reparameterisation transform) {
    this.constraining = transform.constraining(model);
    this.unconstrained = new UnconstrainedDensity(model.objective(), constraining);
    this.centre = transform.metric().centre();
    this.rows = new PackedMatrix(transform.metric().rows());
    this.columns = new PackedMatrix(transform.metric().columns());
    this.shifts = transform.shifts().toArray(NonlinearShift[]::new);
    this.bases = new MultiquadricBasis[shifts.length];
    Arrays.setAll(bases, i -> shifts[i].newBasis());
    this.work = new double[shifts.length][];
    Arrays.setAll(work, i -> new double[shifts[i].curves().length]);
    this.logScale = transform.bounds().logScale() + transform.metric().logDeterminant();
    this.u = new double[unconstrained.dimension()];
    this.uGradient = new double[unconstrained.dimension()];
  }

  /** The parameters at a position. */
  public double[] parameters(double[] position) {
    toUnconstrained(position);
    constraining.apply(u);
    return constraining.point().clone();
  }

  /** The objective's gradient in the parameters, at a position. */
  public double[] objectiveGradient(double[] position) {
    evaluate(position, new double[position.length]);
    return unconstrained.pointGradient.clone();
  }

  @Override
  public int dimension() {
    return u.length;
  }

  @Override
  public double evaluate(double[] position, double[] gradient) {
    double value = toUnconstrained(position) + unconstrained.evaluate(u, uGradient) - logScale;
    for (int i = 0; i < shifts.length; i++) {
      shifts[i].pullBack(uGradient, bases[i], work[i]);
    }
    rows.premultiply(uGradient, gradient);
    return value;
  }

  /** Sets u, and returns minus the log Jacobian of the shifts. */
  private double toUnconstrained(double[] position) {
    columns.premultiply(position, u);
    Matrices.addScaled(u, 1, centre);
    double value = 0;
    for (int i = shifts.length - 1; i >= 0; i--) {
      value += shifts[i].apply(u, bases[i]);
    }
    return value;
  }
}
