package org.chela.fit.optimiser;

import java.util.Arrays;
import java.util.List;
import org.chela.model.Parameter;

/** Box constraints: the bounds of each coordinate, which are infinite where there are none. */
public record Box(double[] lower, double[] upper) {
  /** The range of a coordinate without bounds. Most are logarithms, for which this is far. */
  private static final double UNBOUNDED_RANGE = 100;

  /** Bounds wider than this many times a value's size say nothing of its scale. */
  private static final double WIDEST_SPAN = 10;

  public static Box of(List<Parameter> parameters) {
    return new Box(
        parameters.stream().mapToDouble(Parameter::lower).toArray(),
        parameters.stream().mapToDouble(Parameter::upper).toArray());
  }

  public static Box unbounded(int dimension) {
    double[] lower = new double[dimension];
    double[] upper = new double[dimension];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return new Box(lower, upper);
  }

  public Box select(int[] indices) {
    return new Box(Vectors.select(lower, indices), Vectors.select(upper, indices));
  }

  /** The distance between the bounds; where there is none, one that counts as far. */
  public double range(int i) {
    double range = upper[i] - lower[i];
    return range > 0 && Double.isFinite(range) ? range : UNBOUNDED_RANGE;
  }

  /** The range, or ten times the size of the value if the bounds are wider than that. */
  public double span(int i, double value) {
    return Math.min(range(i), WIDEST_SPAN * Math.max(1, Math.abs(value)));
  }

  public double clamp(int i, double value) {
    return Math.max(lower[i], Math.min(upper[i], value));
  }

  /** Whether the value is on a bound that a move in this direction would cross. */
  public boolean blocks(int i, double value, double direction) {
    return (value <= lower[i] && direction <= 0) || (value >= upper[i] && direction >= 0);
  }

  /** The multiple of a direction that takes a value to its bound. */
  double room(int i, double value, double direction) {
    if (direction == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return ((direction > 0 ? upper[i] : lower[i]) - value) / direction;
  }
}
