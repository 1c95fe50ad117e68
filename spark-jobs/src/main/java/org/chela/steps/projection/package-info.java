/** Projections of the draws, or of the fit, under each harvest strategy. */
package org.chela.steps.projection;
