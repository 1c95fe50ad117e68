package org.chela.gmacs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chela.gmacs.spec.Curve;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Variation;
import org.chela.gmacs.spec.Varying;
import org.chela.model.Model.LogisticCurve;

/** Finds the selectivity and retention curves that can steepen to a knife edge. */
final class KnifeEdges {
  private KnifeEdges() {}

  /** Each logistic curve, and each block of years in which both its parameters are replaced. */
  static List<LogisticCurve> of(Specification spec) {
    double[] sizes = spec.dimensions().midpoints();
    return spec.fleets().stream()
        .flatMap(fleet -> Stream.concat(fleet.capture().stream(), fleet.retention().stream()))
        .flatMap(
            curve ->
                curve instanceof Curve.Own own && own.form() == Curve.Form.LOGISTIC
                    ? periods(own.parameters().get(0), own.parameters().get(1), sizes).stream()
                    : Stream.empty())
        .toList();
  }

  private static List<LogisticCurve> periods(Varying midpoint, Varying width, double[] sizes) {
    List<LogisticCurve> curves = new ArrayList<>();
    curves.add(new LogisticCurve(midpoint.base().name(), width.base().name(), sizes));
    for (Variation.Block first : midpoint.variation().blocks()) {
      for (Variation.Block second : width.variation().blocks()) {
        if (first.effect() == Variation.Effect.REPLACE
            && second.effect() == Variation.Effect.REPLACE
            && first.years().equals(second.years())) {
          curves.add(new LogisticCurve(first.value().name(), second.value().name(), sizes));
        }
      }
    }
    return curves;
  }
}
