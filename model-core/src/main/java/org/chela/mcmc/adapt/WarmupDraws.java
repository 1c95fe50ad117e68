package org.chela.mcmc.adapt;

import java.util.List;
import java.util.stream.Stream;
import org.chela.mcmc.transform.ConstrainingTransform;
import org.chela.mcmc.transform.MultiquadricBasis;
import org.chela.mcmc.transform.NonlinearShift;

/**
 * The adaptation statistics: draws from warm-up, each with its gradient. A chain stores the
 * parameters and the objective's gradients, which stay valid when the transform changes.
 *
 * @param positions a row for each draw
 * @param gradients the gradient of minus the log density at each draw, in the same coordinates
 */
public record WarmupDraws(double[][] positions, double[][] gradients) {
  /** No draws. */
  public static final WarmupDraws EMPTY = new WarmupDraws(new double[0][], new double[0][]);

  /** The draws of all parts in order. The rows are shared, not copied. */
  static WarmupDraws joined(List<WarmupDraws> parts) {
    return new WarmupDraws(
        parts.stream().flatMap(each -> Stream.of(each.positions)).toArray(double[][]::new),
        parts.stream().flatMap(each -> Stream.of(each.gradients)).toArray(double[][]::new));
  }

  /** At most {@code limit} draws, evenly spaced and ending with the last. */
  WarmupDraws thinned(int limit) {
    int kept = Math.min(limit, size());
    WarmupDraws result = new WarmupDraws(new double[kept][], new double[kept][]);
    for (int t = 0; t < kept; t++) {
      int source = (int) ((t + 1L) * size() / kept - 1);
      result.positions[t] = positions[source];
      result.gradients[t] = gradients[source];
    }
    return result;
  }

  /** The position of the latest draw. */
  double[] last() {
    return positions[size() - 1];
  }

  int size() {
    return positions.length;
  }

  int dimension() {
    return positions[0].length;
  }

  /** A copy of draws of the parameters, converted to the unconstrained coordinates u. */
  WarmupDraws unconstrained(ConstrainingTransform constraining) {
    WarmupDraws result = new WarmupDraws(new double[size()][], new double[size()][dimension()]);
    for (int t = 0; t < size(); t++) {
      result.positions[t] = constraining.invert(positions[t]);
      constraining.apply(result.positions[t]);
      constraining.pullBack(gradients[t], result.gradients[t]);
    }
    return result;
  }

  /** Applies the inverse of a shift to the draws and their gradients, in place. */
  void straighten(NonlinearShift shift) {
    MultiquadricBasis basis = shift.newBasis();
    double[] work = new double[shift.curves().length];
    for (int t = 0; t < size(); t++) {
      shift.invert(positions[t], basis);
      shift.pullBack(gradients[t], basis, work);
    }
  }

  double[] coordinate(int index) {
    double[] values = new double[size()];
    for (int t = 0; t < values.length; t++) {
      values[t] = positions[t][index];
    }
    return values;
  }
}
