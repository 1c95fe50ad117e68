package org.chela.gmacs.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.Selectivity;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;

/** One catch series against its predictions. */
public final class CatchFit {
  /**
   * A row inside the model years.
   *
   * @param exposed the catch that a capture rate of 1 would take, were the stock not depleted more
   */
  public record PredictedCatch(CatchRow row, Scalar value, Scalar exposed) {}

  private final Population population;
  private final CatchSeries series;
  private final List<PredictedCatch> predictions = new ArrayList<>();

  public CatchFit(Population population, CatchSeries series) {
    this.population = population;
    this.series = series;
    for (CatchRow row : series.rows()) {
      if (population.spec().dimensions().isFitted(row.sample().year())) {
        predictions.add(predict(population, population.selectivity(), row));
      }
    }
  }

  public List<PredictedCatch> predictions() {
    return predictions;
  }

  /** The mean of ln(F/effort) over the rows with both catch and effort. */
  public Scalar logCatchability() {
    List<Scalar> ratios = new ArrayList<>();
    for (PredictedCatch prediction : predictions) {
      CatchRow row = prediction.row();
      if (row.observed() > 0 && row.effort() > 0) {
        ratios.add(prediction.value().dividedBy(prediction.exposed().times(row.effort())));
      }
    }
    return ratios.isEmpty() ? Scalar.ZERO : Vector.of(ratios).log().sum().dividedBy(ratios.size());
  }

  /** ln(observed/predicted); where only effort is known, the catch that it implies stands in. */
  public Vector residuals() {
    Scalar catchability = logCatchability().exp();
    List<Scalar> targets = new ArrayList<>();
    List<Scalar> predicted = new ArrayList<>();
    for (PredictedCatch prediction : predictions) {
      CatchRow row = prediction.row();
      if (!isInformative(row)) {
        targets.add(Scalar.ONE);
      } else if (row.observed() > 0) {
        targets.add(Scalar.of(row.observed()));
      } else {
        targets.add(prediction.exposed().times(row.effort()).times(catchability));
      }
      predicted.add(isInformative(row) ? prediction.value() : Scalar.ONE);
    }
    return Vector.of(targets).log().minus(Vector.of(predicted).log());
  }

  public Scalar cost() {
    double[] variances =
        predictions.stream().mapToDouble(prediction -> prediction.row().variance()).toArray();
    Scalar cost =
        predictions.isEmpty() ? Scalar.ZERO : Normal.cost(residuals(), Vector.of(variances));
    Specification spec = population.spec();
    boolean informativeOnly = spec.has(Revision.INFORMATIVE_CATCH_ROWS);
    for (CatchRow row : series.rows()) {
      Scalar constant = Normal.each(Scalar.ZERO, Math.sqrt(row.variance()));
      if (!spec.dimensions().isFitted(row.sample().year())) {
        if (spec.has(Quirk.UNUSED_CATCH_CONSTANTS) && !informativeOnly) {
          cost = cost.plus(constant);
        }
      } else if (informativeOnly && !isInformative(row)) {
        // The residual of such a row is 0, so this takes it out of the sum above.
        cost = cost.minus(constant);
      }
    }
    return cost;
  }

  /** Effort alone says nothing of F where it sets F. */
  private boolean isInformative(CatchRow row) {
    return row.observed() > 0
        || (row.effort() > 0 && !population.spec().observations().effortSetsF());
  }

  /** Baranov's equation: the sum of f * N * W * selection * (1 - exp(-Z))/Z. */
  public static PredictedCatch predict(
      Population population, Selectivity selectivity, CatchRow row) {
    Sample at = row.sample();
    Dimensions dimensions = population.spec().dimensions();
    Scalar total = Scalar.ZERO;
    Scalar exposed = Scalar.ZERO;
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      if (at.sexes().includes(sex)) {
        Vector selection = selection(selectivity, row, sex);
        Scalar ofSex = Scalar.ZERO;
        for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
          Vector exposure = population.rates(at.year(), at.season(), sex, maturity).exposure();
          Vector meanNumbers =
              population.numbers(at.year(), at.season()).of(sex, maturity).times(exposure);
          ofSex =
              ofSex.plus(
                  meanNumbers.dot(
                      row.inWeight()
                          ? selection.times(population.weight(sex, maturity, at.year()))
                          : selection));
        }
        total =
            ofSex.timesPlus(
                population.fishing().rate(at.fleet(), sex, at.year(), at.season()), total);
        exposed = exposed.plus(ofSex);
      }
    }
    return new PredictedCatch(row, total, exposed);
  }

  private static Vector selection(Selectivity selectivity, CatchRow row, int sex) {
    Sample at = row.sample();
    Vector capture = selectivity.capture(at.fleet(), sex, at.year());
    return switch (row.fate()) {
      case TOTAL -> capture;
      case RETAINED -> capture.times(selectivity.retention(at.fleet(), sex, at.year()));
      case DISCARDED ->
          capture.times(selectivity.retention(at.fleet(), sex, at.year()).complement());
    };
  }
}
