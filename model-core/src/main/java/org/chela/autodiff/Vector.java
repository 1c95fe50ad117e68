package org.chela.autodiff;

import static org.chela.autodiff.Node.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * A fixed number of reals, indexed from 0. Whole-vector arithmetic costs one instruction per eight
 * elements; building a vector from scalars costs one per element.
 */
public final class Vector extends Expression<Vector> {
  private final int size;

  private Vector(Node[] blocks, int size) {
    super(blocks);
    this.size = size;
  }

  /** A vector of constants. */
  public static Vector of(double... values) {
    Node[] blocks = new Node[blockCount(values.length)];
    for (int block = 0; block < blocks.length; block++) {
      double[] lanes = new double[LANES];
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane] = values[Math.min(block * LANES + lane, values.length - 1)];
      }
      blocks[block] = Node.constant(lanes);
    }
    return new Vector(blocks, values.length);
  }

  /** A vector of these scalars, in their order. */
  public static Vector of(List<Scalar> elements) {
    int size = elements.size();
    Node[] blocks = new Node[blockCount(size)];
    for (int block = 0; block < blocks.length; block++) {
      Node[] lanes = new Node[LANES];
      for (int lane = 0; lane < LANES; lane++) {
        lanes[lane] = elements.get(Math.min(block * LANES + lane, size - 1)).node;
      }
      blocks[block] = Nodes.pack(lanes, Math.min(LANES, size - block * LANES));
    }
    return new Vector(blocks, size);
  }

  /** A vector whose element i is {@code element.apply(i)}. */
  public static Vector generate(int size, IntFunction<Scalar> element) {
    List<Scalar> elements = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      elements.add(element.apply(i));
    }
    return of(elements);
  }

  /** A vector with one scalar in every element. */
  public static Vector repeat(Scalar value, int size) {
    Node[] blocks = new Node[blockCount(size)];
    Arrays.fill(blocks, Nodes.broadcast(value.node));
    return new Vector(blocks, size);
  }

  /** A vector of constant zeros. */
  public static Vector zeros(int size) {
    return repeat(Scalar.ZERO, size);
  }

  /** a[0]*b[0] + a[1]*b[1] + ..., element by element, as one node per block. */
  public static Vector sumOfProducts(List<Vector> a, List<Vector> b) {
    Vector first = a.get(0);
    Node[] blocks = new Node[first.nodes.length];
    for (int block = 0; block < blocks.length; block++) {
      List<Node> factors = new ArrayList<>(2 * a.size());
      for (int i = 0; i < a.size(); i++) {
        factors.add(first.nodesOf(a.get(i))[block]);
        factors.add(first.nodesOf(b.get(i))[block]);
      }
      blocks[block] = Nodes.sumOfProducts(factors, true);
    }
    return first.with(blocks);
  }

  /** The product, element by element, of vectors in which no element is ever zero. */
  public static Vector product(List<Vector> factors) {
    Vector first = factors.get(0);
    Node[] blocks = new Node[first.nodes.length];
    Arrays.setAll(
        blocks,
        block -> Nodes.product(factors.stream().map(each -> first.nodesOf(each)[block]).toList()));
    return first.with(blocks);
  }

  @Override
  public int size() {
    return size;
  }

  /** One element, counted from 0. */
  public Scalar get(int index) {
    Objects.checkIndex(index, size);
    return new Scalar(Nodes.lane(nodes[index / LANES], index % LANES));
  }

  /** All the elements, in order. */
  public List<Scalar> elements() {
    List<Scalar> elements = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      elements.add(get(i));
    }
    return elements;
  }

  /** The values of a constant. */
  public double[] values() {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = get(i).value();
    }
    return values;
  }

  /** Elements {@code from} to {@code to - 1}. */
  public Vector slice(int from, int to) {
    if (from % LANES == 0 && (to == size || (to < size && to % LANES == 0))) {
      return new Vector(Arrays.copyOfRange(nodes, from / LANES, blockCount(to)), to - from);
    }
    return generate(to - from, i -> get(from + i));
  }

  /** Adds a scalar to every element. */
  public Vector plus(Scalar other) {
    return plus(repeat(other, size));
  }

  /** Subtracts a scalar from every element. */
  public Vector minus(Scalar other) {
    return minus(repeat(other, size));
  }

  /** Multiplies every element by a scalar. */
  public Vector times(Scalar other) {
    return times(repeat(other, size));
  }

  /** Divides every element by a scalar. */
  public Vector dividedBy(Scalar other) {
    return times(other.reciprocal());
  }

  /** The sum of the elements. */
  public Scalar sum() {
    return dot(filled(1));
  }

  /** The inner product with a vector of the same size. */
  public Scalar dot(Vector other) {
    Node[] weights = nodesOf(other);
    List<Node> factors = new ArrayList<>();
    for (int block = 0; block < nodes.length; block++) {
      boolean padded = (block + 1) * LANES > size;
      Node a = nodes[block];
      Node b = weights[block];
      factors.add(a.isConstant() ? b : a);
      Node factor = a.isConstant() ? a : b;
      factors.add(padded ? Nodes.multiply(factor, withoutPadding()) : factor);
    }
    return new Scalar(Nodes.total(Nodes.sumOfProducts(factors, true)));
  }

  /**
   * The sum of weight*ln(this), which is not finite unless every element is positive. {@link #dot}
   * alone would skip a block of zero weights, and so miss a negative element there.
   */
  public Scalar weightedLogSum(Vector weights) {
    Node undefined = Node.filled(Double.NaN, true);
    Node skipped = Node.filled(0, true);
    Node[] blocks = nodesOf(weights);
    for (int block = 0; block < nodes.length; block++) {
      if (blocks[block].is(0)) {
        skipped = Nodes.select(nodes[block], skipped, undefined);
      }
    }
    return log().dot(weights).plus(new Scalar(Nodes.total(skipped)));
  }

  /** This vector scaled to sum to 1. */
  public Vector normalised() {
    return dividedBy(sum());
  }

  /** The size - 1 first differences. */
  public Vector differences() {
    return slice(1, size).minus(slice(0, size - 1));
  }

  /** The row vector times a matrix: element j is the sum over i of this[i]*matrix[i, j]. */
  public Vector times(Matrix matrix) {
    List<Vector> rows = matrix.rows();
    if (rows.size() != size) {
      throw new IllegalArgumentException(size + " elements meet " + rows.size() + " rows");
    }
    Vector first = rows.get(0);
    List<Scalar> weights = elements();
    Node[] blocks = new Node[first.nodes.length];
    for (int block = 0; block < blocks.length; block++) {
      List<Node> factors = new ArrayList<>(2 * size);
      for (int i = 0; i < size; i++) {
        factors.add(weights.get(i).node);
        factors.add(first.nodesOf(rows.get(i))[block]);
      }
      blocks[block] = Nodes.sumOfMultiples(factors, Math.min(LANES, first.size - block * LANES));
    }
    return first.with(blocks);
  }

  /** P(shape, this), the regularised lower incomplete gamma function, for positive elements. */
  public Vector incompleteGamma(Scalar shape) {
    Vector factor = log().times(shape).minus(this).minus(shape.logGamma()).exp();
    Node[] blocks = new Node[nodes.length];
    Arrays.setAll(blocks, i -> Nodes.incompleteGamma(shape.node, nodes[i], factor.nodes[i]));
    Vector ratio = with(blocks);
    return factor.timesPlus(ratio, ratio.ifPositive(filled(0), filled(1)));
  }

  @Override
  Vector with(Node[] parts) {
    return new Vector(parts, size);
  }

  @Override
  Node[] nodesOf(Vector operand) {
    if (operand.size != size) {
      throw new IllegalArgumentException("vectors of " + size + " and " + operand.size);
    }
    return operand.nodes;
  }

  /** 1 in the lanes of the last block that are in use, 0 in the rest. */
  private Node withoutPadding() {
    double[] mask = new double[LANES];
    Arrays.fill(mask, 0, size % LANES, 1);
    return Node.constant(mask);
  }

  private static int blockCount(int size) {
    return (size + LANES - 1) / LANES;
  }
}
