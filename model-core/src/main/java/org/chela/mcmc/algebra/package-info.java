/**
 * The sampler's dense linear algebra, which gives the same bits on every processor. Internal to
 * Chela.
 */
package org.chela.mcmc.algebra;
