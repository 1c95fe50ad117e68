package org.chela.autodiff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Gives scheduled nodes their places in memory, reusing dead ones, and writes the code. */
final class Assembler {
  /** After an array's 16-byte header, element 6 starts a cache line if the array does. */
  private static final int FIRST_SLOT = 6;

  private static final int NEVER_FREED = Integer.MAX_VALUE / 2;

  private final List<Node> nodes;
  private final Schedule schedule;
  private final Kernels blockKernels;

  /** By node: its place in memory; 0 while it has none. */
  private final int[] slots;

  private final int[] remainingUses;
  private final Deque<Integer> freeBlocks = new ArrayDeque<>();
  private final Deque<Integer> freeScalars = new ArrayDeque<>();
  private int memorySize = FIRST_SLOT;
  private int nextScalar = FIRST_SLOT;
  private int[] code = new int[1 << 12];
  private int codeSize;

  Assembler(List<Node> nodes, Schedule schedule, Kernels blockKernels) {
    this.nodes = nodes;
    this.schedule = schedule;
    this.blockKernels = blockKernels;
    this.slots = new int[nodes.size()];
    this.remainingUses = new int[nodes.size()];
  }

  Program assemble(Node[] held, Node[] inputs, Node[] outputs) {
    List<Node> heldOrder = schedule.order(false);
    List<Node> varyingOrder = schedule.order(true);
    countUses(heldOrder);
    countUses(varyingOrder);
    for (Node output : outputs) {
      remainingUses[Schedule.owner(output).id] = NEVER_FREED;
    }
    int[] heldSlots = pin(held);
    int[] inputSlots = pin(inputs);
    List<Node> constants = pinConstants();
    Program.InstructionRun[] heldRuns = write(heldOrder);
    Program.InstructionRun[] varyingRuns = write(varyingOrder);
    double[] memory = new double[memorySize];
    for (Node constant : constants) {
      System.arraycopy(constant.values, 0, memory, slots[constant.id], constant.values.length);
    }
    int[] outputSlots = new int[outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      outputSlots[i] = slot(outputs[i]);
    }
    return new Program(
        Arrays.copyOf(code, codeSize),
        memory,
        new Program.ReplayStage(heldSlots, heldRuns),
        new Program.ReplayStage(inputSlots, varyingRuns),
        outputSlots);
  }

  private void countUses(List<Node> order) {
    for (Node node : order) {
      for (Node operand : node.operands) {
        Node owner = Schedule.owner(operand);
        boolean outlivesItsStage = schedule.isVarying(node) && !schedule.isVarying(owner);
        remainingUses[owner.id] = outlivesItsStage ? NEVER_FREED : remainingUses[owner.id] + 1;
      }
    }
  }

  private int[] pin(Node[] pinned) {
    int[] result = new int[pinned.length];
    for (int i = 0; i < pinned.length; i++) {
      result[i] = pin(pinned[i]);
    }
    return result;
  }

  private int pin(Node node) {
    remainingUses[node.id] = NEVER_FREED;
    slots[node.id] = allocate(node.block);
    return slots[node.id];
  }

  private List<Node> pinConstants() {
    List<Node> constants = new ArrayList<>();
    for (Node node : nodes) {
      if (schedule.isLive(node) && node.isConstant()) {
        pin(node);
        constants.add(node);
      } else if (schedule.isLive(node) && node.operands.length == 0 && slots[node.id] == 0) {
        throw new IllegalArgumentException("an output depends on an input that is not listed");
      }
    }
    return constants;
  }

  private Program.InstructionRun[] write(List<Node> order) {
    List<Program.InstructionRun> runs = new ArrayList<>();
    int start = codeSize;
    for (int i = 0; i < order.size(); i++) {
      Node node = order.get(i);
      boolean wide = node.block && blockKernels.takesBlocks(node.operation);
      slots[node.id] = allocate(node);
      int lanes = node.block && !wide && node.operation.isLaneWise() ? Node.LANES : 1;
      for (int lane = 0; lane < lanes; lane++) {
        writeInstruction(node, lane);
      }
      release(node.operands);
      Node next = i + 1 < order.size() ? order.get(i + 1) : null;
      if (next == null || next.operation != node.operation || next.block != node.block) {
        Kernels kernels = wide ? blockKernels : ScalarKernels.INSTANCE;
        runs.add(new Program.InstructionRun(kernels, node.operation, start, codeSize));
        start = codeSize;
      }
    }
    return runs.toArray(new Program.InstructionRun[0]);
  }

  private void writeInstruction(Node node, int lane) {
    append(slots[node.id] + lane);
    if (node.operation.isVariadic()) {
      append(node.operands.length);
    }
    for (Node operand : node.operands) {
      append(slot(operand) + (operand.block ? lane : 0));
    }
  }

  private void append(int word) {
    if (codeSize == code.length) {
      code = Arrays.copyOf(code, 2 * codeSize);
    }
    code[codeSize++] = word;
  }

  private int slot(Node node) {
    return slots[Schedule.owner(node).id] + (node.operation == Operation.LANE ? node.index : 0);
  }

  private void release(Node[] operands) {
    for (Node operand : operands) {
      Node owner = Schedule.owner(operand);
      if (--remainingUses[owner.id] == 0) {
        (owner.block ? freeBlocks : freeScalars).push(slots[owner.id]);
      }
    }
  }

  private int allocate(Node result) {
    if (result.operation != Operation.INCOMPLETE_GAMMA) {
      return allocate(result.block);
    }
    int first = grow();
    grow();
    return first;
  }

  /** The place freed last is the likeliest to be in the cache. */
  private int allocate(boolean block) {
    Deque<Integer> free = block ? freeBlocks : freeScalars;
    if (!free.isEmpty()) {
      return free.pop();
    }
    if (block) {
      return grow();
    }
    if ((nextScalar - FIRST_SLOT) % Node.LANES == 0) {
      nextScalar = grow();
    }
    return nextScalar++;
  }

  private int grow() {
    memorySize += Node.LANES;
    return memorySize - Node.LANES;
  }
}
