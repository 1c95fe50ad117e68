package org.chela.fit;

import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.chela.fit.Fitter.FitWithHessian;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.LineSearch;
import org.chela.fit.optimiser.Vectors;
import org.chela.model.DifferentiableFunction;
import org.chela.model.RecordedModel;

/**
 * Monotonic basin hopping (Wales and Doye 1997; Leary 2000). One hop moves the best point at
 * random, searches downhill from there, and keeps the result if it is lower and no less plausible.
 * The moves are drawn from the optimum's covariance, so correlated parameters move together.
 */
final class BasinHopping {
  /** A round of hops ends when this many in a row have found nothing lower. */
  private static final int PATIENCE = 20;

  /** The most rounds. Each begins with the covariance at the best point so far. */
  private static final int ROUNDS = 5;

  /** The moves take turns among this many lengths, each twice the one before. */
  private static final int LENGTHS = 3;

  /** One hop in this many also returns the parameters on a bound or a plateau to their start. */
  private static final int RESET_EVERY = 4;

  /** After a gain above this the covariance is out of date, and another round follows. */
  private static final double LARGE_GAIN = 3;

  private final Fitter fitter;
  private final RecordedModel model;
  private final DifferentiableFunction objective;
  private final Box box;
  private final double[] start;
  private final ContinuousSampler normal;

  /** {@code start} is where the fit began. */
  BasinHopping(Fitter fitter, RecordedModel model, double[] start, ContinuousSampler normal) {
    this.fitter = fitter;
    this.model = model;
    this.objective = model.objective();
    this.box = Box.of(model.estimated());
    this.start = start;
    this.normal = normal;
  }

  /** The best fit that is found, which may be the first. */
  FitWithHessian improve(FitWithHessian first) {
    FitWithHessian best = first;
    for (int round = 0; round < ROUNDS && best.hessian().length > 0; round++) {
      Fit last = best.fit();
      Optional<FitWithHessian> next = round(best).map(point -> fitter.refine(model, box, point));
      if (next.isEmpty()
          || !next.get().fit().improvesOn(last)
          || Implausibility.isWorse(model, next.get().fit().point(), last.point())) {
        break;
      }
      best = next.get();
      if (last.converged() && last.objective() - best.fit().objective() < LARGE_GAIN) {
        break;
      }
    }
    return best;
  }

  /** The lowest point that one round of hops reaches, if it is below where the round began. */
  private Optional<double[]> round(FitWithHessian from) {
    LocalSearch around = new LocalSearch(from, objective, box, fitter.poll);
    LineSearch best = new LineSearch(objective, box, from.fit().point(), fitter.poll);
    Optional<double[]> found = Optional.empty();
    int failures = 0;
    for (int hop = 0; failures < PATIENCE; hop++) {
      double[] moved = best.position().clone();
      if (hop % RESET_EVERY == 0) {
        resetStuck(from.fit(), moved);
      }
      double length = LocalSearch.SHORTEST_MOVE * (1 << (hop % LENGTHS));
      Vectors.addScaled(moved, length, around.draw(normal));
      LineSearch search = around.descend(moved);
      if (search.value() < best.value() - Fit.SAME_OBJECTIVE
          && !Implausibility.isWorse(model, search.position(), best.position())) {
        best = search;
        found = Optional.of(search.position());
        failures = 0;
      } else {
        failures++;
      }
    }
    return found;
  }

  /**
   * The covariance does not show the way off a bound or a plateau, so the parameters that are on
   * one go back to where the fit began.
   */
  private void resetStuck(Fit fit, double[] point) {
    for (int i = 0; i < point.length; i++) {
      String name = model.estimated().get(i).name();
      if (fit.onBound().contains(name) || fit.flat().contains(name)) {
        point[i] = start[i];
      }
    }
  }
}
