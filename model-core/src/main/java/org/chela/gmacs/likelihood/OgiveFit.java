package org.chela.gmacs.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.OgiveRow;
import org.chela.gmacs.spec.Observations.Ogives;
import org.chela.gmacs.spec.Observations.Sample;

/** Observed shares of mature crab among the new-shell males that a survey sees, by size bin. */
public record OgiveFit(Population population, Ogives ogives) {
  private static final int NEW_SHELL = 0;

  /** Keeps the share defined in a bin without crab. */
  private static final double LEAST_NUMBER = 1e-10;

  /** The rows that the model covers. */
  public List<OgiveRow> rows() {
    Dimensions dimensions = population.spec().dimensions();
    return ogives.rows().stream()
        .filter(row -> dimensions.isObserved(row.sample().year(), row.sample().season()))
        .toList();
  }

  /** The share at the start of the row's season. */
  public Scalar predict(OgiveRow row) {
    Sample at = row.sample();
    Scalar catchability =
        population
            .values()
            .of(
                population.spec().observations().indices().get(row.series()).catchability().value(),
                at.year());
    Vector seen =
        population
            .selectivity()
            .capture(at.fleet(), Dimensions.MALE, at.year())
            .times(Vector.of(overlap(row.bin())));
    NumbersAtSize numbers = population.numbers(at.year(), at.season());
    Scalar mature =
        numbers.of(Dimensions.MALE, Dimensions.MATURE, NEW_SHELL).dot(seen).times(catchability);
    Scalar immature =
        numbers.of(Dimensions.MALE, Dimensions.IMMATURE, NEW_SHELL).dot(seen).times(catchability);
    return mature.dividedBy(mature.plus(immature).plus(LEAST_NUMBER));
  }

  /**
   * The binomial, less its value at an exact fit: -n*(o*ln(p/o) + (1 - o)*ln((1 - p)/(1 - o))). As
   * in GMACS, a prediction of 0 or 1 costs nothing.
   */
  public Scalar cost() {
    List<Scalar> terms = new ArrayList<>();
    for (OgiveRow row : rows()) {
      Scalar predicted = predict(row);
      Scalar inside = predicted.min(predicted.complement());
      Scalar p = inside.ifPositive(predicted, Scalar.of(0.5));
      Scalar divergence =
          divergence(row.observed(), p).plus(divergence(1 - row.observed(), p.complement()));
      terms.add(inside.ifPositive(divergence.times(row.sampleSize()), Scalar.ZERO));
    }
    return Scalar.sum(terms);
  }

  private static Scalar divergence(double observed, Scalar predicted) {
    return observed == 0 ? Scalar.ZERO : predicted.dividedBy(observed).log().times(-observed);
  }

  /**
   * The share of each class's width that lies in a bin. As in GMACS, a bin that starts and ends
   * inside one class runs on to that class's upper edge.
   */
  private double[] overlap(int bin) {
    double[] breaks = population.spec().dimensions().breaks();
    double start = ogives.edges()[bin];
    double end = ogives.edges()[bin + 1];
    double[] shares = new double[breaks.length - 1];
    for (int size = 0; size < shares.length; size++) {
      double lower = breaks[size];
      double upper = breaks[size + 1];
      double to = start >= lower ? upper : Math.min(end, upper);
      shares[size] = Math.max(0, to - Math.max(start, lower)) / (upper - lower);
    }
    return shares;
  }
}
