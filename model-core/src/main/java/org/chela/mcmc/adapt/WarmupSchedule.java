package org.chela.mcmc.adapt;

import java.util.ArrayList;
import java.util.List;

/** Divides warm-up into adaptation windows. As in Stan, they lengthen as the transform improves. */
final class WarmupSchedule {
  /** A shorter warm-up has one window, and so adapts only the step size. */
  private static final int SHORT_WARMUP = 100;

  private static final int FULL_WARMUP = 1000;

  /** Where each window of a short warm-up ends, as a fraction of all its iterations. */
  private static final double[] SHORT_ENDS = {0.1, 0.4, 0.85, 1};

  /**
   * The same for a full warm-up. It has many windows, because each new transform lets the chains go
   * only about one standard deviation further along a curved ridge.
   */
  private static final double[] FULL_ENDS = {0.02, 0.08, 0.18, 0.3, 0.45, 0.65, 0.93, 1};

  /** Up to this many chains each make all the iterations. */
  private static final int USUAL_CHAINS = 4;

  /** Sharing stops here, since each chain must still travel from its start on its own. */
  private static final int FEWEST_SHARED = 250;

  private WarmupSchedule() {}

  /**
   * The number of iterations in each window. The transforms are fitted to the pooled draws, so
   * further chains share the work. Stored runs depend on the number of windows, which is therefore
   * set by {@code iterations} alone.
   */
  static List<Integer> windows(int iterations, int chains) {
    double shared = Math.max(FEWEST_SHARED, (double) iterations * USUAL_CHAINS / chains);
    double own = Math.min(iterations, shared);
    double[] ends =
        iterations < SHORT_WARMUP
            ? new double[] {1}
            : iterations < FULL_WARMUP ? SHORT_ENDS : FULL_ENDS;
    List<Integer> lengths = new ArrayList<>();
    int done = 0;
    for (double end : ends) {
      int length = (int) Math.round(end * own) - done;
      if (length > 0) {
        lengths.add(length);
      }
      done += length;
    }
    return List.copyOf(lengths);
  }
}
