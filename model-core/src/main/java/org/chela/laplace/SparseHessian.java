package org.chela.laplace;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Program;
import org.chela.autodiff.Replay;
import org.chela.autodiff.Scalar;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A Hessian each of whose entries is recorded, where an effect meets few others. The gradient of ln
 * det(H) is then that of the sum of the entries, weighted by those of inv(H).
 */
record SparseHessian(DMatrixSparseCSC pattern, Replay entries, Replay weighted)
    implements RandomHessian {

  /** Records the Hessian from its rows, and gives each thread an instance. */
  static Supplier<RandomHessian> record(
      Graph graph, Scalar[] point, List<SortedMap<Integer, Scalar>> rows) {
    int size = rows.size();
    List<Scalar> entries = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    int[] starts = new int[size + 1];
    for (int j = 0; j < size; j++) {
      entries.addAll(rows.get(j).headMap(j).values());
      places.addAll(rows.get(j).headMap(j).keySet());
      entries.add(rows.get(j).getOrDefault(j, Scalar.ZERO));
      places.add(j);
      starts[j + 1] = entries.size();
    }
    DMatrixSparseCSC pattern = new DMatrixSparseCSC(size, size, entries.size());
    pattern.col_idx = starts;
    pattern.nz_rows = places.stream().mapToInt(Integer::intValue).toArray();
    pattern.nz_length = entries.size();
    Program values = graph.compile(point, entries.toArray(new Scalar[0]));
    Scalar[] weights = graph.inputs(entries.size());
    Scalar sum = Scalar.sumOfProducts(List.of(weights), entries);
    Program gradient = graph.compile(point, weights, graph.gradient(sum, point));
    return () -> new SparseHessian(pattern, values.newReplay(), gradient.newReplay());
  }

  @Override
  public DMatrixSparseCSC at(double[] point) {
    DMatrixSparseCSC upper = pattern.copy();
    entries.run(point, upper.nz_values);
    return upper;
  }

  @Override
  public double[] logDeterminantGradient(double[] point, HessianFactor factor) {
    double[] weights = factor.inverseAt(pattern);
    for (int j = 1; j <= factor.size(); j++) {
      weights[pattern.col_idx[j] - 1] /= 2;
    }
    double[] gradient = new double[point.length];
    weighted.hold(point);
    weighted.run(weights, gradient);
    return gradient;
  }
}
