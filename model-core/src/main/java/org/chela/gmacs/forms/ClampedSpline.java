package org.chela.gmacs.forms;

import java.util.List;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.chela.autodiff.Scalar;
import org.chela.input.InputException;

/** A cubic spline with zero slope at both end knots, continued beyond them by the end cubics. */
public final class ClampedSpline {
  private final double[] knots;

  /** Maps the values at the knots to the second derivatives there. */
  private final RealMatrix curvature;

  public ClampedSpline(List<Scalar> positions) {
    int count = positions.size();
    knots = new double[count];
    for (int i = 0; i < count; i++) {
      if (!positions.get(i).isConstant()) {
        throw new InputException("spline knots: expected fixed positions, found an estimated one");
      }
      knots[i] = positions.get(i).value();
      if (i > 0 && !(knots[i] > knots[i - 1])) {
        throw new InputException(
            "spline knots: expected increasing positions, found knot " + (i + 1) + " out of order");
      }
    }
    RealMatrix widths = MatrixUtils.createRealMatrix(count, count);
    RealMatrix slopes = MatrixUtils.createRealMatrix(count, count);
    for (int i = 0; i + 1 < count; i++) {
      double width = knots[i + 1] - knots[i];
      for (int row = i; row <= i + 1; row++) {
        for (int column = i; column <= i + 1; column++) {
          widths.addToEntry(row, column, row == column ? width / 3 : width / 6);
          slopes.addToEntry(row, column, (row == column ? -1 : 1) / width);
        }
      }
    }
    curvature = new LUDecomposition(widths).getSolver().solve(slopes);
  }

  public Scalar at(double x, List<Scalar> values) {
    int left = 0;
    while (left + 2 < knots.length && x >= knots[left + 1]) {
      left++;
    }
    double width = knots[left + 1] - knots[left];
    double b = (x - knots[left]) / width;
    double a = 1 - b;
    double[] weights = new double[knots.length];
    for (int i = 0; i < weights.length; i++) {
      double cubic =
          (a * a * a - a) * curvature.getEntry(left, i)
              + (b * b * b - b) * curvature.getEntry(left + 1, i);
      weights[i] = cubic * width * width / 6;
    }
    weights[left] += a;
    weights[left + 1] += b;
    return Scalar.sumOfProducts(values, List.of(Scalar.each(weights)));
  }
}
