package org.chela.gmacs.likelihood;

import static org.chela.gmacs.spec.Dimensions.MATURE;

import java.util.ArrayList;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.SeasonMortality;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Dimensions.SeasonType;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;

/** One abundance index against its predictions. */
public final class IndexFit {
  private static final double TIMING_OFFSET = 1e-10;

  /** A row that the model covers; {@code variance} is that of its log. */
  public record PredictedIndex(
      IndexRow row, Scalar value, Scalar catchability, Scalar extraCv, Scalar variance) {}

  private final List<PredictedIndex> predictions = new ArrayList<>();

  public IndexFit(Population population, IndexSeries series) {
    Specification spec = population.spec();
    for (IndexRow row : series.rows()) {
      int year = row.sample().year();
      if (spec.dimensions().isObserved(year, row.sample().season())) {
        Scalar catchability = population.values().of(series.catchability().value(), year);
        IndexSeries cvSource = spec.observations().indices().get(row.extraCvSeries());
        Scalar extraCv = population.values().of(cvSource.logExtraCv().value(), year).exp();
        Scalar variance =
            extraCv
                .squared()
                .plus(1)
                .log()
                .plus(StrictMath.log1p(row.cv() * row.cv()) / series.precision());
        predictions.add(
            new PredictedIndex(
                row,
                available(population, series, row, row.sample()).times(catchability),
                catchability,
                extraCv,
                variance));
      }
    }
  }

  public List<PredictedIndex> predictions() {
    return predictions;
  }

  /** Lognormal, without the constant ln(2*pi)/2. */
  public Scalar cost() {
    if (predictions.isEmpty()) {
      return Scalar.ZERO;
    }
    Vector observed =
        Vector.of(
            predictions.stream().mapToDouble(prediction -> prediction.row().observed()).toArray());
    Vector predicted = Vector.of(predictions.stream().map(PredictedIndex::value).toList());
    Vector variances = Vector.of(predictions.stream().map(PredictedIndex::variance).toList());
    return Normal.cost(observed.log().minus(predicted.log()), variances)
        .minus(Normal.HALF_LOG_TWO_PI * predictions.size());
  }

  /** The prediction of a row, had it been observed in another year. */
  public static Scalar inYear(Population population, IndexSeries series, IndexRow row, int year) {
    Sample own = row.sample();
    return available(
            population, series, row, new Sample(year, own.season(), own.fleet(), own.sexes()))
        .times(population.values().of(series.catchability().value(), year));
  }

  private static Scalar available(
      Population population, IndexSeries series, IndexRow row, Sample at) {
    Specification spec = population.spec();
    Dimensions dimensions = spec.dimensions();
    boolean asFemales = at.sexes() == Sexes.BOTH && spec.has(Quirk.FEMALE_INDEX_CURVES);
    Scalar total = Scalar.ZERO;
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
        if (at.sexes().includes(sex) && row.maturity().orElse(maturity) == maturity) {
          int seenAs = asFemales ? dimensions.sexes() - 1 : sex;
          Vector seen = population.selectivity().capture(at.fleet(), seenAs, at.year());
          if (series.retainedOnly()) {
            seen = seen.times(population.selectivity().retention(at.fleet(), seenAs, at.year()));
          }
          if (row.inWeight()) {
            seen = seen.times(population.weight(sex, maturity, at.year()));
          }
          if (row.maturity().isPresent() && dimensions.maturities() == 1) {
            seen = seen.times(Vector.of(spec.biology().mature()[sex]));
          }
          Vector numbers = population.numbers(at.year(), at.season()).of(sex, maturity);
          int diesAs = spec.has(Quirk.MATURE_MORTALITY) ? MATURE : maturity;
          total =
              total.plus(
                  surviving(
                          numbers,
                          population.rates(at.year(), at.season(), seenAs, diesAs),
                          row.timing())
                      .dot(seen));
        }
      }
    }
    return total;
  }

  private static Vector surviving(Vector numbers, SeasonMortality rates, double timing) {
    if (timing == 0) {
      return numbers;
    }
    if (rates.type() == SeasonType.EXPLOITATION_RATE) {
      return numbers.times(rates.survivalOfExploitation(timing));
    }
    return numbers.times(
        rates.depletion().times(-timing).minus(rates.instantaneous() ? 0 : TIMING_OFFSET).exp());
  }
}
