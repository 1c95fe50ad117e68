package org.chela.mcmc.modes;

/**
 * A local maximum of the posterior density.
 *
 * @param point the parameters there
 * @param deviations each parameter's standard deviation about the point, by Laplace's approximation
 *     or from draws
 */
public record PosteriorMode(double[] point, double[] deviations) {
  /** Two modes are separate if their {@link #separation} in some parameter exceeds this. */
  static final double MIN_SEPARATION = 2.5;

  /** Whether some parameter tells the two apart clearly. */
  public boolean isSeparateFrom(PosteriorMode other) {
    return separation(other, mostSeparated(other)) > MIN_SEPARATION;
  }

  /** The index of the parameter that best tells the two modes apart. */
  int mostSeparated(PosteriorMode other) {
    int best = 0;
    for (int i = 1; i < point.length; i++) {
      best = separation(other, i) > separation(other, best) ? i : best;
    }
    return best;
  }

  /** The difference in one parameter, over the sum of its two standard deviations. */
  private double separation(PosteriorMode other, int i) {
    return Math.abs(point[i] - other.point[i]) / (deviations[i] + other.deviations[i]);
  }
}
