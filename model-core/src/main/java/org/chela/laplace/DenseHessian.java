package org.chela.laplace;

import java.util.List;
import java.util.function.Supplier;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Program;
import org.chela.autodiff.Replay;
import org.chela.autodiff.Scalar;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A Hessian that is recorded as its product with a direction v, where each effect meets most of the
 * others, as a year's recruits do. With inv(H) the sum of v v' over some fixed directions, the
 * gradient of ln det(H) is the sum of those of v'Hv.
 */
record DenseHessian(int size, Replay product, Replay curvature) implements RandomHessian {

  /** Records the Hessian from the gradient in the effects, and gives each thread an instance. */
  static Supplier<RandomHessian> record(
      Graph graph, Scalar[] point, Scalar[] effects, Scalar[] gradient) {
    Scalar[] direction = graph.inputs(effects.length);
    Scalar slope = Scalar.sumOfProducts(List.of(direction), List.of(gradient));
    Scalar[] image = graph.gradient(slope, effects);
    Program product = graph.compile(point, direction, image);
    Scalar half = Scalar.sumOfProducts(List.of(direction), List.of(image)).times(0.5);
    Program curvature = graph.compile(point, direction, graph.gradient(half, point));
    return () -> new DenseHessian(effects.length, product.newReplay(), curvature.newReplay());
  }

  @Override
  public DMatrixSparseCSC at(double[] point) {
    DMatrixSparseCSC upper = new DMatrixSparseCSC(size, size, size * (size + 1) / 2);
    double[] unit = new double[size];
    double[] column = new double[size];
    product.hold(point);
    for (int j = 0; j < size; j++) {
      unit[j] = 1;
      product.run(unit, column);
      unit[j] = 0;
      for (int i = 0; i <= j; i++) {
        upper.nz_rows[upper.nz_length] = i;
        upper.nz_values[upper.nz_length++] = column[i];
      }
      upper.col_idx[j + 1] = upper.nz_length;
    }
    return upper;
  }

  @Override
  public double[] logDeterminantGradient(double[] point, HessianFactor factor) {
    double[] gradient = new double[point.length];
    double[] term = new double[point.length];
    curvature.hold(point);
    for (int k = 0; k < size; k++) {
      curvature.run(factor.axis(k), term);
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] += term[i];
      }
    }
    return gradient;
  }
}
