package org.chela.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.fit.Fit.Status;
import org.chela.fit.optimiser.Box;
import org.chela.fit.optimiser.Curvature;
import org.chela.fit.optimiser.LineSearch;
import org.chela.model.Parameter;
import org.chela.model.RecordedModel;

/** Turns the end of a search into a {@link Fit}: a status with its cause. */
final class ConvergenceCheck {
  /** A cause names at most this many parameters, so that it fits on a line or two. */
  private static final int NAMES_SHOWN = 6;

  /** A gradient is named among the steepest if it is within this factor of the largest. */
  private static final double STEEP_FACTOR = 10;

  private static final String RESTART_ADVICE = "; try other starting values, or run jitter";
  private static final String FLAT_ADVICE = "; consider a fixed value or a prior";

  private final RecordedModel model;
  private final int gradients;

  /** The places in a point of the search's coordinates. */
  private final int[] searched;

  ConvergenceCheck(RecordedModel model, int gradients) {
    this(model, IntStream.range(0, model.estimated().size()).toArray(), gradients);
  }

  ConvergenceCheck(RecordedModel model, int[] searched, int gradients) {
    this.model = model;
    this.searched = searched;
    this.gradients = gradients;
  }

  Fit undefined(double[] point) {
    List<String> parts =
        model.components().named(point).entrySet().stream()
            .filter(component -> !Double.isFinite(component.getValue()))
            .map(component -> component.getKey())
            .toList();
    String otherwise =
        model.hasRandomEffects()
            ? "no mode of the random effects was found at the starting values"
            : "the objective's gradient is not a number at the starting values";
    String cause =
        parts.isEmpty()
            ? otherwise
            : "the objective is not a number at the starting values, in " + listed(parts);
    cause += "; check the starting values, and the data for a zero CV or sample size";
    return new Fit(
        Status.UNDEFINED, cause, point, Double.NaN, Double.NaN, List.of(), List.of(), gradients);
  }

  Fit of(LineSearch search, Curvature curvature) {
    return of(search, curvature, search.position());
  }

  /** {@code found} is the whole point at which the search ended. */
  Fit of(LineSearch search, Curvature curvature, double[] found) {
    List<String> beyond =
        IntStream.range(0, found.length)
            .filter(i -> isBeyondBounds(model.estimated().get(i), found[i]))
            .mapToObj(i -> model.estimated().get(i).name())
            .toList();
    List<String> flat = names(Uncertainty.loading(curvature, curvature.unresolved()));
    Optional<double[]> concave = curvature.concave();
    Status status = Status.NOT_CONVERGED;
    String cause;
    if (search.maxGradient() >= Minimiser.TOLERANCE) {
      cause = steepest(search);
    } else if (!beyond.isEmpty()) {
      cause = "the mode of " + listed(beyond) + " lies beyond its bounds; widen them";
    } else if (concave.isPresent()) {
      List<String> along = names(Uncertainty.loading(curvature, List.of(concave.get())));
      cause = "not a minimum: the objective curves down along " + listed(along) + RESTART_ADVICE;
    } else {
      status = flat.isEmpty() ? Status.CONVERGED : Status.FLAT;
      cause =
          flat.isEmpty() ? "" : "the objective does not determine " + listed(flat) + FLAT_ADVICE;
    }
    double[] point = model.canonical(found);
    Box bounds = Box.of(model.estimated());
    List<String> onBound =
        names(
            IntStream.range(0, searched.length)
                .filter(i -> bounds.blocks(searched[i], point[searched[i]], 0)));
    double objective = model.reportedObjective(point);
    return new Fit(status, cause, point, objective, search.maxGradient(), onBound, flat, gradients);
  }

  private static boolean isBeyondBounds(Parameter parameter, double value) {
    return parameter.random() && (value < parameter.lower() || value > parameter.upper());
  }

  private String steepest(LineSearch search) {
    List<String> steep =
        names(
            IntStream.range(0, search.position().length)
                .filter(i -> !search.isHeld(i))
                .filter(i -> Math.abs(search.gradient()[i]) >= search.maxGradient() / STEEP_FACTOR)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(search.gradient()[i])))
                .mapToInt(i -> i));
    return String.format(
        Locale.ROOT,
        "the largest gradient is %.2g, above 1e-6; steepest in %s%s",
        search.maxGradient(),
        listed(steep),
        RESTART_ADVICE);
  }

  private List<String> names(IntStream indices) {
    return indices.mapToObj(i -> model.estimated().get(searched[i]).name()).toList();
  }

  /** The first few names, and how many more there are. */
  static String listed(List<String> names) {
    int rest = names.size() - NAMES_SHOWN;
    return rest <= 0
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, NAMES_SHOWN)) + " and " + rest + " more";
  }
}
