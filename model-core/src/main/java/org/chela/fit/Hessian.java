package org.chela.fit;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chela.fit.optimiser.Box;
import org.chela.model.DifferentiableFunction;

/** Second derivatives, by central differences of the exact gradient. */
public final class Hessian {
  /** Near the cube root of machine precision, which is best for a central difference. */
  private static final double RELATIVE_STEP = 1e-5;

  /** A step above this many conditional standard deviations leaves the quadratic region. */
  private static final double LONGEST_STEP = 1e-2;

  /** The difference is then taken again over this many. */
  private static final double SHORTER_STEP = 1e-3;

  private final DifferentiableFunction function;
  private final Box box;
  private final double[] point;

  private Hessian(DifferentiableFunction function, Box box, double[] point) {
    this.function = function;
    this.box = box;
    this.point = point.clone();
  }

  /**
   * The symmetric Hessian, with the same bits for any number of threads. It holds NaN for a
   * coordinate along which the function is undefined on both sides.
   *
   * @param functions gives each thread its own instance
   * @param poll called often, on the caller's thread; it cancels by throwing
   */
  public static double[][] of(
      Supplier<DifferentiableFunction> functions, double[] point, int threads, Runnable poll) {
    return of(functions, Box.unbounded(point.length), point, threads, poll);
  }

  /** As above, with one-sided differences at the bounds. */
  static double[][] of(
      Supplier<DifferentiableFunction> functions,
      Box box,
      double[] point,
      int threads,
      Runnable poll) {
    double[][] rows = new double[point.length][];
    ParallelLoop.run(
        point.length,
        threads,
        poll,
        () -> {
          Hessian hessian = new Hessian(functions.get(), box, point);
          return i -> rows[i] = hessian.row(i);
        });
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        rows[i][j] = (rows[i][j] + rows[j][i]) / 2;
        rows[j][i] = rows[i][j];
      }
    }
    return rows;
  }

  /** The rows of some coordinates alone. */
  static double[][] rows(DifferentiableFunction function, Box box, double[] point, int[] wanted) {
    Hessian hessian = new Hessian(function, box, point);
    return IntStream.of(wanted).mapToObj(hessian::row).toArray(double[][]::new);
  }

  /** The diagonal alone, roughly: by forward differences. */
  static double[] diagonal(DifferentiableFunction function, Box box, double[] point) {
    Hessian hessian = new Hessian(function, box, point);
    double[] diagonal = new double[point.length];
    double[] beside = new double[point.length];
    function.evaluate(point, diagonal);
    for (int i = 0; i < point.length; i++) {
      double step = point[i] < box.upper()[i] ? hessian.step(i) : -hessian.step(i);
      double width = hessian.gradientBeside(i, step, beside) - point[i];
      diagonal[i] = (beside[i] - diagonal[i]) / width;
    }
    return diagonal;
  }

  private double step(int i) {
    return RELATIVE_STEP * Math.min(box.range(i), Math.max(1, Math.abs(point[i])));
  }

  private double[] row(int i) {
    double step = step(i);
    double[] row = difference(i, step);
    double deviation = 1 / Math.sqrt(Math.abs(row[i]));
    return step > LONGEST_STEP * deviation ? difference(i, SHORTER_STEP * deviation) : row;
  }

  private double[] difference(int i, double step) {
    double[] above = new double[point.length];
    double[] below = new double[point.length];
    double width = gradientBeside(i, step, above) - gradientBeside(i, -step, below);
    for (int j = 0; j < above.length; j++) {
      above[j] = (above[j] - below[j]) / width;
    }
    return above;
  }

  /** Returns the coordinate at which the gradient was taken: the centre, if the side failed. */
  private double gradientBeside(int i, double step, double[] gradient) {
    double centre = point[i];
    double side = box.clamp(i, centre + step);
    point[i] = side;
    boolean defined = Double.isFinite(function.evaluate(point, gradient));
    point[i] = centre;
    if (!defined) {
      function.evaluate(point, gradient);
    }
    return defined ? side : centre;
  }
}
