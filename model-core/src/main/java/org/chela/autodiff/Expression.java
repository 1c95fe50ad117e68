package org.chela.autodiff;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic that scalars and vectors share, element by element. Expressions are immutable. One
 * built from constants alone is itself a constant, computed at once. Within one recording, equal
 * expressions compute the same value, so they serve as keys.
 *
 * @param <T> {@link Scalar} or {@link Vector}
 */
public abstract sealed class Expression<T extends Expression<T>> permits Scalar, Vector {
  /** Stirling's series B(2n)/(2n*(2n - 1)), highest order first. */
  private static final double[] STIRLING = {
    1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12
  };

  private static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  final Node[] nodes;

  Expression(Node[] nodes) {
    this.nodes = nodes;
  }

  /** An expression of this shape. */
  abstract T with(Node[] parts);

  /** The nodes of an operand, which must have this shape. */
  abstract Node[] nodesOf(T operand);

  /** This shape with one value in every element. */
  public final T filled(double value) {
    Node[] parts = new Node[nodes.length];
    Arrays.fill(parts, Node.filled(value, this instanceof Vector));
    return with(parts);
  }

  /** The sum. */
  public final T plus(T other) {
    return apply(Operation.ADD, other);
  }

  /** The sum with a constant. */
  public final T plus(double other) {
    return plus(filled(other));
  }

  /** The difference. */
  public final T minus(T other) {
    return apply(Operation.SUBTRACT, other);
  }

  /** This less a constant. */
  public final T minus(double other) {
    return plus(-other);
  }

  /** The product. */
  public final T times(T other) {
    return apply(Operation.MULTIPLY, other);
  }

  /** The product with a constant. */
  public final T times(double other) {
    return times(filled(other));
  }

  /** The quotient. */
  public final T dividedBy(T other) {
    return apply(Operation.DIVIDE, other);
  }

  /** The product with the reciprocal of a constant. */
  public final T dividedBy(double other) {
    return times(1 / other);
  }

  /** this*factor + addend, in one step. */
  public final T timesPlus(T factor, T addend) {
    Node[] factors = nodesOf(factor);
    Node[] addends = nodesOf(addend);
    Node[] parts = new Node[nodes.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = Nodes.multiplyAdd(nodes[i], factors[i], addends[i]);
    }
    return with(parts);
  }

  /** Minus this. */
  public final T negated() {
    return times(-1);
  }

  /** 1 - this. */
  public final T complement() {
    return filled(1).minus(same());
  }

  /** 1/this. */
  public final T reciprocal() {
    return filled(1).dividedBy(same());
  }

  /** This times itself. */
  public final T squared() {
    return times(same());
  }

  /** The exponential. */
  public final T exp() {
    return apply(Operation.EXP);
  }

  /** The natural logarithm. */
  public final T log() {
    return apply(Operation.LOG);
  }

  /** The square root. */
  public final T sqrt() {
    return apply(Operation.SQRT);
  }

  /** 1/(1 + exp(-this)); the exponent is capped so that the derivative stays finite. */
  public final T logistic() {
    return negated().min(filled(300)).exp().plus(1).reciprocal();
  }

  /** (1 - exp(-this))/this: the mean of exp(-this*t) over 0 &lt; t &lt; 1. For a positive rate. */
  public final T meanDecay() {
    return apply(Operation.MEAN_DECAY, negated().exp());
  }

  /** ln Gamma(this), or NaN if not positive: Stirling's series at this + 8, stepped back down. */
  public final T logGamma() {
    T pair = times(ifPositive(plus(7), filled(Double.NaN)));
    T rising = pair.times(pair.plus(6)).times(pair.plus(10).times(pair.plus(12)));
    T shifted = plus(8);
    T inverse = shifted.reciprocal();
    T series = filled(0);
    for (double coefficient : STIRLING) {
      series = series.timesPlus(inverse.squared(), filled(coefficient));
    }
    T correction = series.timesPlus(inverse, filled(HALF_LOG_TWO_PI).minus(shifted));
    return plus(7.5).timesPlus(shifted.log(), correction).minus(rising.log());
  }

  /**
   * {@code then} where this is positive and {@code otherwise} elsewhere, decided at every replay.
   * Both branches are computed and derived, so both must be finite.
   */
  public final T ifPositive(T then, T otherwise) {
    Node[] thens = nodesOf(then);
    Node[] others = nodesOf(otherwise);
    Node[] parts = new Node[nodes.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = Nodes.select(nodes[i], thens[i], others[i]);
    }
    return with(parts);
  }

  /** The larger; NaN where this is NaN. */
  public final T max(T other) {
    return other.minus(same()).ifPositive(other, same());
  }

  /** The smaller; NaN where this is NaN. */
  public final T min(T other) {
    return minus(other).ifPositive(other, same());
  }

  /** The absolute value. */
  public final T abs() {
    return ifPositive(same(), negated());
  }

  /** Whether this depends on no input. */
  public final boolean isConstant() {
    for (Node node : nodes) {
      if (!node.isConstant()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Expression<?> expression
        && size() == expression.size()
        && Arrays.equals(nodes, expression.nodes);
  }

  @Override
  public final int hashCode() {
    return Arrays.hashCode(nodes);
  }

  /** The number of elements. */
  public abstract int size();

  private T same() {
    return with(nodes);
  }

  private T apply(Operation operation) {
    Node[] parts = new Node[nodes.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = Nodes.apply(operation, nodes[i]);
    }
    return with(parts);
  }

  private T apply(Operation operation, T other) {
    Node[] operands = nodesOf(other);
    Node[] parts = new Node[nodes.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = Nodes.apply(operation, nodes[i], operands[i]);
    }
    return with(parts);
  }
}
