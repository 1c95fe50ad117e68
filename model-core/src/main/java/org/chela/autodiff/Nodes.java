package org.chela.autodiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes nodes, folding constants and dropping structural zeros and ones on the way. */
final class Nodes {
  private Nodes() {}

  static Node apply(Operation operation, Node a) {
    return laneWise(operation, a);
  }

  static Node apply(Operation operation, Node a, Node b) {
    return switch (operation) {
      case ADD -> a.is(0) ? b : b.is(0) ? a : laneWise(operation, a, b);
      case SUBTRACT -> b.is(0) ? a : laneWise(operation, a, b);
      case MULTIPLY -> multiply(a, b);
      case DIVIDE -> b.is(1) || (a.is(0) && !b.isConstant()) ? a : laneWise(operation, a, b);
      default -> laneWise(operation, a, b);
    };
  }

  static Node multiply(Node a, Node b) {
    if (a.is(0) || b.is(1)) {
      return a;
    }
    if (b.is(0) || a.is(1)) {
      return b;
    }
    Node constant = a.isConstant() ? a : b;
    Node other = a.isConstant() ? b : a;
    if (constant.isConstant() && other.operation == Operation.MULTIPLY) {
      for (int i = 0; i < 2; i++) {
        if (other.operands[i].isConstant()) {
          return multiply(other.operands[1 - i], multiply(other.operands[i], constant));
        }
      }
    }
    return laneWise(Operation.MULTIPLY, a, b);
  }

  /** The product of factors that are never zero, since its derivatives divide by them. */
  static Node product(List<Node> factors) {
    Node[] all = factors.toArray(new Node[0]);
    return all.length < 3 || allConstant(all)
        ? factors.stream().reduce(Nodes::multiply).orElseThrow()
        : record(Operation.PRODUCT, all[0].block, 0, all);
  }

  /**
   * The sum of factors[0]*factors[1] + ..., where each pair is a scalar and then a block.
   *
   * @param used the lanes of the result that are not padding
   */
  static Node sumOfMultiples(List<Node> factors, int used) {
    List<Node> kept = new ArrayList<>(factors.size());
    for (int i = 0; i < factors.size(); i += 2) {
      if (!factors.get(i).is(0) && !factors.get(i + 1).is(0)) {
        kept.add(factors.get(i));
        kept.add(factors.get(i + 1));
      }
    }
    Node[] all = kept.toArray(new Node[0]);
    if (!allConstant(all)) {
      return record(Operation.SUM_OF_MULTIPLES, true, used, all);
    }
    kept.replaceAll(factor -> factor.block ? factor : broadcast(factor));
    return sumOfProducts(kept, true);
  }

  static Node select(Node condition, Node ifPositive, Node otherwise) {
    if (condition.isConstant() && !condition.block) {
      return condition.values[0] > 0 ? ifPositive : otherwise;
    }
    return laneWise(Operation.SELECT, condition, ifPositive, otherwise);
  }

  /** The sum of factors[0]*factors[1] + factors[2]*factors[3] + ..., in its cheapest form. */
  static Node sumOfProducts(List<Node> factors, boolean block) {
    List<Node> kept = new ArrayList<>(factors.size());
    Node constant = Node.filled(0, block);
    for (int i = 0; i < factors.size(); i += 2) {
      Node a = factors.get(i);
      Node b = factors.get(i + 1);
      if (a.isConstant() && b.isConstant()) {
        constant = apply(Operation.ADD, constant, multiply(a, b));
      } else if (!a.is(0) && !b.is(0)) {
        kept.add(a.isConstant() ? b : a);
        kept.add(a.isConstant() ? a : b);
      }
    }
    if (kept.isEmpty()) {
      return constant;
    }
    if (!constant.is(0)) {
      kept.add(constant);
      kept.add(Node.filled(1, block));
    }
    if (kept.size() == 2) {
      return multiply(kept.get(0), kept.get(1));
    }
    if (kept.size() == 4 && kept.get(3).is(1)) {
      return multiplyAdd(kept.get(0), kept.get(1), kept.get(2));
    }
    if (kept.size() == 4 && kept.get(1).is(1)) {
      return multiplyAdd(kept.get(2), kept.get(3), kept.get(0));
    }
    return record(Operation.SUM_OF_PRODUCTS, block, 0, kept.toArray(new Node[0]));
  }

