package org.chela.gmacs.population;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.chela.autodiff.Vector;
import org.chela.gmacs.parameters.FishedCells;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Management.Yearly;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.Varying;
import org.chela.gmacs.spec.YearRange;

/**
 * The conditions in the years that a closed loop adds after the files' last. The stock and the
 * fisheries have those of a projection, and a survey keeps those of its last real observation.
 */
public final class AddedYears {
  private final Dimensions dimensions;
  private final Management management;

  /** By fleet, for those that take no catch. */
  private final Map<Integer, Integer> lastSurveyed = new HashMap<>();

  /** By name, the year whose value a parameter keeps. */
  private final Map<String, Integer> lastVaried = new HashMap<>();

  /** {@code own} is the specification of the files. */
  public AddedYears(Specification own) {
    this.dimensions = own.dimensions();
    this.management = own.management();
    List<IndexSeries> indices = own.observations().indices();
    for (IndexSeries series : indices) {
      for (IndexRow row : series.rows()) {
        if (noteSurvey(row.sample())) {
          keep(series.catchability().value(), row.sample().year());
          keep(indices.get(row.extraCvSeries()).logExtraCv().value(), row.sample().year());
        }
      }
    }
    for (Composition series : own.observations().compositions()) {
      series.rows().forEach(row -> row.parts().forEach(part -> noteSurvey(part.sample())));
    }
    List<FishedCells> cells = FishedCells.of(own);
    lastSurveyed.keySet().removeIf(fleet -> !cells.get(fleet).all().isEmpty());
    keep(
        own.recruitment().logMean(),
        own.has(Revision.PROJECTED_MEAN_RECRUITMENT)
            ? dimensions.lastVaryingYear()
            : dimensions.lastYear());
  }

  private boolean noteSurvey(Sample at) {
    boolean observed = dimensions.isObserved(at.year(), at.season());
    if (observed) {
      lastSurveyed.merge(at.fleet(), at.year(), Math::max);
    }
    return observed;
  }

  private void keep(Varying parameter, int year) {
    lastVaried.merge(parameter.base().name(), year, Math::max);
  }

  boolean includes(int year) {
    return year > dimensions.lastYear();
  }

  int yearOf(Varying parameter, int year) {
    return Math.min(year, lastVaried.getOrDefault(parameter.base().name(), year));
  }

  YearRange mortality(int year) {
    return window(Yearly.MORTALITY, management.projectionWindows().mortality(), year);
  }

  YearRange selectivity(int fleet, int year) {
    Integer surveyed = lastSurveyed.get(fleet);
    return surveyed != null
        ? new YearRange(surveyed, surveyed)
        : window(Yearly.SELECTIVITY, management.projectionWindows().selectivity(), year);
  }

  int molt(int year) {
    return window(Yearly.GROWTH, management.projectionWindows().growth(), year).last();
  }

  /** The files give the weights of the first added year. */
  int weights(int year) {
    return year == dimensions.lastYear() + 1
        ? year
        : management.projectionWindows().growth().last();
  }

  private YearRange window(Yearly process, YearRange averaged, int year) {
    int own = Math.min(year, dimensions.lastVaryingYear());
    return management.yearly().contains(process) ? new YearRange(own, own) : averaged;
  }

  /** The mean of a schedule by size over some years. */
  public static Vector mean(YearRange window, IntFunction<Vector> value) {
    List<Vector> values =
        IntStream.rangeClosed(window.first(), window.last()).mapToObj(value).toList();
    if (values.stream().allMatch(values.get(0)::equals)) {
      return values.get(0);
    }
    return Vector.sumOfProducts(
        values, Collections.nCopies(values.size(), values.get(0).filled(1.0 / values.size())));
  }
}
