/** Sampling the posterior by MCMC, or by bootstrap where a model has no likelihood. */
package org.chela.steps.posterior;
