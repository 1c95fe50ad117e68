package org.chela.autodiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A recording: every expression that depends on its inputs, each stored once. Not thread-safe. */
public final class Graph {
  /** Outputs count as sparse if each needs on average under this share of the work of all. */
  private static final double SPARSE_SHARE = 0.1;

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Node> shared = new HashMap<>(1 << 14);

  /** An empty recording. */
  public Graph() {}

  /** New independent variables. */
  public Scalar[] inputs(int count) {
    Scalar[] inputs = new Scalar[count];
    for (int i = 0; i < count; i++) {
      inputs[i] = new Scalar(share(Node.input(nodes.size())));
    }
    return inputs;
  }

  /** How many operations, inputs and constants have been recorded. */
  public int size() {
    return nodes.size();
  }

  /**
   * The first derivatives of {@code output}, as expressions. They can be derived again, unless they
   * pass through an incomplete gamma function.
   */
  public Scalar[] gradient(Scalar output, Scalar[] inputs) {
    Node result = adopt(output.node);
    Scalar[] gradient = new Scalar[inputs.length];
    Arrays.fill(gradient, Scalar.ZERO);
    new Adjoints(nodes, nodesOf(inputs))
        .of(result)
        .forEach((place, derivative) -> gradient[place] = new Scalar(derivative));
    return gradient;
  }

  /**
   * For each output, its derivatives by the places of the inputs that it depends on. Empty if the
   * outputs share so much that this would multiply the size of the recording.
   */
  public Optional<List<SortedMap<Integer, Scalar>>> sparseJacobian(
      Scalar[] outputs, Scalar[] inputs) {
    Node[] results = nodesOf(outputs);
    Adjoints adjoints = new Adjoints(nodes, nodesOf(inputs));
    if (!adjoints.areLocal(results, SPARSE_SHARE)) {
      return Optional.empty();
    }
    List<SortedMap<Integer, Scalar>> rows = new ArrayList<>();
    for (Node result : results) {
      SortedMap<Integer, Scalar> row = new TreeMap<>();
      adjoints.of(result).forEach((place, derivative) -> row.put(place, new Scalar(derivative)));
      rows.add(row);
    }
    return Optional.of(rows);
  }

  /** The inputs that {@code output} does not depend on, whatever their values. */
  public List<Scalar> unused(Scalar output, Scalar[] inputs) {
    Schedule schedule = new Schedule(nodes, new Node[0], nodesOf(new Scalar[] {output}));
    return Arrays.stream(inputs).filter(input -> !schedule.isLive(input.node)).toList();
  }

  /** A program that computes {@code outputs} from {@code inputs}. */
  public Program compile(Scalar[] inputs, Scalar[] outputs) {
    return compile(new Scalar[0], inputs, outputs);
  }

  /**
   * A program in two stages: what depends only on {@code held} is computed by {@link Replay#hold},
   * and the rest by each {@link Replay#run}.
   */
  public Program compile(Scalar[] held, Scalar[] inputs, Scalar[] outputs) {
    return compile(held, inputs, outputs, Kernels.fastest());
  }

  Program compile(Scalar[] held, Scalar[] inputs, Scalar[] outputs, Kernels blockKernels) {
    Node[] results = nodesOf(outputs);
    Schedule schedule = new Schedule(nodes, nodesOf(inputs), results);
    return new Assembler(nodes, schedule, blockKernels)
        .assemble(nodesOf(held), nodesOf(inputs), results);
  }

  Node record(Operation operation, boolean block, int index, Node[] operands) {
    for (int i = 0; i < operands.length; i++) {
      operands[i] = adopt(operands[i]);
    }
    boolean commutes = operation == Operation.ADD || operation == Operation.MULTIPLY;
    if (commutes && operands[0].id > operands[1].id) {
      return share(new Node(operation, block, new Node[] {operands[1], operands[0]}, index));
    }
    return share(new Node(operation, block, operands, index));
  }

  private Node[] nodesOf(Scalar[] scalars) {
    Node[] result = new Node[scalars.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = adopt(scalars[i].node);
    }
    return result;
  }

  /** Constants are free to be shared between threads, so a graph keeps its own copy. */
  private Node adopt(Node node) {
    if (equals(node.graph)) {
      return node;
    }
    if (!node.isConstant()) {
      throw new IllegalArgumentException("an expression mixes two recordings");
    }
    Node known = shared.get(node);
    return known != null ? known : share(Node.constant(node.values));
  }

  private Node share(Node node) {
    Node known = shared.putIfAbsent(node, node);
    if (known != null) {
      return known;
    }
    node.graph = this;
    node.id = nodes.size();
    nodes.add(node);
    return node;
  }
}
