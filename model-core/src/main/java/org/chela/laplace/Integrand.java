package org.chela.laplace;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Program;
import org.chela.autodiff.Scalar;

/**
 * A joint objective f(t, u) of fixed effects t and random effects u, recorded with the derivatives
 * that the Laplace approximation needs. A point holds both kinds. Thread-safe.
 */
public final class Integrand {
  final int[] fixed;
  final int[] random;

  /** With t held: the gradient in u, and then f. */
  final Program inner;

  /** With the point held: for a direction v, the gradient in t of f - v'(df/du). */
  final Program outer;

  final Supplier<RandomHessian> hessians;

  /**
   * Records an objective.
   *
   * @param isRandom for each place in a point, whether it holds a random effect
   * @throws UnsupportedOperationException if f has no second derivative in u
   */
  public Integrand(boolean[] isRandom, Function<Scalar[], Scalar> objective) {
    fixed = IntStream.range(0, isRandom.length).filter(i -> !isRandom[i]).toArray();
    random = IntStream.range(0, isRandom.length).filter(i -> isRandom[i]).toArray();
    Graph graph = new Graph();
    Scalar[] point = graph.inputs(isRandom.length);
    Scalar[] held = IntStream.of(fixed).mapToObj(i -> point[i]).toArray(Scalar[]::new);
    Scalar[] effects = IntStream.of(random).mapToObj(i -> point[i]).toArray(Scalar[]::new);
    Scalar value = objective.apply(point);
    Scalar[] gradient = graph.gradient(value, effects);
    Scalar[] outputs = Arrays.copyOf(gradient, gradient.length + 1);
    outputs[gradient.length] = value;
    inner = graph.compile(held, effects, outputs);
    Scalar[] direction = graph.inputs(effects.length);
    Scalar moved = value.minus(Scalar.sumOfProducts(List.of(direction), List.of(gradient)));
    outer = graph.compile(point, direction, graph.gradient(moved, held));
    hessians =
        graph
            .sparseJacobian(gradient, effects)
            .map(rows -> SparseHessian.record(graph, point, rows))
            .orElseGet(() -> DenseHessian.record(graph, point, effects, gradient));
  }

  /** The places of the fixed effects in a point. */
  public int[] fixed() {
    return fixed.clone();
  }

  /** The places of the random effects in a point. */
  public int[] random() {
    return random.clone();
  }

  /** Working memory for one thread. */
  public LaplaceIntegral newIntegral() {
    return new LaplaceIntegral(this);
  }
}
