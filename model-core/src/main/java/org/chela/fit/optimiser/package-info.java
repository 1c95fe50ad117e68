/**
 * The numerical parts of a bounded minimisation: the line search, BFGS and the inverse Hessian.
 * They serve {@code org.chela.fit} alone, and are no part of the library's stable interface.
 */
package org.chela.fit.optimiser;
