package org.chela.autodiff;

import java.util.stream.IntStream;

/** A compiled recording. Immutable: threads share it, each with its own {@link Replay}. */
public final class Program {
  /** Instructions of one operation, at {@code code[from..to)}: a result's place, then operands'. */
  record InstructionRun(Kernels kernels, Operation operation, int from, int to) {}

  record ReplayStage(int[] inputs, InstructionRun[] runs) {}

  final int[] code;
  final double[] initialMemory;
  final ReplayStage held;
  final ReplayStage varying;
  final int[] outputs;

  Program(
      int[] code, double[] initialMemory, ReplayStage held, ReplayStage varying, int[] outputs) {
    this.code = code;
    this.initialMemory = initialMemory;
    this.held = held;
    this.varying = varying;
    this.outputs = outputs;
  }

  /** Whether replays use the Vector API. Without it they give the same bits, more slowly. */
  public static boolean isVectorised() {
    return Kernels.fastest().takesBlocks(Operation.ADD);
  }

  /**
   * Exercises every kernel until the JIT compiler takes it up. Until then the Vector API is a
   * hundred times slower, so a spare thread can do this while another reads and records a model.
   */
  public static void prepareKernels() {
    Graph graph = new Graph();
    Scalar[] input = graph.inputs(1);
    Vector x = Vector.of(IntStream.rangeClosed(1, 48).asDoubleStream().toArray()).times(input[0]);
    Vector y = x.meanDecay().timesPlus(x, x.log()).minus(x.reciprocal()).max(x).plus(x);
    Replay replay = graph.compile(input, graph.gradient(y.dot(x), input)).newReplay();
    double[] values = {1};
    for (int i = 0; i < 3000; i++) {
      replay.run(values, new double[1]);
    }
  }

  /** Working memory for one thread. */
  public Replay newReplay() {
    return new Replay(this);
  }

  /** How many values a run writes. */
  public int outputCount() {
    return outputs.length;
  }
}
