/**
 * Warm-up: the first positions, the adaptation windows, and the fitting of each transform to the
 * pooled draws of a window. Internal to Chela.
 */
package org.chela.mcmc.adapt;
