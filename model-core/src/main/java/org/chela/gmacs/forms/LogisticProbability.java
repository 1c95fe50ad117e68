package org.chela.gmacs.forms;

import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;

/** A probability of molting or of maturing, which is one half at the midpoint. */
public record LogisticProbability(Scalar midpoint, Scalar cv) {
  /** Names the parameters; {@code rows} are in the order of the control file. */
  public static LogisticProbability of(List<Scalar> rows) {
    return new LogisticProbability(rows.get(0), rows.get(1));
  }

  /** p(x) = logistic((x - midpoint)/(midpoint*cv)), as for maturing. */
  public Vector rising(double[] sizes) {
    return at(sizes, midpoint.times(cv));
  }

  /** p(x) = logistic(-(x - midpoint)/(midpoint*cv)), as for molting. */
  public Vector falling(double[] sizes) {
    return at(sizes, midpoint.times(cv).negated());
  }

  private Vector at(double[] sizes, Scalar width) {
    return Vector.of(sizes).minus(midpoint).dividedBy(width).logistic();
  }
}
