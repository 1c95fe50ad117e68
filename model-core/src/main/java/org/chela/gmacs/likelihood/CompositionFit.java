package org.chela.gmacs.likelihood;

import static org.chela.gmacs.spec.Dimensions.MATURE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.SeasonMortality;
import org.chela.gmacs.population.Selectivity;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.DataFrame;
import org.chela.gmacs.spec.Composition.Likelihood;
import org.chela.gmacs.spec.Composition.Part;
import org.chela.gmacs.spec.Composition.Row;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;

/** One aggregate of size compositions against its predictions. */
public final class CompositionFit {
  private static final double LEAST_RATE = 1e-10;

  /** A row that the model covers, with the predicted proportions of each part. */
  public record PredictedSizes(Row row, List<Vector> parts) {
    /** Whether nothing is predicted, since the fleet that was sampled did not fish then. */
    public boolean isEmpty() {
      return parts.stream().allMatch(part -> part.equals(part.filled(0)));
    }

    /** The parts side by side. */
    public double[] observed() {
      return row.parts().stream()
          .flatMapToDouble(part -> DoubleStream.of(part.proportions()))
          .toArray();
    }

    /** As {@link #observed}, at constant parameters. */
    public double[] predicted() {
      return parts.stream().flatMapToDouble(part -> DoubleStream.of(part.values())).toArray();
    }
  }

  private final Population population;
  private final Specification spec;
  private final Composition composition;
  private final boolean mixesCaptureRates;
  private final List<PredictedSizes> predictions = new ArrayList<>();

  public CompositionFit(Population population, Composition composition) {
    this.population = population;
    this.spec = population.spec();
    this.composition = composition;
    this.mixesCaptureRates = composition.mixesCaptureRates(spec.dimensions().sexes());
    for (Row row : composition.rows()) {
      if (row.parts().stream()
          .map(Part::sample)
          .allMatch(at -> spec.dimensions().isObserved(at.year(), at.season()))) {
        predictions.add(predict(row));
      }
    }
  }

  public List<PredictedSizes> predictions() {
    return predictions;
  }

  /** The sample-size multiplier, or the Dirichlet-multinomial's theta. */
  public Scalar multiplier() {
    return population.values().of(composition.logMultiplier()).exp();
  }

  public Scalar effectiveSampleSize(Row row) {
    Scalar size = multiplier().times(row.sampleSize() * composition.sampleWeight());
    return composition.likelihood() == Likelihood.DIRICHLET_MULTINOMIAL
        ? size.plus(1).dividedBy(multiplier().plus(1))
        : size;
  }

  /** Rows without a sample add nothing. */
  public Scalar cost() {
    CompositionCost cost = new CompositionCost(spec, composition.likelihood(), multiplier());
    for (PredictedSizes prediction : predictions) {
      double sampleSize = prediction.row().sampleSize() * composition.sampleWeight();
      if (sampleSize > 0) {
        cost.add(prediction, sampleSize);
      }
    }
    return cost.total();
  }

  private PredictedSizes predict(Row row) {
    List<Vector> parts = new ArrayList<>();
    for (int i = 0; i < row.parts().size(); i++) {
      Part part = row.parts().get(i);
      DataFrame frame = composition.frames().get(i);
      Vector numbers = pooled(sampled(part, frame.catchLike()), part);
      if (frame.catchability().isPresent() && row.parts().size() > 1) {
        IndexSeries index = spec.observations().indices().get(frame.catchability().getAsInt());
        numbers =
            numbers.times(
                population.values().of(index.catchability().value(), part.sample().year()));
      }
      parts.add(numbers);
    }
    Scalar total = Scalar.sum(parts.stream().map(Vector::sum).toList());
    return new PredictedSizes(
        row, total.isZero() ? parts : parts.stream().map(part -> part.dividedBy(total)).toList());
  }

  private Vector sampled(Part part, boolean catchLike) {
    Dimensions dimensions = spec.dimensions();
    Sample at = part.sample();
    Vector total = Vector.zeros(dimensions.classes());
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      for (int maturity = 0; maturity < dimensions.maturities(); maturity++) {
        if (at.sexes().includes(sex)
            && (!sortsByMaturity(at) || part.maturity().orElse(maturity) == maturity)) {
          NumbersAtSize all = population.numbers(at.year(), at.season());
          boolean byShell =
              part.shell().isPresent() && !sortsByMaturity(at) && dimensions.shells() == 2;
          Vector numbers =
              byShell ? all.of(sex, maturity, part.shell().getAsInt()) : all.of(sex, maturity);
          if (catchLike) {
            SeasonMortality rates =
                population.rates(
                    at.year(),
                    at.season(),
                    sex,
                    spec.has(Quirk.MATURE_MORTALITY) ? MATURE : maturity);
            numbers =
                numbers
                    .times(
                        rates.exposure(
                            rates.depletion().plus(rates.instantaneous() ? 0 : LEAST_RATE)))
                    .times(captureRate(at, sex));
          }
          total = numbers.timesPlus(selection(part, sex), total);
        }
      }
    }
    return total;
  }

  /** The fully selected rate where it counts; one that all of a row shares would cancel. */
  private Scalar captureRate(Sample at, int sex) {
    if (!spec.has(Revision.CAPTURE_RATE_IN_COMPOSITIONS)) {
      return Scalar.ONE;
    }
    Scalar rate = population.fishing().rate(at.fleet(), sex, at.year(), at.season());
    return mixesCaptureRates || rate.isZero() ? rate : Scalar.ONE;
  }

  /** GMACS honours a row's maturity code or its shell code, never both. */
  private boolean sortsByMaturity(Sample at) {
    return spec.dimensions().maturities() == 2 && at.sexes() != Sexes.BOTH;
  }

  private Vector selection(Part part, int sex) {
    Sample at = part.sample();
    Selectivity selectivity = population.selectivity();
    Vector capture = selectivity.capture(at.fleet(), sex, at.year());
    return switch (part.fate()) {
      case TOTAL -> capture;
      case RETAINED -> capture.times(selectivity.retention(at.fleet(), sex, at.year()));
      case DISCARDED -> capture.times(selectivity.discard(at.fleet(), sex, at.year()));
    };
  }

  /** Moves the classes outside the observed bins into the first and the last of them. */
  private static Vector pooled(Vector classes, Part part) {
    int bins = part.proportions().length;
    double[] kept = new double[bins];
    double[] below = new double[classes.size()];
    double[] above = new double[classes.size()];
    for (int size = 0; size < classes.size(); size++) {
      (size < part.firstBin() ? below : size > part.lastBin() ? above : kept)[size] = 1;
    }
    Vector inside = classes.slice(0, bins).times(Vector.of(kept));
    return withTail(
        withTail(inside, part.firstBin(), classes.dot(Vector.of(below))),
        part.lastBin(),
        classes.dot(Vector.of(above)));
  }

  private static Vector withTail(Vector bins, int bin, Scalar tail) {
    double[] unit = new double[bins.size()];
    unit[bin] = 1;
    return Vector.of(unit).timesPlus(Vector.repeat(tail, bins.size()), bins);
  }
}