  static Node multiplyAdd(Node a, Node b, Node c) {
    if (c.is(0) || a.is(0) || b.is(0) || a.is(1) || b.is(1) || (a.isConstant() && b.isConstant())) {
      return apply(Operation.ADD, multiply(a, b), c);
    }
    return laneWise(Operation.MULTIPLY_ADD, a, b, c);
  }

  static Node lane(Node block, int lane) {
    return switch (block.operation) {
      case CONSTANT -> Node.constant(block.values[lane]);
      case BROADCAST -> block.operands[0];
      case PACK -> block.operands[lane];
      default -> record(Operation.LANE, false, lane, block);
    };
  }

  static Node broadcast(Node scalar) {
    return scalar.isConstant()
        ? Node.filled(scalar.values[0], true)
        : record(Operation.BROADCAST, true, 0, scalar);
  }

  /** A block from eight scalars, of which the first {@code used} are not padding. */
  static Node pack(Node[] scalars, int used) {
    if (allConstant(scalars)) {
      double[] values = new double[Node.LANES];
      for (int lane = 0; lane < Node.LANES; lane++) {
        values[lane] = scalars[lane].values[0];
      }
      return Node.constant(values);
    }
    boolean repeated = true;
    boolean wholeBlock = true;
    for (int lane = 0; lane < Node.LANES; lane++) {
      Node scalar = scalars[lane];
      repeated = repeated && scalar.equals(scalars[0]);
      wholeBlock =
          wholeBlock
              && scalar.operation == Operation.LANE
              && scalar.index == lane
              && scalar.operands[0].id == scalars[0].operands[0].id;
    }
    if (repeated) {
      return broadcast(scalars[0]);
    }
    return wholeBlock ? scalars[0].operands[0] : record(Operation.PACK, true, used, scalars);
  }

  static Node total(Node block) {
    return block.isConstant()
        ? Node.constant(LaneArithmetic.total(block.values, 0))
        : record(Operation.TOTAL, false, 0, block);
  }

  static Node incompleteGamma(Node shape, Node z, Node factor) {
    if (!allConstant(shape, z, factor)) {
      return record(Operation.INCOMPLETE_GAMMA, true, 0, shape, z, factor);
    }
    double[] both = new double[2 * Node.LANES];
    for (int lane = 0; lane < Node.LANES; lane++) {
      IncompleteGamma.evaluate(shape.values[0], z.values[lane], factor.values[lane], both, lane);
    }
    return Node.constant(Arrays.copyOf(both, Node.LANES));
  }

  /** The derivative of an {@link #incompleteGamma} in its shape. */
  static Node slopeInShape(Node incompleteGamma) {
    return record(Operation.LANE, true, Node.LANES, incompleteGamma);
  }

  private static Node laneWise(Operation operation, Node... operands) {
    if (!allConstant(operands)) {
      return record(operation, operands[0].block, 0, operands);
    }
    double[] a = operands[0].values;
    double[] b = operands[operands.length / 2].values;
    double[] c = operands[operands.length - 1].values;
    double[] values = new double[a.length];
    for (int lane = 0; lane < values.length; lane++) {
      values[lane] = LaneArithmetic.apply(operation, a[lane], b[lane], c[lane]);
    }
    return Node.constant(values);
  }

  private static boolean allConstant(Node... nodes) {
    for (Node node : nodes) {
      if (!node.isConstant()) {
        return false;
      }
    }
    return true;
  }

  private static Node record(Operation operation, boolean block, int index, Node... operands) {
    for (Node operand : operands) {
      if (!operand.isConstant() && operand.graph != null) {
        return operand.graph.record(operation, block, index, operands);
      }
    }
    throw new IllegalStateException("constant operands of " + operation + " were not folded");
  }
}
