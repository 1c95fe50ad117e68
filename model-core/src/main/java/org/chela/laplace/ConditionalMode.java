package org.chela.laplace;

/**
 * The random effects that minimise the joint objective, given the fixed effects.
 *
 * @param point both kinds of effect
 * @param marginal the Laplace approximation to the negative log marginal likelihood
 * @param factor that of the Hessian in the random effects, whose inverse is their covariance
 */
public record ConditionalMode(double[] point, double marginal, HessianFactor factor) {}
