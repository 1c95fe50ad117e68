package org.chela.fit.optimiser;

import java.util.Arrays;

/**
 * Dense BFGS with an active set (Goldfarb 1969). A coordinate that reaches a bound leaves the
 * inverse Hessian, and comes back when its gradient points inward.
 */
public final class QuasiNewton {
  /** A first trial moves no coordinate by more than this share of its range. */
  private static final double LONGEST_STEP = 0.1;

  /** Progress is measured over this many iterations. */
  private static final int PROGRESS_WINDOW = 10;

  /** An update is skipped if s'y is below this share of y'Hy, which keeps H positive definite. */
  private static final double LEAST_CURVATURE = 1e-12;

  private final LineSearch search;
  private final int size;
  private final double[] variances;

  /** A coordinate that is held on a bound has a row of zeros. */
  private final double[][] inverse;

  /** Minus the inverse Hessian times the gradient. */
  private double[] direction;

  /**
   * Starts where the line search stands.
   *
   * @param inverse a guess at the inverse Hessian, which is updated in place
   * @param variances a guess at its diagonal, for a coordinate whose row is zero
   */
  public QuasiNewton(LineSearch search, double[][] inverse, double[] variances) {
    this.search = search;
    this.size = variances.length;
    this.inverse = inverse;
    this.variances = variances;
    this.direction = downhill();
  }

  /**
   * Iterates until the largest free gradient is below {@code tolerance}, ten iterations gain less
   * than {@code gain}, or no step helps.
   */
  public void run(int iterations, double tolerance, double gain) {
    double earlier = search.value();
    for (int iteration = 1; iteration <= iterations; iteration++) {
      if (!(search.maxGradient() >= tolerance)) {
        return;
      }
      updateActiveSet();
      if (!(Vectors.dot(search.gradient(), direction) < 0)
          || !search.advance(direction, firstStep())) {
        return;
      }
      updateInverse();
      if (iteration % PROGRESS_WINDOW == 0) {
        if (earlier - search.value() < gain) {
          return;
        }
        earlier = search.value();
      }
    }
  }

  private double firstStep() {
    double step = 1;
    for (int i = 0; i < size; i++) {
      step = Math.min(step, LONGEST_STEP * search.box().range(i) / Math.abs(direction[i]));
    }
    return step;
  }

  private void updateActiveSet() {
    for (int i = 0; i < size; i++) {
      if (inverse[i][i] != 0 && search.box().blocks(i, search.position()[i], direction[i])) {
        hold(i);
        i = -1; // holding one coordinate turns the direction of the others
      }
    }
    for (int i = 0; i < size; i++) {
      if (inverse[i][i] == 0 && !search.isHeld(i)) {
        inverse[i][i] = variances[i];
        direction[i] = -variances[i] * search.gradient()[i];
      }
    }
  }

  /** Conditions the inverse on one coordinate: its Schur complement. */
  private void hold(int held) {
    double[] column = inverse[held].clone();
    for (int i = 0; i < size; i++) {
      Vectors.addScaled(inverse[i], -column[i] / column[held], column);
      inverse[i][held] = 0;
    }
    Arrays.fill(inverse[held], 0);
    direction = downhill();
  }

  /** H += ((1 + y'Hy/s'y) ss' - s(Hy)' - (Hy)s') / s'y, for step s and change of gradient y. */
  private void updateInverse() {
    double[] step = search.position().clone();
    double[] change = search.gradient().clone();
    Vectors.addScaled(step, -1, search.previousPosition);
    Vectors.addScaled(change, -1, search.previousGradient);
    double[] image = direction;
    direction = downhill();
    Vectors.addScaled(image, -1, direction);
    double curvature = Vectors.dot(step, change);
    double expected = Vectors.dot(image, change);
    if (!(curvature > LEAST_CURVATURE * expected && expected > 0)) {
      return;
    }
    // The update is s u' + u s'.
    double[] partner = new double[size];
    Vectors.addScaled(partner, (1 + expected / curvature) / (2 * curvature), step);
    Vectors.addScaled(partner, -1 / curvature, image);
    for (int i = 0; i < size; i++) {
      addBoth(inverse[i], step[i], partner, partner[i], step);
    }
    Vectors.addScaled(direction, -Vectors.dot(partner, search.gradient()), step);
    Vectors.addScaled(direction, -Vectors.dot(step, search.gradient()), partner);
  }

  private static void addBoth(double[] row, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < row.length; i++) {
      row[i] += a * x[i] + b * y[i];
    }
  }

  private double[] downhill() {
    double[] product = Vectors.times(inverse, search.gradient());
    for (int i = 0; i < size; i++) {
      product[i] = -product[i];
    }
    return product;
  }
}
