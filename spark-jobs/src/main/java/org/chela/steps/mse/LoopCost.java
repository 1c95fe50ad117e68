package org.chela.steps.mse;

import org.chela.autodiff.Graph;
import org.chela.autodiff.Scalar;
import org.chela.management.ClosedLoop;
import org.chela.model.RecordedModel;
import org.chela.results.review.NumberText;

/** How long a closed loop will take, judged by the size of the assessment's objective. */
final class LoopCost {
  /**
   * Seconds on a laptop's core for each operation of the objective: to record it with its gradient
   * and run the rest of a year, and to replay one gradient. They never affect a result.
   */
  private static final double RECORDING = 2.7e-6;

  private static final double GRADIENT = 6e-9;

  /** A refit takes about this many gradients, and a Hessian two for each parameter. */
  private static final int GRADIENTS = 100;

  private LoopCost() {}

  static String line(ClosedLoop loop, RecordedModel assessment, int replicates, boolean fromDraws) {
    int strategies = loop.strategies().size();
    String paths =
        "%s of %d years for %s"
            .formatted(
                NumberText.count(replicates, "replicate"),
                loop.years(),
                strategies == 1 ? "1 strategy" : strategies + " strategies");
    String first = fromDraws ? "the fit and the posterior" : "the fit";
    if (loop.refits() == 0) {
      return "mse: %s, with no refits: seconds, after %s.".formatted(paths, first);
    }
    Graph graph = new Graph();
    Scalar[] point = graph.inputs(assessment.estimated().size());
    var unused = assessment.model().objective(assessment.values(point), assessment.lastPhase());
    double hessian = 2 * point.length * GRADIENT;
    double refit = RECORDING + GRADIENTS * GRADIENT;
    double seconds = 0;
    for (int strategy = 0; strategy < strategies; strategy++) {
      double each = refit + (loop.needsHessians(strategy) ? RECORDING + hessian : 0);
      seconds += (double) replicates * graph.size() * (hessian + loop.refits() * each);
    }
    int cores = Runtime.getRuntime().availableProcessors();
    return "mse: %s make %s: roughly %s on %s, after %s."
        .formatted(
            paths,
            NumberText.count((long) replicates * strategies * loop.refits(), "refit"),
            duration(seconds / cores),
            NumberText.count(cores, "core"),
            first);
  }

  private static String duration(double seconds) {
    long minutes = (long) Math.ceil(seconds / 60);
    return minutes < 120
        ? NumberText.count(minutes, "minute")
        : NumberText.count(Math.round(minutes / 60.0), "hour");
  }
}
