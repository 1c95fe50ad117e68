package org.chela.gmacs.standin;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.QuasiNewton;
import org.chela.fit.optimiser.Vectors;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;

/** The most function calls in each phase, which -maxfn sets, and in all, which gmacs.dat sets. */
record CallLimits(int eachPhase, int total) {
  /** ADMB ends a phase when no gradient is larger than this. */
  private static final double CRITERION = 1e-4;

  /** The first guess at a standard deviation, as a share of the range. */
  private static final double FIRST_SPREAD = 0.01;

  /** Whether a search that takes this many calls is within both limits, however they fall. */
  boolean allow(int calls) {
    return calls <= Math.min(eachPhase, total);
  }

  /** Where a quasi-Newton search stands when a limit ends it; empty if it reaches its own end. */
  Optional<double[]> stop(RecordedModel model, double[] start) {
    double[] point = start.clone();
    int left = total;
    boolean stopped = false;
    for (int phase : model.phases()) {
      int[] active = model.active(phase);
      CountedFunction function =
          new CountedFunction(
              model.objective(phase, point),
              Vectors.select(point, active),
              Math.min(eachPhase, left));
      stopped = !function.minimise(Box.of(model.estimated()).select(active));
      left -= function.calls;
      for (int i = 0; i < active.length; i++) {
        point[active[i]] = function.best[i];
      }
    }
    return stopped ? Optional.of(point) : Optional.empty();
  }

  /** Remembers its lowest point, and cancels the search that calls it too often. */
  private static final class CountedFunction implements DifferentiableFunction {
    private final DifferentiableFunction function;
    private final int limit;
    private double[] best;
    private double lowest = Double.POSITIVE_INFINITY;
    private int calls;

    CountedFunction(DifferentiableFunction function, double[] start, int limit) {
      this.function = function;
      this.best = start;
      this.limit = limit;
    }

    /** Returns whether the search ended by itself. */
    boolean minimise(Box box) {
      double[] variances = new double[best.length];
      Arrays.setAll(variances, i -> FIRST_SPREAD * box.range(i) * FIRST_SPREAD * box.range(i));
      try {
        LineSearch search = new LineSearch(this, box, best, () -> {});
        new QuasiNewton(search, new double[best.length][best.length], variances)
            .run(limit, CRITERION, Double.NEGATIVE_INFINITY);
        return true;
      } catch (CancellationException limitReached) {
        return false;
      }
    }

    @Override
    public int dimension() {
      return function.dimension();
    }

    @Override
    public double evaluate(double[] position, double[] gradient) {
      if (calls == limit) {
        throw new CancellationException();
      }
      calls++;
      double value = function.evaluate(position, gradient);
      if (value < lowest) {
        lowest = value;
        best = position.clone();
      }
      return value;
    }
  }
}
