package org.chela.laplace;

import org.ejml.data.DMatrixSparseCSC;

/** The joint objective's Hessian H in the random effects, for one thread. */
interface RandomHessian {

  /** The upper triangle of H at a point, with every diagonal entry last in its column. */
  DMatrixSparseCSC at(double[] point);

  /** The gradient of ln det(H)/2 in every parameter, given H's factor at the point. */
  double[] logDeterminantGradient(double[] point, HessianFactor factor);
}
