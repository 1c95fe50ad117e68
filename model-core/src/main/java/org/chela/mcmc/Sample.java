package org.chela.mcmc;

import java.util.List;
import org.chela.diagnostics.Convergence;

/**
 * A posterior sample, as {@link Sampler#run} returns it.
 *
 * @param columns the variable names
 * @param draws by chain, iteration and column
 * @param convergence the diagnostics of these draws
 * @param state the state from which {@link Sampler#sample} extends the chains
 */
public record Sample(
    List<String> columns, double[][][] draws, Convergence convergence, Sampler.State state) {
  /**
   * The draws of one variable, by chain and iteration.
   *
   * @throws IllegalArgumentException if there is no such column
   */
  public double[][] column(String name) {
    return column(columns, draws, name);
  }

  static double[][] column(List<String> columns, double[][][] draws, String name) {
    int index = columns.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException("the draws have no column " + name);
    }
    double[][] values = new double[draws.length][draws[0].length];
    for (int chain = 0; chain < draws.length; chain++) {
      for (int i = 0; i < values[chain].length; i++) {
        values[chain][i] = draws[chain][i][index];
      }
    }
    return values;
  }
}
