package org.chela.mcmc.hmc;

/**
 * The diagnostics of one iteration, which become Stan's sampler columns.
 *
 * @param acceptance the mean Metropolis probability of the trajectory's steps, times that of the
 *     step size
 * @param stepSize the step size that this iteration drew
 * @param depth how many times the trajectory was doubled
 * @param gradients how many gradients the iteration cost
 * @param divergent whether the trajectory ended in a divergence
 * @param energy the Hamiltonian at the new draw
 */
public record TransitionStatistics(
    double acceptance,
    double stepSize,
    int depth,
    int gradients,
    boolean divergent,
    double energy) {
  /** These statistics with the gradients of other work added to the cost. */
  public TransitionStatistics plusGradients(int more) {
    return new TransitionStatistics(
        acceptance, stepSize, depth, gradients + more, divergent, energy);
  }
}
