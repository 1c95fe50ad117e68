package org.chela.surveyindex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A Gaussian field with a Matérn covariance of smoothness 1, as a Markov field on a mesh (Lindgren,
 * Rue and Lindström 2011). Its precision is Q = t (k C + G) inv(C) (k C + G), with k = 8/range^2
 * and t = 1/(4 pi k variance). Lengths are in spacings of the mesh.
 */
final class MaternField {
  /** A third of the area of a triangle. */
  private static final double CORNER_MASS = Math.sqrt(3) / 12;

  /** What a triangle adds to the stiffness of each of its sides: cot(60 degrees)/2. */
  private static final double SIDE_STIFFNESS = Math.sqrt(3) / 6;

  private final double spacing;

  /** The diagonal of the lumped mass matrix C. */
  private final double[] mass;

  /** The stiffness matrix G. */
  private final double[][] stiffness;

  /** Those of inv(C) G, which give Q's determinant at any range. */
  private final double[] eigenvalues;

  MaternField(Mesh mesh) {
    int size = mesh.size();
    spacing = mesh.spacing;
    mass = new double[size];
    stiffness = new double[size][size];
    for (List<Integer> triangle : mesh.triangles) {
      for (int i : triangle) {
        mass[i] += CORNER_MASS;
        for (int j : triangle) {
          stiffness[i][j] += i == j ? 2 * SIDE_STIFFNESS : -SIDE_STIFFNESS;
        }
      }
    }
    DMatrixRMaj scaled = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        scaled.set(i, j, stiffness[i][j] / Math.sqrt(mass[i] * mass[j]));
      }
    }
    var decomposition = DecompositionFactory_DDRM.eig(size, false, true);
    if (!decomposition.decompose(scaled)) {
      throw new IllegalStateException("the eigenvalues of a mesh did not converge");
    }
    eigenvalues =
        IntStream.range(0, size).mapToDouble(i -> decomposition.getEigenvalue(i).real).toArray();
  }

  /**
   * The negative log density of the values at the knots.
   *
   * @param range the distance in km at which the correlation is 0.14
   */
  Scalar misfit(List<Scalar> values, Scalar range, Scalar variance) {
    Scalar k = range.dividedBy(spacing).squared().reciprocal().times(8);
    Scalar t = k.times(variance).times(4 * Math.PI).reciprocal();
    List<Scalar> squares = new ArrayList<>();
    for (int i = 0; i < mass.length; i++) {
      List<Scalar> weights = new ArrayList<>();
      List<Scalar> neighbours = new ArrayList<>();
      for (int j = 0; j < mass.length; j++) {
        if (stiffness[i][j] != 0) {
          Scalar entry = Scalar.of(stiffness[i][j]);
          weights.add(i == j ? k.times(mass[i]).plus(entry) : entry);
          neighbours.add(values.get(j));
        }
      }
      squares.add(Scalar.sumOfProducts(neighbours, weights).squared().dividedBy(mass[i]));
    }
    Scalar logDeterminant =
        Vector.of(eigenvalues).plus(k).log().sum().times(2).plus(Vector.of(mass).log().sum());
    Scalar logScale = t.dividedBy(2 * Math.PI).log().times(mass.length);
    return Scalar.sum(squares).times(t).minus(logDeterminant).minus(logScale).times(0.5);
  }
}
