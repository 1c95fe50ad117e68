package org.chela.autodiff;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** One real number: a constant, or a function of a {@link Graph}'s inputs. */
public final class Scalar extends Expression<Scalar> {

  /** The constant 0. */
  public static final Scalar ZERO = of(0);

  /** The constant 1. */
  public static final Scalar ONE = of(1);

  final Node node;

  Scalar(Node node) {
    super(new Node[] {node});
    this.node = node;
  }

  /** A constant. */
  public static Scalar of(double value) {
    return new Scalar(Node.constant(value));
  }

  /** One constant for each value. */
  public static Scalar[] each(double[] values) {
    Scalar[] scalars = new Scalar[values.length];
    for (int i = 0; i < values.length; i++) {
      scalars[i] = of(values[i]);
    }
    return scalars;
  }

  /** The sum, as one node. */
  public static Scalar sum(Collection<Scalar> terms) {
    List<Node> factors = new ArrayList<>(2 * terms.size());
    for (Scalar term : terms) {
      factors.add(term.node);
      factors.add(ONE.node);
    }
    return new Scalar(Nodes.sumOfProducts(factors, false));
  }

  /** a[0]*b[0] + a[1]*b[1] + ..., as one node. */
  public static Scalar sumOfProducts(List<Scalar> a, List<Scalar> b) {
    List<Node> factors = new ArrayList<>(2 * a.size());
    for (int i = 0; i < a.size(); i++) {
      factors.add(a.get(i).node);
      factors.add(b.get(i).node);
    }
    return new Scalar(Nodes.sumOfProducts(factors, false));
  }

  /** The value of a constant. */
  public double value() {
    if (!node.isConstant()) {
      throw new IllegalStateException("the value depends on an input; replay the recording");
    }
    return node.values[0];
  }

  /** Whether this is zero whatever the inputs. */
  public boolean isZero() {
    return node.is(0);
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  Scalar with(Node[] parts) {
    return new Scalar(parts[0]);
  }

  @Override
  Node[] nodesOf(Scalar operand) {
    return operand.nodes;
  }
}
