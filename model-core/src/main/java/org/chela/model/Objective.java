package org.chela.model;

import java.util.Map;
import org.chela.autodiff.Scalar;

/**
 * A negative log posterior.
 *
 * @param components its weighted parts, in order; their sum is the reported objective
 * @param anchor a term that is minimised and sampled with it but not reported. It pins directions
 *     that the objective cannot see, such as the mean of a centred vector, and is 0 at an estimate.
 */
public record Objective(Map<String, Scalar> components, Scalar anchor) {

  /** The reported objective: the sum of the components, without the anchor. */
  public Scalar total() {
    return Scalar.sum(components.values());
  }
}
