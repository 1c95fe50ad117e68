package org.chela.gmacs.forms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;

/** Spreads a distribution of sizes over the size classes, for growth and for recruits. */
public final class SizeShares {
  private SizeShares() {}

  /** The share of a gamma distribution in each bin between {@code edges}, scaled to sum to 1. */
  public static Vector gamma(double[] edges, Scalar shape, Scalar scale) {
    int zeros = edges[0] > 0 ? 0 : 1;
    Vector positive = Vector.of(Arrays.copyOfRange(edges, zeros, edges.length));
    List<Scalar> cumulative = new ArrayList<>(Collections.nCopies(zeros, Scalar.ZERO));
    cumulative.addAll(positive.dividedBy(scale).incompleteGamma(shape).elements());
    // Far in the upper tail the differences are rounding, which must not make a share negative.
    Vector shares = Vector.of(cumulative).differences();
    return shares.max(shares.filled(0)).normalised();
  }

  /** {@code values} from class {@code first} on, with zeros around them. */
  public static Vector placed(List<Scalar> values, int first, int classes) {
    return Vector.generate(
        classes,
        l -> l >= first && l < first + values.size() ? values.get(l - first) : Scalar.ZERO);
  }
}
