/**
 * The bijections from a chain's position z to the parameters x, each with its Jacobian. A {@link
 * org.chela.mcmc.transform.Reparameterisation} composes them: the metric takes z to w, the
 * nonlinear shifts take w to the unconstrained coordinates u, and the ridges and bounds take u to
 * x. Internal to Chela.
 */
package org.chela.mcmc.transform;
