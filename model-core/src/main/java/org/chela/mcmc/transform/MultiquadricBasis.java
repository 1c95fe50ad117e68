package org.chela.mcmc.transform;

import java.util.Arrays;

/**
 * A radial basis in one or two standardised variables s: the constant 1, each s, and the
 * multiquadric sqrt(|s - k|^2 + c^2) of each knot k. Every function is smooth, and linear far from
 * its knot. An instance holds the values and derivatives at one s, and is not thread-safe.
 */
public final class MultiquadricBasis {
  private static final int KNOTS_IN_A_PLANE = 20;

  /** The shape parameter c for one variable, in standard deviations: the spacing of its knots. */
  private static final double SHAPE_ON_A_LINE = 1;

  /** Knots in a plane lie further apart, and need smoother functions. */
  private static final double SHAPE_IN_A_PLANE = 4;

  private final double[][] knots;

  private final double shapeSquared;

  /** The index of the first multiquadric. */
  private final int first;

  private final double[] value;
  private final double[][] slope;
  private final double[] curvature;

  /** The basis on these knots, each of which has a coordinate for each variable. */
  public MultiquadricBasis(double[][] knots) {
    int variables = knots[0].length;
    this.knots = knots;
    double shape = variables == 1 ? SHAPE_ON_A_LINE : SHAPE_IN_A_PLANE;
    this.shapeSquared = shape * shape;
    this.first = 1 + variables;
    this.value = new double[first + knots.length];
    this.slope = new double[variables][value.length];
    this.curvature = new double[value.length];
    value[0] = 1;
    for (int j = 0; j < variables; j++) {
      slope[j][1 + j] = 1;
    }
  }

  /**
   * Chooses knots that cover points in a plane. The first is the origin, and each later one is the
   * point farthest from the knots before it.
   */
  public static double[][] covering(double[][] points) {
    double[][] knots = new double[KNOTS_IN_A_PLANE][];
    double[] distances = new double[points.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    knots[0] = new double[2];
    for (int k = 1; k < knots.length; k++) {
      int farthest = 0;
      for (int t = 0; t < points.length; t++) {
        double across = points[t][0] - knots[k - 1][0];
        double up = points[t][1] - knots[k - 1][1];
        distances[t] = Math.min(distances[t], across * across + up * up);
        farthest = distances[t] > distances[farthest] ? t : farthest;
      }
      knots[k] = points[farthest];
    }
    return knots;
  }

  /** Sets one variable. Call {@link #update} once all are set. */
  public MultiquadricBasis set(int variable, double s) {
    value[1 + variable] = s;
    return this;
  }

  /** Computes the values and derivatives at the variables that were set. */
  public MultiquadricBasis update() {
    for (int k = first; k < value.length; k++) {
      double[] knot = knots[k - first];
      double square = shapeSquared;
      for (int j = 0; j < knot.length; j++) {
        square += (value[1 + j] - knot[j]) * (value[1 + j] - knot[j]);
      }
      value[k] = Math.sqrt(square);
      double reciprocal = 1 / value[k];
      for (int j = 0; j < knot.length; j++) {
        slope[j][k] = (value[1 + j] - knot[j]) * reciprocal;
      }
      curvature[k] = shapeSquared * reciprocal * reciprocal * reciprocal;
    }
    return this;
  }

  /** Each function's value. Those from index 1 begin with the variables themselves. */
  public double[] values() {
    return value;
  }

  /** Each function's first derivative in one variable. */
  public double[] slopes(int variable) {
    return slope[variable];
  }

  /** Each function's second derivative, for a basis in one variable. */
  public double[] curvatures() {
    return curvature;
  }
}
