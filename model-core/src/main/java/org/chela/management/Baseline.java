package org.chela.management;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chela.autodiff.Scalar;
import org.chela.model.Description;
import org.chela.model.Forecast;
import org.chela.model.Quantities;

/**
 * What a projection takes from one parameter vector.
 *
 * @param biomass by fitted year
 * @param recruits by year of the recruitment window, then sex
 * @param logLevels the log of mean recruitment, by fitted and then projected year
 * @param biomassPerRecruit at the target F; like the next, only for a stock-recruit curve
 * @param yieldElasticity -d ln(yield per recruit)/d ln(biomass per recruit) there
 */
record Baseline(
    double bmsy,
    double maleShare,
    double biomassPerRecruit,
    double yieldElasticity,
    double[] numbers,
    double[] currentFishing,
    double[] targetFishing,
    double[] biomass,
    double[][] recruits,
    double[] logLevels) {

  /** The relative change of F over which the elasticity is taken, as GMACS defines the peak. */
  private static final double YIELD_STEP = 0.001;

  /** The lengths of the arrays. */
  record Shape(int numbers, int fleets, int years, int window, int sexes, int projected) {}

  /** The expressions for the fields, in their order. */
  static List<Scalar> record(
      Forecast forecast,
      Map<String, Scalar> quantities,
      Description model,
      RecruitmentPlan plan,
      int projected) {
    List<Scalar> outputs =
        new ArrayList<>(List.of(quantity(quantities, Quantities.BMSY), forecast.maleShare()));
    if (plan.kind().followsSpawners()) {
      Forecast.Year above = perRecruit(forecast, 1 + YIELD_STEP);
      Forecast.Year below = perRecruit(forecast, 1 - YIELD_STEP);
      outputs.add(perRecruit(forecast, 1).biomass());
      outputs.add(
          above
              .retainedCatch()
              .dividedBy(below.retainedCatch())
              .log()
              .dividedBy(below.biomass().dividedBy(above.biomass()).log()));
    } else {
      outputs.addAll(List.of(Scalar.ZERO, Scalar.ZERO));
    }
    outputs.addAll(List.of(forecast.numbers()));
    outputs.addAll(List.of(forecast.currentFishing()));
    outputs.addAll(List.of(forecast.targetFishing()));
    for (int year = model.firstYear(); year <= model.lastYear(); year++) {
      outputs.add(quantity(quantities, Quantities.indexed(Quantities.BIOMASS, year)));
    }
    for (int year = plan.firstYear(); year <= plan.lastYear(); year++) {
      outputs.addAll(List.of(forecast.recruits(year)));
    }
    for (int year = model.firstYear(); year <= model.lastYear() + projected; year++) {
      outputs.add(forecast.logRecruitmentLevel(year));
    }
    return outputs;
  }

  /** From the values of {@link #record}'s expressions. */
  static Baseline of(double[] values, Shape shape) {
    DoubleBuffer in = DoubleBuffer.wrap(values);
    return new Baseline(
        in.get(),
        in.get(),
        in.get(),
        in.get(),
        take(in, shape.numbers()),
        take(in, shape.fleets()),
        take(in, shape.fleets()),
        take(in, shape.years()),
        rows(in, shape.window(), shape.sexes()),
        take(in, shape.years() + shape.projected()));
  }

  private static Scalar quantity(Map<String, Scalar> quantities, String name) {
    return Objects.requireNonNull(quantities.get(name), name);
  }

  private static Forecast.Year perRecruit(Forecast forecast, double multiple) {
    return forecast.perRecruit(
        List.of(forecast.targetFishing()).stream()
            .map(rate -> rate.times(multiple))
            .toArray(Scalar[]::new));
  }

  private static double[] take(DoubleBuffer in, int count) {
    double[] values = new double[count];
    in.get(values);
    return values;
  }

  private static double[][] rows(DoubleBuffer in, int count, int length) {
    double[][] rows = new double[count][];
    for (int row = 0; row < count; row++) {
      rows[row] = take(in, length);
    }
    return rows;
  }
}
