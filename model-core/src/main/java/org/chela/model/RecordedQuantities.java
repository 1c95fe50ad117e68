package org.chela.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Program;
import org.chela.autodiff.Replay;
import org.chela.autodiff.Scalar;

/** Named functions of a point, with their exact derivatives. Thread-safe. */
public final class RecordedQuantities {
  private final List<String> names;
  private final Program values;
  private final Lazy<Program> weightedGradient;

  RecordedQuantities(int dimension, Function<Scalar[], Map<String, Scalar>> definition) {
    Graph graph = new Graph();
    Scalar[] point = graph.inputs(dimension);
    Map<String, Scalar> quantities = definition.apply(point);
    List<Scalar> outputs = List.copyOf(quantities.values());
    this.names = List.copyOf(quantities.keySet());
    this.values = graph.compile(point, outputs.toArray(new Scalar[0]));
    this.weightedGradient =
        new Lazy<>(
            () -> {
              Scalar[] weights = graph.inputs(outputs.size());
              Scalar weighted = Scalar.sumOfProducts(List.of(weights), outputs);
              return graph.compile(point, weights, graph.gradient(weighted, point));
            });
  }

  /** The names, in the order of the values. */
  public List<String> names() {
    return names;
  }

  /** The values in the order of {@link #names()}. For many points, use an {@link #evaluator()}. */
  public double[] evaluate(double[] point) {
    return evaluator().apply(point);
  }

  /** The values at a point by name, in the order of {@link #names()}. */
  public Map<String, Double> named(double[] point) {
    double[] result = evaluate(point);
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < result.length; i++) {
      named.put(names.get(i), result[i]);
    }
    return named;
  }

  /** {@link #evaluate} for one thread, reusing its working memory. */
  public UnaryOperator<double[]> evaluator() {
    Replay replay = values.newReplay();
    return point -> {
      double[] result = new double[names.size()];
      replay.run(point, result);
      return result;
    };
  }

  /** Row i is the gradient of quantity i. */
  public double[][] jacobian(double[] point) {
    Replay replay = weightedGradient.get().newReplay();
    replay.hold(point);
    double[][] rows = new double[names.size()][point.length];
    double[] weights = new double[names.size()];
    for (int i = 0; i < rows.length; i++) {
      weights[i] = 1;
      replay.run(weights, rows[i]);
      weights[i] = 0;
    }
    return rows;
  }
}
