package org.chela.autodiff;

import static org.chela.autodiff.Operation.ADD;
import static org.chela.autodiff.Operation.DIVIDE;
import static org.chela.autodiff.Operation.SUBTRACT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reverse-mode differentiation: extends a graph with d(output)/d(node), last node first. */
final class Adjoints {
  private static final Node ZERO = Node.filled(0, false);
  private static final Node ZEROS = Node.filled(0, true);
  private static final Node ONE = Node.filled(1, false);
  private static final Node ONES = Node.filled(1, true);
  private static final Node MINUS_ONE = Node.filled(-1, false);
  private static final Node MINUS_ONES = Node.filled(-1, true);

  private final List<Node> nodes;

  /** By node: whether it depends on an input of interest. */
  private final boolean[] active;

  /** By node: the factors, in pairs, whose products sum to its adjoint. */
  private final List<@Nullable List<Node>> terms;

  /** By block: the adjoints of those lanes that were read as scalars. */
  private final Node[] @Nullable [] lanes;

  /** The nodes that have terms or lanes, and have not yet passed them on. */
  private final BitSet pending = new BitSet();

  /** By node of an input of interest: its place among them. */
  private final Map<Integer, Integer> places = new HashMap<>();

  /** By the eight rows of a tile of a matrix: its eight columns. */
  private final Map<List<Node>, List<Node>> transposes = new HashMap<>();

  /** Derives any of the nodes that the graph holds now, with respect to these inputs. */
  Adjoints(List<Node> nodes, Node[] inputs) {
    this.nodes = nodes;
    this.active = new boolean[nodes.size()];
    this.terms = new ArrayList<>(Collections.nCopies(nodes.size(), null));
    this.lanes = new Node[nodes.size()][];
    for (int i = 0; i < inputs.length; i++) {
      active[inputs[i].id] = true;
      places.put(inputs[i].id, i);
    }
    for (int id = 0; id < active.length; id++) {
      for (Node operand : nodes.get(id).operands) {
        active[id] |= active[operand.id];
      }
    }
  }

  /** By the place of each input that the output depends on, the derivative. */
  SortedMap<Integer, Node> of(Node output) {
    SortedMap<Integer, Node> gradient = new TreeMap<>();
    add(output, ONE, ONE);
    for (int id = pending.length() - 1; id >= 0; id = pending.previousSetBit(id - 1)) {
      Node node = nodes.get(id);
      if (node.operands.length > 0) {
        propagate(node, adjoint(node));
      } else {
        gradient.put(places.get(id), adjoint(node));
      }
      terms.set(id, null);
      lanes[id] = null;
    }
    pending.clear();
    return gradient;
  }

  /** Whether deriving each of these visits on average under a share of what deriving all would. */
  boolean areLocal(Node[] outputs, double share) {
    double budget = share * outputs.length * reach(outputs);
    for (int i = 0; i < outputs.length && budget > 0; i++) {
      budget -= reach(outputs[i]);
    }
    return budget > 0;
  }

  /** How many operands the derivatives of these nodes pass through. */
  private int reach(Node... outputs) {
    BitSet reached = new BitSet();
    Arrays.stream(outputs).forEach(output -> reached.set(output.id, active[output.id]));
    int count = 0;
    for (int id = reached.length() - 1; id >= 0; id = reached.previousSetBit(id - 1)) {
      for (Node operand : nodes.get(id).operands) {
        if (active[operand.id]) {
          reached.set(operand.id);
          count++;
        }
      }
    }
    return count;
  }

  private Node adjoint(Node node) {
    Node[] read = lanes[node.id];
    if (read != null) {
      add(node, Nodes.pack(read, Node.LANES));
    }
    List<Node> factors = terms.get(node.id);
    if (factors == null) {
      return ZERO;
    }
    List<Node> products = new ArrayList<>(factors.size());
    List<Node> multiples = new ArrayList<>(0);
    for (int i = 0; i < factors.size(); i += 2) {
      List<Node> own = factors.get(i).block == node.block ? products : multiples;
      own.add(factors.get(i));
      own.add(factors.get(i + 1));
    }
    if (!multiples.isEmpty()) {
      products.add(Nodes.sumOfMultiples(multiples, Node.LANES));
      products.add(ONES);
    }
    return Nodes.sumOfProducts(products, node.block);
  }

