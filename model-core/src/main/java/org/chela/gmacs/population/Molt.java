package org.chela.gmacs.population;

import java.util.function.IntFunction;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;

/**
 * One sex's molt in one year.
 *
 * @param probability of molting, by class before
 * @param growth from class (rows) to class (columns), for a molter
 * @param maturing the chance that an immature molter matures, by class
 */
public record Molt(Vector probability, Matrix growth, Vector maturing) {
  /** X = diag(1 - p) + diag(p)*G: where a crab is after the growth season. */
  public Matrix transition() {
    return transition(growth::row);
  }

  /** As {@link #transition}, for the crab that stay immature. */
  Matrix immatureTransition(boolean byPremoltSize) {
    Vector staying = maturing.complement();
    return transition(
        from ->
            byPremoltSize
                ? growth.row(from).times(staying.get(from))
                : growth.row(from).times(staying));
  }

  private Matrix transition(IntFunction<Vector> landing) {
    int classes = probability.size();
    return Matrix.generate(
        classes,
        from -> {
          Vector own =
              Vector.generate(
                  classes, to -> to == from ? probability.complement().get(from) : Scalar.ZERO);
          return landing.apply(from).times(probability.get(from)).plus(own);
        });
  }
}
