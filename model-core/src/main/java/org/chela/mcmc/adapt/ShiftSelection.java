package org.chela.mcmc.adapt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.algebra.Parallel;
import org.chela.mcmc.transform.DenseMetric;
import org.chela.mcmc.transform.NonlinearShift;

/**
 * Forward selection of {@link NonlinearShift}s, by how far each lowers the draws' Fisher divergence
 * from a standard normal.
 */
final class ShiftSelection {
  /** The most rounds of selection. Each starts by fitting the metric to the draws again. */
  private static final int ROUNDS = 4;

  /** Keeps the shifts' cost to a fraction of a gradient's. */
  private static final int MAX_SHIFTS = 24;

  /** How many of the leading candidates are tried as the only predictor. */
  private static final int SINGLE_CANDIDATES = 16;

  /** How many of the leading candidates are tried in pairs. */
  private static final int PAIRED_CANDIDATES = 3;

  /**
   * A round ends once it has removed the divergence divided by this, since its metric is then
   * stale.
   */
  private static final int STALE_DIVISOR = 5;

  private ShiftSelection() {}

  /**
   * Selects shifts, and applies the inverse of each to the draws in place, in the order returned.
   */
  static List<NonlinearShift> straighten(WarmupDraws draws) {
    List<NonlinearShift> shifts = new ArrayList<>();
    int before = -1;
    for (int round = 0;
        round < ROUNDS && shifts.size() < MAX_SHIFTS && shifts.size() > before;
        round++) {
      before = shifts.size();
      round(draws, shifts);
    }
    return List.copyOf(shifts);
  }

  private static void round(WarmupDraws draws, List<NonlinearShift> shifts) {
    DenseMetric covariance = MetricAdaptation.covariance(draws);
    ShiftRegression regression =
        new ShiftRegression(draws, MetricAdaptation.fitted(covariance, draws));
    List<Integer> candidates = candidates(draws, covariance);
    List<int[]> choices = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      choices.add(new int[] {candidates.get(i)});
      for (int j = 0; j < i && i < PAIRED_CANDIDATES; j++) {
        choices.add(new int[] {candidates.get(j), candidates.get(i)});
      }
    }
    List<ShiftRegression.FittedShift> ranked =
        Parallel.range(choices.size())
            .mapToObj(choice -> regression.best(choices.get(choice)))
            .filter(fitted -> fitted.netGain() > 0)
            .sorted(Comparator.comparing(ShiftRegression.FittedShift::netGain).reversed())
            .toList();
    double gained = 0;
    for (ShiftRegression.FittedShift candidate : ranked) {
      if (shifts.size() == MAX_SHIFTS || gained > regression.divergence / STALE_DIVISOR) {
        break;
      }
      ShiftRegression.FittedShift fitted =
          gained == 0 ? candidate : regression.best(candidate.shift().predictors());
      if (fitted.netGain() > 0) {
        regression.accept(fitted);
        shifts.add(fitted.shift());
        gained += fitted.netGain();
      }
    }
  }

  /**
   * The coordinates that are most worth trying as predictors. They are ranked by the mean square of
   * their gradient, relative to that in a normal density with the same covariance. The ratio is 1
   * for a normal coordinate, and reaches hundreds along a narrow curved ridge.
   */
  private static List<Integer> candidates(WarmupDraws draws, DenseMetric covariance) {
    double[][] gradients = Matrices.transpose(draws.gradients());
    double[][] roots = Matrices.transpose(Matrices.invertLower(covariance.rows()));
    double[] ratios = new double[gradients.length];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = Matrices.dot(gradients[i], gradients[i]) / Matrices.dot(roots[i], roots[i]);
    }
    return IntStream.range(0, ratios.length)
        .boxed()
        .sorted(Comparator.comparing(i -> -ratios[i]))
        .limit(SINGLE_CANDIDATES)
        .toList();
  }
}
