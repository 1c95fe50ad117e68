package org.chela.mcmc.modes;

import org.chela.mcmc.transform.Reparameterisation;

/**
 * The adapted parameters of the sampler in one mode's region.
 *
 * @param stepSize the largest step size that an iteration may draw
 * @param transform the bijection from a chain's position to the parameters
 */
public record ModeTuning(double stepSize, Reparameterisation transform) {}
