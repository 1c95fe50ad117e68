package org.chela.nortonsound;

import static org.chela.nortonsound.spec.Stock.CLASSES;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;

/**
 * Mortality, molting, growth and the sizes of recruits, by length class.
 *
 * @param growth row k is where the molters of class k go
 */
record LifeHistory(Vector mortality, Vector molting, Matrix growth, Vector recruitSizes) {
  private static final int FIRST_LARGE_CLASS = 6;

  /**
   * Integrates a normal density over a class to 1e-7 while its sd is a sixth of the width or more.
   */
  private static final GaussIntegrator QUADRATURE = new GaussIntegratorFactory().legendre(12);

  static LifeHistory of(ModelOptions options, Stock.Classes classes, ParameterValues values) {
    Vector sizes = Vector.of(classes.midpoints());
    List<Scalar> recruits = List.of(values.get("r1").exp(), values.r2().exp(), Scalar.ONE);
    return new LifeHistory(
        Vector.generate(CLASSES, i -> mortality(options, values, i)),
        GearCurves.rising(sizes, values, "molt").complement(),
        Matrix.generate(CLASSES, from -> growth(classes.midpoints(), values, from)),
        Vector.generate(CLASSES, i -> i < recruits.size() ? recruits.get(i) : Scalar.ZERO)
            .normalised());
  }

  /** The share that survives natural mortality for a time in years. */
  Vector survival(double time) {
    return mortality.times(-time).exp();
  }

  /** The molters among these crab, in their new classes. */
  Vector molted(Vector numbers) {
    return numbers.times(molting).times(growth);
  }

  Vector unmolted(Vector numbers) {
    return numbers.times(molting.complement());
  }

  /** All these crab after the molt. */
  Vector grown(Vector numbers) {
    return molted(numbers).plus(unmolted(numbers));
  }

  /** One crab in a class. */
  static Vector single(int lengthClass) {
    return Vector.generate(CLASSES, i -> i == lengthClass ? Scalar.ONE : Scalar.ZERO);
  }

  /** b1 + b2*k: the mean size after a molt from class k = 1, 2, ..., less the first midpoint. */
  static Scalar meanAboveFirstClass(ParameterValues values, int from) {
    return values.get("growth_b2").times(from + 1).plus(values.get("growth_b1"));
  }

  private static Scalar mortality(ModelOptions options, ParameterValues values, int lengthClass) {
    if (options.configuration().hasOneMortality()) {
      return values.get("m");
    }
    Scalar base = Scalar.of(options.mortality());
    return lengthClass < FIRST_LARGE_CLASS ? base : base.times(values.get("m_multiplier"));
  }

  /**
   * The size after a molt from class k = 1, 2, ... is normal about L1 + b1 + b2*k. Crab do not
   * shrink, and what lies beyond the last class is dropped before the row is scaled to 1.
   */
  private static Vector growth(double[] midpoints, ParameterValues values, int from) {
    if (from == CLASSES - 1) {
      return single(from);
    }
    Scalar mean = meanAboveFirstClass(values, from);
    Vector distance = Vector.of(midpoints).minus(midpoints[0]).minus(mean);
    Scalar curvature = values.get("growth_sigma").squared().reciprocal().times(-0.5);
    double halfWidth = (midpoints[1] - midpoints[0]) / 2;
    Vector mass = Vector.zeros(CLASSES);
    for (int i = 0; i < QUADRATURE.getNumberOfPoints(); i++) {
      Vector density =
          distance.plus(halfWidth * QUADRATURE.getPoint(i)).squared().times(curvature).exp();
      mass = density.timesPlus(density.filled(QUADRATURE.getWeight(i)), mass);
    }
    double[] reachable = IntStream.range(0, CLASSES).mapToDouble(to -> to < from ? 0 : 1).toArray();
    return mass.times(Vector.of(reachable)).normalised();
  }
}
