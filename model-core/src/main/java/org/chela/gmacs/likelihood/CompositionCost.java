package org.chela.gmacs.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.likelihood.CompositionFit.PredictedSizes;
import org.chela.gmacs.spec.Composition.Likelihood;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.Specification;

/**
 * Adds up the negative log likelihoods of composition rows. Below, o and p are observed and
 * predicted proportions, n0 the weighted sample size and n = n0 times the multiplier.
 */
final class CompositionCost {
  // What GMACS adds to proportions, so that an empty bin has a finite cost.
  private static final double LEAST_PROPORTION = 1e-8;
  private static final double LEAST_DIRICHLET_PROPORTION = 1e-10;
  private static final double NARROW_OFFSET = 1e-5;
  private static final double WIDE_OFFSET = 1e-3;

  /** The robust likelihood's floor under each bin's density. */
  private static final double OUTLIER_DENSITY = 0.01;

  /** So many of those densities share a logarithm. Their product is above 1e-128. */
  private static final int DENSITIES_IN_A_PRODUCT = 64;

  /** Past this n, each ln Gamma of a row is rounded by 0.004 or more, and their sum is noise. */
  private static final double GREATEST_SAMPLE_SIZE = 1e12;

  private final Likelihood likelihood;
  private final Scalar multiplier;

  /** 1 for true factorials; GMACS's multinomial has 0. */
  private final double factorialShift;

  /** What the Dirichlet-multinomial adds to each proportion. */
  private final double padding;

  /** What the offset multinomial adds. */
  private final double offset;

  private final List<Scalar> terms = new ArrayList<>();

  /** By their number of bins: the robust likelihood's densities, whose logarithms are still due. */
  private final Map<Integer, List<Vector>> densities = new TreeMap<>();

  private double largestSample;

  CompositionCost(Specification spec, Likelihood likelihood, Scalar multiplier) {
    this.likelihood = likelihood;
    this.multiplier = multiplier;
    this.factorialShift = spec.has(Quirk.MULTINOMIAL_CONSTANT) ? 0 : 1;
    this.padding = spec.has(Revision.PADDED_DIRICHLET_MULTINOMIAL) ? LEAST_DIRICHLET_PROPORTION : 0;
    this.offset = spec.has(Revision.WIDE_MULTINOMIAL_OFFSET) ? WIDE_OFFSET : NARROW_OFFSET;
  }

  Scalar total() {
    List<Scalar> logs = new ArrayList<>();
    for (List<Vector> rows : densities.values()) {
      for (int from = 0; from < rows.size(); from += DENSITIES_IN_A_PRODUCT) {
        int to = Math.min(rows.size(), from + DENSITIES_IN_A_PRODUCT);
        logs.add(Vector.product(rows.subList(from, to)).log().sum());
      }
    }
    return Scalar.sum(terms)
        .minus(Scalar.sum(logs))
        .plus(Undefined.above(multiplier, GREATEST_SAMPLE_SIZE / largestSample));
  }

  void add(PredictedSizes prediction, double n0) {
    Scalar n = multiplier.times(n0);
    largestSample = Math.max(largestSample, n0);
    terms.add(
        switch (likelihood) {
          case NONE, ROBUST_NORMAL, OFFSET_MULTINOMIAL -> Scalar.ZERO;
          case MULTINOMIAL -> n.plus(factorialShift).logGamma().negated();
          case DIRICHLET -> n.logGamma().negated();
          case DIRICHLET_MULTINOMIAL ->
              n.plus(n0).logGamma().minus(n.logGamma()).minus(Scalar.of(n0 + 1).logGamma());
        });
    for (int part = 0; part < prediction.parts().size(); part++) {
      Vector o = Vector.of(prediction.row().parts().get(part).proportions());
      Vector p = prediction.parts().get(part);
      int bins = prediction.row().bins();
      // Padded and scaled to sum to 1, an empty prediction is even.
      Vector evened = prediction.isEmpty() ? p.filled(1.0 / bins) : p;
      terms.add(
          switch (likelihood) {
            case NONE -> Scalar.ZERO;
            case MULTINOMIAL ->
                factorials(o.times(n)).plus(crossEntropy(o, p.plus(LEAST_PROPORTION), n));
            case OFFSET_MULTINOMIAL ->
                crossEntropy(o, p.plus(offset), n).minus(crossEntropy(o, o.plus(offset), n));
            case ROBUST_NORMAL -> robustNormal(o, evened, n, bins);
            case DIRICHLET -> dirichlet(o, p.times(n));
            case DIRICHLET_MULTINOMIAL ->
                dirichletMultinomial(padded(o, bins).times(n0), padded(evened, bins).times(n));
          });
    }
  }

  /** The sum of ln Gamma(count + shift) over the bins with a count. */
  private Scalar factorials(Vector counts) {
    return counts.ifPositive(counts.plus(factorialShift), counts.filled(1)).logGamma().sum();
  }

  private Vector padded(Vector proportions, int bins) {
    return proportions.plus(padding).dividedBy(1 + bins * padding);
  }

  /** -sum n*o*ln p. */
  private static Scalar crossEntropy(Vector o, Vector p, Scalar n) {
    return p.weightedLogSum(o.times(n.negated()));
  }

  /** sum ln(v/n)/2 - ln(exp(-n*(p - o)^2/(2*v)) + 0.01), v = o*(1 - o) + 0.1/bins (Fournier). */
  private Scalar robustNormal(Vector observed, Vector p, Scalar n, int bins) {
    double rescale = 1 / (1 + bins * LEAST_PROPORTION);
    Vector o = observed.plus(LEAST_PROPORTION).times(rescale);
    Vector variance = o.times(o.complement()).plus(0.1 / bins).dividedBy(n);
    Vector exponent =
        p.minus(observed).squared().times(variance.reciprocal().times(-0.5 * rescale * rescale));
    densities
        .computeIfAbsent(p.size(), size -> new ArrayList<>())
        .add(exponent.exp().plus(OUTLIER_DENSITY));
    return variance.log().sum().times(0.5);
  }

  /** sum ln Gamma(alpha) - (alpha - 1)*ln(o + 1e-10). */
  private static Scalar dirichlet(Vector o, Vector alpha) {
    return alpha
        .logGamma()
        .minus(alpha.minus(1).times(o.plus(LEAST_DIRICHLET_PROPORTION).log()))
        .sum();
  }

  /** sum ln Gamma(count + 1) - ln Gamma(count + alpha) + ln Gamma(alpha). */
  private static Scalar dirichletMultinomial(Vector counts, Vector alpha) {
    return counts
        .plus(1)
        .logGamma()
        .sum()
        .plus(alpha.logGamma().minus(alpha.plus(counts).logGamma()).sum());
  }
}
