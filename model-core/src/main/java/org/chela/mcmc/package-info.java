/**
 * Markov chain Monte Carlo for a model's posterior, with the no-U-turn sampler (NUTS). Start at
 * {@link org.chela.mcmc.Sampler}. The subpackages are internal to Chela, and
 * docs/sampler-internals.md describes them.
 */
package org.chela.mcmc;
