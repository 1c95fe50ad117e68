/**
 * Separate modes of the posterior: weighing them, telling them apart, and moving between them.
 * Internal to Chela.
 */
package org.chela.mcmc.modes;
