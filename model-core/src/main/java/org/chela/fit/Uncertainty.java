package org.chela.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chela.fit.optimiser.Curvature;
import org.chela.fit.optimiser.Vectors;
import org.chela.model.RecordedQuantities;

/**
 * Asymptotic uncertainty at an estimate, given the parameters that lie on a bound. A standard error
 * that does not exist is NaN: that of a parameter on a bound, and of whatever changes along a flat
 * direction.
 *
 * @param covariance the inverse Hessian; zero in the row of a parameter on a bound, and of one
 *     parameter for each flat direction
 * @param parameterErrors standard errors, in the order of a point
 * @param quantityErrors delta-method standard errors, on the natural scale
 */
public record Uncertainty(
    double[][] covariance, double[] parameterErrors, Map<String, Double> quantityErrors) {

  /** A change along a flat direction voids a standard error if it is above this share of it. */
  private static final double NEGLIGIBLE_CHANGE = 0.1;

  static Uncertainty of(Curvature curvature, RecordedQuantities quantities, double[] point) {
    return of(
        curvature.inverse(),
        curvature.unresolved(),
        curvature.concave().isEmpty(),
        quantities,
        point);
  }

  /** From a covariance and its flat directions; there are no errors unless at a minimum. */
  static Uncertainty of(
      double[][] covariance,
      List<double[]> flat,
      boolean minimum,
      RecordedQuantities quantities,
      double[] point) {
    double[] parameterErrors = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      boolean exists = minimum && covariance[i][i] > 0 && !loads(i, covariance, flat);
      parameterErrors[i] = exists ? Math.sqrt(covariance[i][i]) : Double.NaN;
    }
    Map<String, Double> quantityErrors = new LinkedHashMap<>();
    double[][] jacobian = quantities.jacobian(point);
    for (int i = 0; i < jacobian.length; i++) {
      double[] gradient = jacobian[i];
      double error = Math.sqrt(Vectors.dot(gradient, Vectors.times(covariance, gradient)));
      boolean exists =
          minimum && flat.stream().noneMatch(along -> matters(Vectors.dot(gradient, along), error));
      quantityErrors.put(quantities.names().get(i), exists ? error : Double.NaN);
    }
    return new Uncertainty(covariance, parameterErrors, quantityErrors);
  }

  /** The coordinates that change along one of these directions. */
  static IntStream loading(Curvature curvature, List<double[]> directions) {
    if (directions.isEmpty()) {
      return IntStream.empty();
    }
    double[][] covariance = curvature.inverse();
    return IntStream.range(0, covariance.length).filter(i -> loads(i, covariance, directions));
  }

  private static boolean loads(int i, double[][] covariance, List<double[]> directions) {
    return directions.stream().anyMatch(along -> matters(along[i], Math.sqrt(covariance[i][i])));
  }

  /** Whether the change from one end of a flat direction to the other voids a standard error. */
  private static boolean matters(double change, double standardError) {
    return Math.abs(change) > NEGLIGIBLE_CHANGE * standardError;
  }
}
