package org.chela.fit.optimiser;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * A Hessian inverted over the directions in which it is clearly positive, by the sweep operator
 * with diagonal pivoting (Goodnight 1979). Each free coordinate left over spans a direction that is
 * flat or curves down.
 */
public final class Curvature {
  /** A pivot below this share of its diagonal entry is lost in the error of the differences. */
  private static final double LEAST_PIVOT = 1e-9;

  /** A second derivative below this, divided by the squared range, counts as zero. */
  private static final double LEAST_CURVATURE = 1e-6;

  /** A direction curves down if its scaled pivot is below minus this, which rounding is not. */
  private static final double NEGATIVE_PIVOT = 1e-6;

  /** Its second derivative over the whole width of the box must also be below minus this. */
  private static final double NEGATIVE_CURVATURE = 1e-3;

  private final Box box;
  private final int size;
  private final boolean[] held;
  private final boolean[] swept;

  /** The scale of each coordinate, chosen so that the scaled Hessian's diagonal is at most 1. */
  private final double[] scales;

  /** The lower triangle of the scaled, swept Hessian. */
  private final double[][] table;

  /** One direction for each swept coordinate; their outer products sum to the inverse. */
  private final List<double[]> axes = new ArrayList<>();

  /**
   * Inverts a Hessian.
   *
   * @param held the coordinates to treat as constants
   * @param damping added to the scaled diagonal
   */
  public Curvature(double[][] hessian, Box box, boolean[] held, double damping) {
    this.box = box;
    this.held = held;
    size = hessian.length;
    swept = new boolean[size];
    scales = new double[size];
    table = new double[size][];
    double[] least = new double[size];
    for (int i = 0; i < size; i++) {
      double floor = LEAST_CURVATURE / (box.range(i) * box.range(i));
      double diagonal = finite(hessian[i][i]);
      scales[i] = 1 / Math.sqrt(Math.max(Math.abs(diagonal), floor));
      least[i] = Math.max(LEAST_PIVOT, floor * scales[i] * scales[i]);
      table[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        table[i][j] = held[i] || held[j] ? 0 : finite(hessian[i][j]) * scales[i] * scales[j];
      }
      table[i][i] += held[i] ? 0 : damping;
    }
    for (int pivot = nextPivot(least); pivot >= 0; pivot = nextPivot(least)) {
      sweep(pivot);
    }
  }

  /** The inverse over the swept coordinates, with zeros for the others. */
  public double[][] inverse() {
    double[][] inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        inverse[i][j] = swept[i] && swept[j] ? -table[i][j] * scales[i] * scales[j] : 0;
        inverse[j][i] = inverse[i][j];
      }
    }
    return inverse;
  }

  /** A normal vector whose covariance is the {@link #inverse}. */
  public double[] draw(ContinuousSampler normal) {
    double[] draw = new double[size];
    axes.forEach(axis -> Vectors.addScaled(draw, normal.sample(), axis));
    return draw;
  }

  /** Each coordinate's variance given all the others, at most its squared range. */
  public double[] conditionalVariances() {
    double[] variances = new double[size];
    for (int i = 0; i < size; i++) {
      double deviation = Math.min(scales[i], box.range(i));
      variances[i] = deviation * deviation;
    }
    return variances;
  }

  /** The directions left over, each as long as the box allows. */
  public List<double[]> unresolved() {
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      if (!swept[i] && !held[i]) {
        directions.add(direction(i));
      }
    }
    return directions;
  }

  /** The direction that curves down most, if any clearly does. */
  public Optional<double[]> concave() {
    int worst = -1;
    double lowest = -NEGATIVE_PIVOT;
    for (int i = 0; i < size; i++) {
      if (!swept[i]
          && table[i][i] < lowest
          && table[i][i] * squaredLength(i) < -NEGATIVE_CURVATURE) {
        worst = i;
        lowest = table[i][i];
      }
    }
    return worst < 0 ? Optional.empty() : Optional.of(direction(worst));
  }

  private double squaredLength(int i) {
    double length = direction(i)[i] / scales[i];
    return length * length;
  }

  /** One coordinate moves, and the swept ones follow so that their gradients stay put. */
  private double[] conjugate(int moved, double[] column, double length) {
    double[] direction = new double[size];
    for (int i = 0; i < size; i++) {
      direction[i] = length * scales[i] * (i == moved ? 1 : swept[i] ? -column[i] : 0);
    }
    return direction;
  }

  private double[] direction(int moved) {
    double[] direction = conjugate(moved, column(moved), 1);
    double longest = 0;
    for (int i = 0; i < size; i++) {
      longest = Math.max(longest, Math.abs(direction[i]) / box.range(i));
    }
    for (int i = 0; i < size; i++) {
      direction[i] /= longest;
    }
    return direction;
  }

  private int nextPivot(double[] least) {
    int best = -1;
    for (int i = 0; i < size; i++) {
      if (!swept[i] && table[i][i] > least[i] && (best < 0 || table[i][i] > table[best][best])) {
        best = i;
      }
    }
    return best;
  }

  private void sweep(int pivot) {
    double[] column = column(pivot);
    axes.add(conjugate(pivot, column, 1 / Math.sqrt(column[pivot])));
    for (int i = 0; i < size; i++) {
      double ratio = column[i] / column[pivot];
      Vectors.addScaled(table[i], -ratio, column);
      if (i > pivot) {
        table[i][pivot] = ratio;
      }
    }
    for (int j = 0; j < pivot; j++) {
      table[pivot][j] = column[j] / column[pivot];
    }
    table[pivot][pivot] = -1 / column[pivot];
    swept[pivot] = true;
  }

  private double[] column(int index) {
    double[] column = new double[size];
    for (int i = 0; i < size; i++) {
      column[i] = i < index ? table[index][i] : table[i][index];
    }
    return column;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
