/**
 * Integrates random effects out of a recorded objective by the Laplace approximation, with exact
 * derivatives (Skaug and Fournier 2006; Kristensen and others 2016). It is no part of the library's
 * stable interface.
 */
package org.chela.laplace;
