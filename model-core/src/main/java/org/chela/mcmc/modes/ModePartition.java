package org.chela.mcmc.modes;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A partition of the parameter space into one region for each separate mode. A point belongs to the
 * nearest mode, measured in standard deviations of the few parameters that best tell the modes
 * apart. If all parameters counted, a curved ridge could run into the wrong region. The partition
 * affects how well the chains mix, but not the posterior.
 *
 * @param parameters the indices of the parameters in which distance is measured
 * @param modes those that have chains
 * @param withoutChains how many further modes may matter, but have no known centre and spread
 */
public record ModePartition(int[] parameters, List<PosteriorMode> modes, int withoutChains) {
  /** A draw is near a boundary if the other mode is less than this many times as far as its own. */
  private static final double BOUNDARY_RATIO = 1.2;

  /** Arrivals near a boundary are ignored unless they exceed this fraction of all draws. */
  private static final double MIN_ARRIVALS = 0.005;

  /** The two sides of a boundary disagree if one has over this many times the other's arrivals. */
  private static final int MIN_IMBALANCE = 4;

  /** Measures distance in the parameter that best separates each pair of these modes. */
  public static ModePartition of(List<PosteriorMode> modes, int withoutChains) {
    TreeSet<Integer> separating = new TreeSet<>();
    for (int k = 0; k < modes.size(); k++) {
      for (PosteriorMode other : modes.subList(0, k)) {
        separating.add(modes.get(k).mostSeparated(other));
      }
    }
    return new ModePartition(
        separating.stream().mapToInt(i -> i).toArray(), List.copyOf(modes), withoutChains);
  }

  /** The number of regions. */
  public int count() {
    return modes.size();
  }

  /** The number, from 0, of the mode whose region holds a point. */
  public int modeOf(double[] point) {
    int nearest = 0;
    for (int k = 1; k < count(); k++) {
      nearest = distance(point, k) < distance(point, nearest) ? k : nearest;
    }
    return nearest;
  }

  /** Those of some modes whose centres lie in a region. */
  public List<PosteriorMode> within(int region, List<PosteriorMode> candidates) {
    return candidates.stream().filter(mode -> modeOf(mode.point()) == region).toList();
  }

  /** Whether any of a chain's draws, given by the parameter's index, lies close to a mode. */
  public boolean isVisited(int number, IntFunction<double[]> values) {
    double[][] columns = columns(values);
    return IntStream.range(0, columns[0].length)
        .anyMatch(t -> distance(point(columns, t), number) < PosteriorMode.MIN_SEPARATION);
  }

  private double[][] columns(IntFunction<double[]> values) {
    return Arrays.stream(parameters).mapToObj(values).toArray(double[][]::new);
  }

  /** A point with one draw's values of the parameters in which distance is measured. */
  private double[] point(double[][] columns, int draw) {
    double[] point = new double[parameters[parameters.length - 1] + 1];
    for (int j = 0; j < parameters.length; j++) {
      point[parameters[j]] = columns[j][draw];
    }
    return point;
  }

  private double distance(double[] point, int number) {
    PosteriorMode mode = modes.get(number);
    double sum = 0;
    for (int i : parameters) {
      double score = (point[i] - mode.point()[i]) / mode.deviations()[i];
      sum += score * score;
    }
    return Math.sqrt(sum);
  }

  /**
   * Whether draws often arrive near one side of a boundary, and seldom near the other. The density
   * is continuous there, so this means that one mode's tail extends into the next region, and that
   * the chains do not find it. Consecutive draws near a boundary count as one arrival.
   *
   * @param values gives a parameter's draws, by its index
   */
  public boolean truncatesATail(IntFunction<double[]> values) {
    if (count() == 1) {
      return false;
    }
    double[][] columns = columns(values);
    int draws = columns[0].length;
    int[][] arrivals = new int[count()][count()];
    boolean[] wasNear = new boolean[count()];
    int last = -1;
    for (int t = 0; t < draws; t++) {
      double[] point = point(columns, t);
      int own = modeOf(point);
      double reach = BOUNDARY_RATIO * distance(point, own);
      for (int other = 0; other < count(); other++) {
        boolean near = distance(point, other) < reach;
        boolean stayed = own == last && wasNear[other];
        arrivals[own][other] += near && !stayed ? 1 : 0;
        wasNear[other] = near;
      }
      last = own;
    }
    for (int own = 0; own < count(); own++) {
      for (int other = 0; other < count(); other++) {
        if (arrivals[own][other]
            > Math.max(MIN_ARRIVALS * draws, MIN_IMBALANCE * arrivals[other][own])) {
          return true;
        }
      }
    }
    return false;
  }
}
