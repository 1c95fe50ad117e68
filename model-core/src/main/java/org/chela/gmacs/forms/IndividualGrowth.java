package org.chela.gmacs.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Dimensions;

/**
 * The growth matrices of {@link VonBertalanffy} growth. Start sizes z are even within a class. As
 * in GMACS, a destination is weighted by its width, and growth is followed for a set number of
 * classes past the last.
 */
public final class IndividualGrowth {
  private static final int NODES = 32;
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);
  private static final double[] POINTS =
      IntStream.range(0, NODES).mapToDouble(i -> fiveDecimals(RULE.getPoint(i))).toArray();
  private static final Vector WEIGHTS =
      Vector.generate(NODES, i -> Scalar.of(fiveDecimals(RULE.getWeight(i))));

  /** How far past the last class GMACS follows growth, if K varies and if it does not. */
  private static final int CLASSES_PAST_LAST = 20;

  private static final int CLASSES_PAST_LAST_AT_FIXED_RATE = 10;

  /** No crab comes nearer to Linf than this. */
  private static final double ASYMPTOTE_GAP = 0.001;

  /** K is integrated over this many of its standard deviations on each side. */
  private static final double RATE_RANGE = 15;

  /** For start sizes z: the chance, by z, of ending below a size, up to a constant factor. */
  private interface Below {
    DoubleFunction<Vector> from(Vector starts);
  }

  private final double[] breaks;
  private final int used;
  private final VonBertalanffy growth;

  public IndividualGrowth(Dimensions dimensions, int sex, VonBertalanffy growth) {
    this.breaks = dimensions.breaks();
    this.used = dimensions.classesBySex().get(sex);
    this.growth = growth;
  }

  /** Ending below t means K below ln((Linf - z)/(Linf - t)). A crab past Linf stays. */
  public Matrix variableRate() {
    Scalar asymptote = growth.asymptote();
    return matrix(
        CLASSES_PAST_LAST,
        starts ->
            size -> {
              Vector room = starts.negated().plus(asymptote).max(starts.filled(2 * ASYMPTOTE_GAP));
              Scalar left = asymptote.minus(size).max(Scalar.of(ASYMPTOTE_GAP));
              Vector below =
                  lognormal(room.dividedBy(left).log(), growth.rate(), growth.rateSpread());
              return starts.negated().plus(asymptote).ifPositive(below, starts.filled(1));
            });
  }

  /** Linf varies among crab, and K does not. */
  public Matrix variableAsymptote() {
    return matrix(
        CLASSES_PAST_LAST_AT_FIXED_RATE,
        starts -> size -> belowAtRate(starts, size, growth.rate()));
  }

  /** {@link #variableAsymptote}, integrated over the lognormal density of K. */
  public Matrix variableRateAndAsymptote() {
    Scalar rate = growth.rate();
    Scalar spread = growth.rateSpread();
    Scalar factor = spread.squared().exp();
    Scalar reach = factor.times(factor.minus(1)).sqrt().times(rate).times(RATE_RANGE);
    Scalar least = rate.minus(reach).max(Scalar.ZERO);
    Vector rates = Vector.of(POINTS).plus(1).times(rate.plus(reach).minus(least).times(0.5));
    Vector k = rates.plus(least);
    Vector density =
        k.dividedBy(rate).log().dividedBy(spread).squared().times(-0.5).exp().dividedBy(k);
    return matrix(
        CLASSES_PAST_LAST,
        starts ->
            size ->
                Vector.generate(
                    NODES,
                    i ->
                        belowAtRate(Vector.repeat(starts.get(i), NODES), size, k)
                            .dot(density.times(WEIGHTS))));
  }

  private Vector belowAtRate(Vector starts, double size, Scalar k) {
    return belowAtRate(starts, size, Vector.repeat(k, NODES));
  }

  /** Ending below t means Linf below z + (t - z)/(1 - exp(-K)), given that Linf is above z. */
  private Vector belowAtRate(Vector starts, double size, Vector k) {
    Vector limit = starts.negated().plus(size).dividedBy(k.negated().exp().complement());
    Vector passed = lognormal(starts, growth.asymptote(), growth.asymptoteSpread());
    return lognormal(limit.plus(starts), growth.asymptote(), growth.asymptoteSpread())
        .minus(passed)
        .dividedBy(passed.complement());
  }

  private static Vector lognormal(Vector x, Scalar median, Scalar spread) {
    return NormalDistribution.cumulative(x.dividedBy(median).log().dividedBy(spread));
  }

  private Matrix matrix(int classesPastLast, Below below) {
    int classes = breaks.length - 1;
    return Matrix.generate(
        classes,
        from -> {
          if (from >= used - 1) {
            return SizeShares.placed(from < used ? List.of(Scalar.ONE) : List.of(), from, classes);
          }
          Vector starts = Vector.of(POINTS).plus(1).times(width(from) / 2).plus(breaks[from]);
          DoubleFunction<Vector> cumulative = below.from(starts);
          List<Scalar> bins = new ArrayList<>();
          Scalar before = Scalar.ZERO;
          for (int to = from; to < used; to++) {
            double edge = breaks[to + 1] + (to == used - 1 ? classesPastLast * width(to) : 0);
            Scalar upTo = cumulative.apply(edge).dot(WEIGHTS);
            bins.add(upTo.minus(before).times(width(to)));
            before = upTo;
          }
          return SizeShares.placed(Vector.of(bins).normalised().elements(), from, classes);
        });
  }

  private double width(int size) {
    return breaks[size + 1] - breaks[size];
  }

  /** GMACS's table of the Gauss-Legendre rule is cut off there. */
  private static double fiveDecimals(double value) {
    return (int) (value * 1e5) / 1e5;
  }
}
