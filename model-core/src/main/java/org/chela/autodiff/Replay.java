package org.chela.autodiff;

/** Runs a {@link Program} over its own memory, without allocating. Not thread-safe. */
public final class Replay {
  private final Program program;
  private final double[] memory;
  private boolean holding;

  Replay(Program program) {
    this.program = program;
    this.memory = program.initialMemory.clone();
    this.holding = program.held.inputs().length == 0;
  }

  /** Sets the held inputs and computes all that depends on them alone. */
  public void hold(double[] values) {
    execute(program.held, values);
    holding = true;
  }

  /** Computes every output from {@code inputs} and the held values. */
  public void run(double[] inputs, double[] outputs) {
    if (!holding) {
      throw new IllegalStateException("the held inputs have not been set");
    }
    execute(program.varying, inputs);
    for (int i = 0; i < program.outputs.length; i++) {
      outputs[i] = memory[program.outputs[i]];
    }
  }

  private void execute(Program.ReplayStage stage, double[] values) {
    int[] inputs = stage.inputs();
    if (values.length != inputs.length) {
      throw new IllegalArgumentException(
          "expected " + inputs.length + " inputs, found " + values.length);
    }
    for (int i = 0; i < inputs.length; i++) {
      memory[inputs[i]] = values[i];
    }
    for (Program.InstructionRun run : stage.runs()) {
      run.kernels().execute(run.operation(), program.code, run.from(), run.to(), memory);
    }
  }
}
