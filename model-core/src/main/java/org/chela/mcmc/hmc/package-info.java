/**
 * Hamiltonian Monte Carlo with a unit metric: the integrator, the no-U-turn tree and the step size.
 * It knows nothing of models or transforms. Internal to Chela.
 */
package org.chela.mcmc.hmc;
