package org.chela.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chela.autodiff.Graph;
import org.chela.autodiff.Program;
import org.chela.autodiff.Replay;
import org.chela.autodiff.Scalar;

/** A model's {@link Model#ridges} as numerical functions of a point. Thread-safe. */
public final class Ridges {
  private final int[] followers;
  private final Program offsets;
  private final Program weightedGradient;

  Ridges(List<Parameter> estimated, Function<Scalar[], Map<String, Scalar>> definition) {
    Graph graph = new Graph();
    Scalar[] point = graph.inputs(estimated.size());
    Map<String, Scalar> byName = definition.apply(point);
    this.followers =
        IntStream.range(0, point.length)
            .filter(i -> !byName.getOrDefault(estimated.get(i).name(), Scalar.ZERO).isZero())
            .toArray();
    Scalar[] outputs =
        IntStream.of(followers)
            .mapToObj(i -> byName.get(estimated.get(i).name()))
            .toArray(Scalar[]::new);
    Scalar[] weights = graph.inputs(outputs.length);
    Scalar weighted = Scalar.sumOfProducts(List.of(weights), List.of(outputs));
    Scalar[] following = IntStream.of(followers).mapToObj(i -> point[i]).toArray(Scalar[]::new);
    // Otherwise the shift would not preserve volume, and the draws would be wrong.
    if (graph.unused(weighted, following).size() < following.length) {
      throw new IllegalStateException("a ridge's offset depends on a parameter that has one");
    }
    this.offsets = graph.compile(point, outputs);
    this.weightedGradient = graph.compile(point, weights, graph.gradient(weighted, point));
  }

  /** The positions in a point of the parameters that have an offset, in order. */
  public int[] followers() {
    return Arrays.copyOf(followers, followers.length);
  }

  /** A new evaluator of the offsets, for one thread. */
  public Evaluator evaluator() {
    return new Evaluator(offsets.newReplay(), weightedGradient.newReplay());
  }

  /** For one thread. It reads no follower's value from a point. */
  public static final class Evaluator {
    private final Replay forward;
    private final Replay backward;

    private Evaluator(Replay forward, Replay backward) {
      this.forward = forward;
      this.backward = backward;
    }

    /** Writes each follower's offset. */
    public void offsets(double[] point, double[] result) {
      forward.run(point, result);
    }

    /** Writes the gradient of the offsets' weighted sum. */
    public void gradient(double[] point, double[] weights, double[] result) {
      backward.hold(point);
      backward.run(weights, result);
    }
  }
}
