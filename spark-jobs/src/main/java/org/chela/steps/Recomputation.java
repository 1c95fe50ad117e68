package org.chela.steps;

import java.util.Map;
import java.util.Optional;
import org.chela.fit.Estimate;
import org.chela.model.RecordedModel;
import org.chela.results.review.NumberText;
import org.chela.results.summary.ReferencePoint;

/**
 * Sets numbers that another Chela stored against those that this one computes at the same point.
 */
public final class Recomputation {
  /** Differences under this share of a number's size, or of 1 for an objective, are rounding. */
  private static final double ROUNDING = 1e-7;

  private Recomputation() {}

  /**
   * How the objective or a reference point has changed, if any has.
   *
   * @param where such as "peel 3"
   */
  public static Optional<String> difference(RecordedModel model, Estimate stored, String where) {
    double[] point = stored.fit().point();
    if (point.length != model.estimated().size()) {
      return Optional.of(where + " now has other parameters");
    }
    double was = stored.fit().objective();
    double now = model.reportedObjective(point);
    if (differ(was, now, 1)) {
      return Optional.of(change("objective", where, was, now));
    }
    return Double.isFinite(now)
        ? difference(model, point, stored.quantities(), where)
        : Optional.empty();
  }

  /** How one of these derived quantities has changed at a point, if any has. */
  public static Optional<String> difference(
      RecordedModel model, double[] point, Map<String, Double> stored, String where) {
    Map<String, Double> quantities = model.quantities().named(point);
    for (ReferencePoint each : ReferencePoint.values()) {
      Double was = stored.get(each.quantity());
      double now = quantities.getOrDefault(each.quantity(), Double.NaN);
      if (was != null && differ(was, now, 0)) {
        return Optional.of(change(each.label(), where, was, now));
      }
    }
    return Optional.empty();
  }

  private static boolean differ(double was, double now, double leastSize) {
    return Double.isFinite(was) != Double.isFinite(now)
        || Math.abs(now - was) > ROUNDING * Math.max(leastSize, Math.abs(was));
  }

  private static String change(String what, String where, double was, double now) {
    return "the arithmetic was corrected, and the %s of %s was %s but is now %s"
        .formatted(what, where, text(was), text(now));
  }

  private static String text(double value) {
    return Double.isFinite(value) ? NumberText.significant(value, 9) : "undefined";
  }
}
