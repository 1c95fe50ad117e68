package org.chela.mcmc.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.chela.mcmc.algebra.Matrices;
import org.chela.model.DifferentiableFunction;

/**
 * Metropolis moves between the modes of one region, by smart darting (Andricioaei, Straub and Voter
 * 2001). A dart adds the difference between another mode and the nearest one to the position. It
 * keeps whatever the two modes have in common, and costs one gradient.
 *
 * @param centres the position of each mode under the region's transform
 */
record Darting(List<double[]> centres, DifferentiableFunction density) {
  /** An iteration throws this many darts for each other mode. */
  private static final int DARTS_EACH = 3;

  /** It throws at most this many, which is a fraction of the cost of NUTS. */
  private static final int MOST_DARTS = 12;

  /** A dart's length, as a share of the difference, is uniform from this to 1. */
  private static final double SHORTEST = 0.6;

  /** How many darts an iteration throws. */
  int darts() {
    return Math.min(MOST_DARTS, DARTS_EACH * Math.max(0, centres.size() - 1));
  }

  /**
   * The position after one iteration's darts. A dart must land nearest to its target, from which
   * the reverse dart is then as probable.
   *
   * @param potential the density's value at {@code start}
   */
  double[] from(
      double[] start, double potential, Predicate<double[]> allowed, UniformRandomProvider random) {
    double[] position = start;
    double current = potential;
    double[] unused = new double[start.length];
    for (int dart = 0; dart < darts(); dart++) {
      int from = nearest(position);
      int to = (from + 1 + random.nextInt(centres.size() - 1)) % centres.size();
      double length = random.nextDouble(SHORTEST, 1);
      double[] proposal = Arrays.copyOf(position, position.length);
      Matrices.addScaled(proposal, length, centres.get(to));
      Matrices.addScaled(proposal, -length, centres.get(from));
      double proposed = nearest(proposal) == to ? density.evaluate(proposal, unused) : Double.NaN;
      if (random.nextDouble() < FastMath.exp(current - proposed) && allowed.test(proposal)) {
        position = proposal;
        current = proposed;
      }
    }
    return position;
  }

  /** |position - centre|^2 is least where position . centre - |centre|^2/2 is greatest. */
  private int nearest(double[] position) {
    int nearest = 0;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < centres.size(); k++) {
      double[] centre = centres.get(k);
      double closeness = Matrices.dot(position, centre) - Matrices.dot(centre, centre) / 2;
      if (closeness > greatest) {
        nearest = k;
        greatest = closeness;
      }
    }
    return nearest;
  }
}
