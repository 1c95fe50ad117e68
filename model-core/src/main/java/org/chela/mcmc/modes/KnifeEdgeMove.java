package org.chela.mcmc.modes;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.model.Model;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/**
 * A Metropolis move along the funnel of a logistic curve that is much steeper than the size classes
 * can show. The data then see only its value at the nearest class c, and so only t = (midpoint -
 * c)/width. The midpoint's range shrinks with the width, and NUTS can stay in that neck for
 * thousands of iterations. This move keeps t and draws a new width.
 *
 * @param midpoint the position in a point of the midpoint's logarithm
 * @param width that of the width's logarithm
 * @param sizes those at which the curve is read, in rising order
 */
record KnifeEdgeMove(int midpoint, int width, double[] sizes, List<Parameter> estimated) {
  /**
   * The move is made below this share of the gap between classes, where logistic(1/share) is 0.99.
   */
  private static final double WIDEST = 0.2;

  /** A move for each of the model's logistic curves whose two parameters are estimated. */
  static List<KnifeEdgeMove> of(RecordedModel model) {
    List<String> names = model.estimated().stream().map(Parameter::name).toList();
    List<KnifeEdgeMove> moves = new ArrayList<>();
    for (Model.LogisticCurve curve : model.model().logisticCurves()) {
      int midpoint = names.indexOf(curve.logMidpoint());
      int width = names.indexOf(curve.logWidth());
      if (midpoint >= 0 && width >= 0 && curve.sizes().length > 1) {
        moves.add(new KnifeEdgeMove(midpoint, width, curve.sizes(), model.estimated()));
      }
    }
    return moves;
  }

  /** Whether the curve is steep enough at this point for the move to be tried. */
  boolean appliesAt(double[] point) {
    return FastMath.exp(point[width]) < widest(nearest(point));
  }

  /** A point with the same t and a width drawn uniformly from those at which the move applies. */
  double[] propose(double[] point, UniformRandomProvider random) {
    int nearest = nearest(point);
    double[] proposal = point.clone();
    proposal[width] = FastMath.log(widest(nearest) * (1 - random.nextDouble()));
    double offset = FastMath.exp(point[midpoint]) - sizes[nearest];
    proposal[midpoint] =
        FastMath.log(sizes[nearest] + offset * FastMath.exp(proposal[width] - point[width]));
    return proposal;
  }

  /**
   * The logarithm of the factor on the ratio of the posterior densities. The density of (t, width)
   * is that of the two logarithms divided by the midpoint. The factor is zero for a proposal that
   * leaves the bounds, or from which the move could not return.
   */
  double logHastingsRatio(double[] point, double[] proposal) {
    return isWithinBounds(proposal, midpoint)
            && isWithinBounds(proposal, width)
            && nearest(proposal) == nearest(point)
        ? point[midpoint] - proposal[midpoint]
        : Double.NEGATIVE_INFINITY;
  }

  private boolean isWithinBounds(double[] point, int i) {
    return point[i] > estimated.get(i).lower() && point[i] < estimated.get(i).upper();
  }

  private int nearest(double[] point) {
    double size = FastMath.exp(point[midpoint]);
    int nearest = 0;
    while (nearest + 1 < sizes.length && size > (sizes[nearest] + sizes[nearest + 1]) / 2) {
      nearest++;
    }
    return nearest;
  }

  private double widest(int nearest) {
    int upper = Math.max(1, nearest);
    return WIDEST * (sizes[upper] - sizes[upper - 1]);
  }
}
