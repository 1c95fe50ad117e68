package org.chela.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One contract for every operation: replay, folding, derivative and both kernel sets agree. */
class GradientTest {
  /** Not a multiple of eight, so that the last block is padded. */
  private static final int SIZE = 11;

  static Stream<Named<Function<Vector, Scalar>>> functions() {
    return Stream.of(
        named("arithmetic", x -> x.times(x.plus(2)).minus(x.dividedBy(x.plus(1))).sum()),
        named("exp and log", x -> x.exp().plus(1).log().dot(x.sqrt())),
        named("scalars", x -> x.get(0).exp().timesPlus(x.get(9).log(), x.get(3).sqrt())),
        named("logistic", x -> x.times(3).minus(x.get(2)).logistic().sum()),
        named("overflowing logistic", x -> x.times(-2000).logistic().plus(x).sum()),
        named("mean decay", x -> x.meanDecay().plus(x.times(0.01).meanDecay()).sum()),
        named("log gamma", x -> x.logGamma().sum().plus(x.get(1).times(50).logGamma())),
        named("branches", x -> x.max(x.filled(1)).plus(x.minus(1.2).abs()).squared().sum()),
        named("slices", x -> x.differences().squared().sum().times(x.slice(8, 11).sum())),
        named("normalising", x -> x.normalised().log().dot(x)),
        named("matrix", x -> x.times(Matrix.generate(SIZE, i -> x.plus(i).log())).dot(x)),
        named("product", x -> Vector.product(List.of(x, x.plus(1), x.exp(), x)).log().sum()),
        named("constant factors", x -> x.times(3).times(-2).squared().times(0.01).sum()),
        named("constant matrix", x -> x.log().times(triangle(x.filled(2))).dot(x)),
        named("two products", x -> x.sqrt().times(triangle(x)).times(triangle(x)).log().sum()),
        named("repeated weights", x -> x.filled(0).plus(x.log().get(2)).times(triangle(x)).sum()),
        named("gamma", x -> x.times(9).incompleteGamma(x.get(0).times(8)).dot(x)),
        named("wide gamma", x -> x.times(x).times(90).incompleteGamma(x.get(0).times(80)).sum()));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void gradientMatchesCentralDifferences(Function<Vector, Scalar> function) {
    Random random = new Random(1);
    for (int trial = 0; trial < 5; trial++) {
      double[] point = random.doubles(SIZE, 0.2, 2).toArray();
      double[] result = replay(function, point, Kernels.fastest());
      assertThat(result[SIZE]).isCloseTo(function.apply(Vector.of(point)).value(), within(1e-10));
      for (int i = 0; i < SIZE; i++) {
        double difference = shifted(function, point, i, 1e-6) - shifted(function, point, i, -1e-6);
        assertThat(result[i]).isCloseTo(difference / 2e-6, within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void scalarAndVectorKernelsGiveTheSameBits(Function<Vector, Scalar> function) {
    assertThat(Program.isVectorised()).isTrue();
    double[] point = new Random(2).doubles(SIZE, 0.2, 2).toArray();
    assertThat(replay(function, point, Kernels.fastest()))
        .containsExactly(replay(function, point, ScalarKernels.INSTANCE));
  }

  @Test
  void heldValuesSurviveManyRuns() {
    Graph graph = new Graph();
    Scalar[] held = graph.inputs(1);
    Scalar[] input = graph.inputs(1);
    Scalar output = held[0].squared().plus(1).times(input[0]).plus(input[0].squared());
    Replay replay = graph.compile(held, input, new Scalar[] {output}).newReplay();
    double[] result = new double[1];
    assertThatThrownBy(() -> replay.run(new double[] {1}, result)).hasMessageContaining("held");
    replay.hold(new double[] {3});
    for (int x = 1; x < 4; x++) {
      replay.run(new double[] {x}, result);
      assertThat(result[0]).isEqualTo(10.0 * x + x * x);
    }
  }

  @Test
  void equalExpressionsAreSharedAndZerosDropped() {
    Scalar[] x = new Graph().inputs(2);
    assertThat(x[0].plus(x[1]).exp()).isEqualTo(x[1].plus(x[0]).exp());
    assertThat(x[0].exp().times(0).isZero()).isTrue();
    assertThat(Scalar.of(2).log().isConstant()).isTrue();
  }

  @Test
  void recordingsDoNotMix() {
    Scalar a = new Graph().inputs(1)[0];
    Scalar b = new Graph().inputs(1)[0];
    assertThatThrownBy(() -> a.plus(b)).hasMessageContaining("two recordings");
  }

  private static Named<Function<Vector, Scalar>> named(String name, Function<Vector, Scalar> f) {
    return Named.of(name, f);
  }

  /** Row i is the vector with zeros before element i, as in a growth matrix. */
  private static Matrix triangle(Vector x) {
    return Matrix.generate(SIZE, i -> Vector.generate(SIZE, j -> j < i ? Scalar.ZERO : x.get(j)));
  }

  private static double shifted(Function<Vector, Scalar> f, double[] point, int i, double step) {
    double[] moved = point.clone();
    moved[i] += step;
    return f.apply(Vector.of(moved)).value();
  }

  /** The gradient, then the value. */
  private static double[] replay(Function<Vector, Scalar> f, double[] point, Kernels kernels) {
    Graph graph = new Graph();
    Scalar[] inputs = graph.inputs(SIZE);
    Scalar value = f.apply(Vector.of(List.of(inputs)));
    List<Scalar> outputs = new ArrayList<>(List.of(graph.gradient(value, inputs)));
    outputs.add(value);
    double[] result = new double[SIZE + 1];
    graph
        .compile(new Scalar[0], inputs, outputs.toArray(new Scalar[0]), kernels)
        .newReplay()
        .run(point, result);
    return result;
  }

  @Test
  void aNegativeElementWithoutWeightLeavesAWeightedLogSumUndefined() {
    Graph graph = new Graph();
    Scalar[] last = graph.inputs(1);
    Vector elements = Vector.generate(12, i -> i < 11 ? Scalar.of(2) : last[0]);
    Vector weights = Vector.generate(12, i -> Scalar.of(i < 3 ? 1 : 0));
    Replay replay =
        graph.compile(last, new Scalar[] {elements.weightedLogSum(weights)}).newReplay();
    double[] sum = new double[1];
    replay.run(new double[] {0.5}, sum);
    assertThat(sum[0]).isCloseTo(StrictMath.log(8), within(1e-14));
    replay.run(new double[] {-0.5}, sum);
    assertThat(sum[0]).isNaN();
  }
}