  private void propagate(Node node, Node adjoint) {
    Node[] x = node.operands;
    switch (node.operation) {
      case LANE -> {
        if (node.block) {
          throw new UnsupportedOperationException(
              "the incomplete gamma function has no second derivatives");
        }
        lanesOf(x[0])[node.index] = adjoint;
      }
      case INCOMPLETE_GAMMA -> propagateIncompleteGamma(node, adjoint);
      case BROADCAST -> add(x[0], Nodes.total(adjoint));
      case TOTAL -> add(x[0], Nodes.broadcast(adjoint));
      case PACK -> {
        for (int lane = 0; lane < node.index; lane++) {
          add(x[lane], Nodes.lane(adjoint, lane));
        }
      }
      case ADD -> {
        add(x[0], adjoint);
        add(x[1], adjoint);
      }
      case SUBTRACT -> {
        add(x[0], adjoint);
        subtract(x[1], adjoint);
      }
      case MULTIPLY, SUM_OF_PRODUCTS -> {
        if (x.length == 2 && x[0].id == x[1].id) {
          add(x[0], Nodes.multiply(adjoint, Node.filled(2, node.block)), x[0]);
        } else {
          for (int i = 0; i < x.length; i++) {
            add(x[i], adjoint, x[i ^ 1]);
          }
        }
      }
      case SUM_OF_MULTIPLES -> propagateMultiples(node, adjoint);
      case PRODUCT -> {
        Node whole = Nodes.multiply(adjoint, node);
        for (Node factor : x) {
          add(factor, Nodes.apply(DIVIDE, whole, factor));
        }
      }
      case MULTIPLY_ADD -> {
        add(x[0], adjoint, x[1]);
        add(x[1], adjoint, x[0]);
        add(x[2], adjoint);
      }
      case DIVIDE -> {
        Node quotient = Nodes.apply(DIVIDE, adjoint, x[1]);
        add(x[0], quotient);
        subtract(x[1], Nodes.multiply(quotient, node));
      }
      case EXP -> add(x[0], adjoint, node);
      case LOG -> add(x[0], Nodes.apply(DIVIDE, adjoint, x[0]));
      case SQRT -> add(x[0], Nodes.apply(DIVIDE, adjoint, Nodes.apply(ADD, node, node)));
      case SELECT -> {
        Node zero = node.block ? ZEROS : ZERO;
        add(x[1], Nodes.select(x[0], adjoint, zero));
        add(x[2], Nodes.select(x[0], zero, adjoint));
      }
      case MEAN_DECAY -> {
        // The slope (exp(-z) - u)/z errs by 1e-16/z, which dz ~ z cancels for a rate.
        Node slope = Nodes.apply(DIVIDE, Nodes.apply(SUBTRACT, x[1], node), x[0]);
        add(x[0], adjoint, slope);
      }
      default -> throw new IllegalStateException("no derivative of " + node.operation);
    }
  }

  /**
   * For y = xA, the adjoint of x is that of y times the transpose of A. That needs no sums across
   * lanes, and all products with one matrix share its transpose.
   */
  private void propagateMultiples(Node node, Node adjoint) {
    Node[] x = node.operands;
    Map<Node, Node[]> rowsByOwner = new LinkedHashMap<>();
    for (int i = 0; i < x.length; i += 2) {
      add(x[i + 1], x[i], adjoint);
      if (x[i].operation == Operation.LANE && active[x[i].id]) {
        Node[] rows = rowsByOwner.computeIfAbsent(Schedule.owner(x[i]), owner -> filled(ZEROS));
        rows[x[i].index] = Nodes.apply(ADD, rows[x[i].index], x[i + 1]);
      } else if (active[x[i].id]) {
        add(x[i], Nodes.total(Nodes.multiply(adjoint, x[i + 1])));
      }
    }
    rowsByOwner.forEach(
        (owner, rows) -> {
          List<Node> columns = transposes.computeIfAbsent(List.of(rows), Adjoints::transposed);
          for (int lane = 0; lane < node.index; lane++) {
            add(owner, Nodes.lane(adjoint, lane), columns.get(lane));
          }
        });
  }

  private static List<Node> transposed(List<Node> rows) {
    List<Node> columns = new ArrayList<>();
    for (int lane = 0; lane < Node.LANES; lane++) {
      Node[] column = new Node[Node.LANES];
      for (int row = 0; row < Node.LANES; row++) {
        column[row] = Nodes.lane(rows.get(row), lane);
      }
      columns.add(Nodes.pack(column, Node.LANES));
    }
    return columns;
  }

  private static Node[] filled(Node value) {
    Node[] eight = new Node[Node.LANES];
    Arrays.fill(eight, value);
    return eight;
  }

  /** dS/dz = (1 - S*(a - z))/z. S is taken not to depend on D, which only ends its iteration. */
  private void propagateIncompleteGamma(Node node, Node adjoint) {
    Node shape = node.operands[0];
    Node z = node.operands[1];
    add(shape, Nodes.total(Nodes.multiply(adjoint, Nodes.slopeInShape(node))));
    Node excess = Nodes.apply(SUBTRACT, z, Nodes.broadcast(shape));
    add(z, adjoint, Nodes.apply(DIVIDE, Nodes.multiplyAdd(node, excess, ONES), z));
  }

  private Node[] lanesOf(Node block) {
    Node[] read = lanes[block.id];
    if (read == null) {
      read = filled(ZERO);
      lanes[block.id] = read;
      pending.set(block.id);
    }
    return read;
  }

  private void add(Node target, Node term) {
    add(target, term, target.block ? ONES : ONE);
  }

  private void add(Node target, Node a, Node b) {
    if (active[target.id]) {
      List<Node> factors = terms.get(target.id);
      if (factors == null) {
        factors = new ArrayList<>(4);
        terms.set(target.id, factors);
        pending.set(target.id);
      }
      factors.add(a);
      factors.add(b);
    }
  }

  private void subtract(Node target, Node term) {
    add(target, term, target.block ? MINUS_ONES : MINUS_ONE);
  }
}
