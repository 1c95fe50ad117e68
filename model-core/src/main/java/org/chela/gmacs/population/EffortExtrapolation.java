package org.chela.gmacs.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.Specification;

/**
 * F from effort where the catch is unknown, as in the Tanner crab model TCSAM02: f = q*effort. For
 * each catch series and sex, q is the summed f of its calibrating rows over their summed effort.
 */
final class EffortExtrapolation {
  /** Fully selected capture rates. */
  interface CaptureRates {
    Scalar of(int fleet, int sex, int year, int season);
  }

  private EffortExtrapolation() {}

  /** As in GMACS, a series sets the rate of both sexes, and a later series overrules an earlier. */
  static Map<Sample, Scalar> rates(Specification spec, CaptureRates estimated) {
    if (!spec.observations().effortSetsF()) {
      return Map.of();
    }
    Map<Sample, Scalar> rates = new HashMap<>();
    for (CatchSeries series : spec.observations().catches()) {
      List<CatchRow> rows =
          series.rows().stream()
              .filter(row -> spec.dimensions().isFitted(row.sample().year()))
              .toList();
      for (int sex = 0; sex < spec.dimensions().sexes(); sex++) {
        Scalar catchability = catchability(rows, sex, estimated);
        for (CatchRow row : rows) {
          if (row.hasEffortAlone()) {
            Sample at = row.sample();
            rates.put(
                cell(at.fleet(), sex, at.year(), at.season()), catchability.times(row.effort()));
          }
        }
      }
    }
    return rates;
  }

  static Sample cell(int fleet, int sex, int year, int season) {
    return new Sample(year, season, fleet, sex == Dimensions.MALE ? Sexes.MALE : Sexes.FEMALE);
  }

  private static Scalar catchability(List<CatchRow> rows, int sex, CaptureRates estimated) {
    List<Scalar> rates = new ArrayList<>();
    double effort = 0;
    for (CatchRow row : rows) {
      Sample at = row.sample();
      if (row.calibratesEffort() && at.sexes().includes(sex)) {
        rates.add(estimated.of(at.fleet(), sex, at.year(), at.season()));
        effort += row.effort();
      }
    }
    return effort > 0 ? Scalar.sum(rates).dividedBy(effort) : Scalar.ZERO;
  }
}
