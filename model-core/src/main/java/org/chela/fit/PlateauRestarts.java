package org.chela.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.fit.Fitter.FitWithHessian;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.LineSearch;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;

/**
 * Gets a fit off a plateau. Where a parameter has stopped mattering, as when a selectivity has gone
 * to zero, its gradient says nothing of a valley further off. So the search is tried again with
 * such parameters moved. A fit that has none costs one gradient more.
 */
final class PlateauRestarts {
  /** The move, as a share of its span, by which a parameter is tested. */
  private static final double TEST_MOVE = 0.1;

  /** A change of the objective below this, a likelihood ratio of 1.1, counts as none. */
  private static final double NO_CHANGE = 0.1;

  /** A scan of one parameter tries this many values, evenly spaced between its bounds. */
  private static final int SCAN_POINTS = 8;

  /** Searches start from at most this many scans, the lowest, which bounds the cost. */
  private static final int MOST_SCANS = 5;

  /**
   * A fit is left only for a gain above this, a likelihood ratio of 150. An optimum that is less
   * clearly better is for jitter to report and for the author to choose.
   */
  private static final double DECISIVE_GAIN = 5;

  /** The most plateaus that one fit leaves in turn. */
  private static final int ROUNDS = 5;

  private final Fitter fitter;
  private final RecordedModel model;
  private final DifferentiableFunction objective;
  private final Box box;

  PlateauRestarts(Fitter fitter, RecordedModel model) {
    this.fitter = fitter;
    this.model = model;
    this.objective = model.objective();
    this.box = Box.of(model.estimated());
  }

  /**
   * The same fit, unless a decisively lower point is found. If no minimum is reached from that
   * point, the fit stays where it was, but no longer counts as converged.
   */
  Fit leave(FitWithHessian first) {
    FitWithHessian best = first;
    for (int round = 0; round < ROUNDS && best.hessian().length > 0; round++) {
      Fit stuck = best.fit();
      LineSearch here = at(stuck.point());
      int[] level = levelParameters(here, best.hessian());
      Optional<LineSearch> lower = level.length == 0 ? Optional.empty() : lower(best, here, level);
      if (lower.isEmpty()) {
        break;
      }
      FitWithHessian next = fitter.resume(model, box, lower.get().position(), stuck.gradients());
      if (Implausibility.isWorse(model, next.fit().point(), stuck.point())) {
        break;
      }
      if (stuck.converged() && !next.fit().converged()) {
        return notConverged(stuck, level, here.value() - lower.get().value());
      }
      best = next;
    }
    return best.fit();
  }

  /** The parameters for which |f'| d + |f''| d^2/2 is no change, where d is the test move. */
  private int[] levelParameters(LineSearch here, double[][] hessian) {
    return IntStream.range(0, hessian.length)
        .filter(
            i -> {
              double move = TEST_MOVE * box.span(i, here.position()[i]);
              return move * (Math.abs(here.gradient()[i]) + Math.abs(hessian[i][i]) * move / 2)
                  < NO_CHANGE;
            })
        .toArray();
  }

  /** Searches with all the level parameters at their starting values, and from their scans. */
  private Optional<LineSearch> lower(FitWithHessian from, LineSearch here, int[] level) {
    double[] reset = here.position().clone();
    List<LineSearch> scans = new ArrayList<>();
    for (int i : level) {
      reset[i] = model.estimated().get(i).start();
      scan(here, i).ifPresent(scans::add);
    }
    Comparator<LineSearch> lowest = Comparator.comparingDouble(search -> search.value());
    List<double[]> starts = new ArrayList<>(List.of(reset));
    scans.stream().sorted(lowest).limit(MOST_SCANS).forEach(scan -> starts.add(scan.position()));
    LocalSearch around = new LocalSearch(from, objective, box, fitter.poll);
    return starts.stream()
        .map(around::descend)
        .filter(search -> search.value() < here.value() - DECISIVE_GAIN)
        .sorted(lowest)
        .filter(search -> !Implausibility.isWorse(model, search.position(), here.position()))
        .findFirst();
  }

  /** The lowest value along one parameter that is below the fit's, or slopes away from the fit. */
  private Optional<LineSearch> scan(LineSearch here, int i) {
    Optional<LineSearch> best = Optional.empty();
    for (int step = 0; step < SCAN_POINTS; step++) {
      double[] point = here.position().clone();
      point[i] = box.lower()[i] + (step + 0.5) / SCAN_POINTS * box.range(i);
      LineSearch trial = at(point);
      boolean slopesAway = trial.gradient()[i] * (point[i] - here.position()[i]) < -NO_CHANGE;
      if ((slopesAway || trial.value() < here.value() - NO_CHANGE)
          && trial.value() < best.map(search -> search.value()).orElse(Double.POSITIVE_INFINITY)) {
        best = Optional.of(trial);
      }
    }
    return best;
  }

  private Fit notConverged(Fit stuck, int[] level, double gain) {
    List<String> names =
        IntStream.of(level).mapToObj(i -> model.estimated().get(i).name()).toList();
    String cause =
        String.format(
            Locale.ROOT,
            "the fit may be on a plateau in %s: the objective is at least %.1f lower elsewhere,"
                + " but no minimum was found there; run jitter",
            ConvergenceCheck.listed(names),
            gain);
    return new Fit(
        Fit.Status.NOT_CONVERGED,
        cause,
        stuck.point(),
        stuck.objective(),
        stuck.maxGradient(),
        stuck.onBound(),
        stuck.flat(),
        stuck.gradients());
  }

  private LineSearch at(double[] point) {
    return new LineSearch(objective, box, point, fitter.poll);
  }
}
