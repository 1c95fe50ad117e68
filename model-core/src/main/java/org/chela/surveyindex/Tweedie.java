package org.chela.surveyindex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.chela.autodiff.Expression;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.model.Parameter;

/**
 * A Poisson number of clumps, each of a gamma size, with mean m and variance phi m^p. The clumps
 * number m^(2 - p)/(phi (2 - p)) on average, and have the shape a = (2 - p)/(p - 1).
 */
final class Tweedie implements CatchDistribution {
  /** The numbers of clumps over which the density's series is summed (Dunn and Smyth 2005). */
  private static final Vector CLUMPS =
      Vector.of(IntStream.rangeClosed(1, 128).asDoubleStream().toArray());

  private static final Vector LOG_FACTORIALS = CLUMPS.plus(1).logGamma();

  /** The series gives way to its saddlepoint expansion as its peak moves between these terms. */
  private static final double SERIES_PEAK = 40;

  private static final double EXPANSION_PEAK = 60;

  /** A Poisson count lies within this many standard deviations of its mean, and as many more. */
  private static final int POISSON_REACH = 10;

  @Override
  public List<String> prefixes() {
    return List.of("");
  }

  @Override
  public double[] predictors(double[] densities) {
    return new double[] {StrictMath.log(Arrays.stream(densities).average().orElseThrow())};
  }

  /** At p = 1.5, phi starts where it gives the observed share of empty hauls. */
  @Override
  public List<Parameter> shape(double[] densities) {
    double clumps = -StrictMath.log1p(-CatchDistribution.encounterRate(densities));
    double start = predictors(densities)[0] / 2 + StrictMath.log(2 / clumps);
    return List.of(
        new Parameter("log_dispersion", start, start - 15, start + 15, 1),
        new Parameter("power", 1.5, 1.05, 1.95, 1));
  }

  @Override
  public <T extends Expression<T>> T mean(List<T> predictors) {
    return predictors.get(0).exp();
  }

  @Override
  public Scalar misfit(double y, List<Scalar> predictors, List<Scalar> shape) {
    Scalar clumps = clumps(predictors.get(0), shape);
    if (y == 0) {
      return clumps;
    }
    double logY = StrictMath.log(y);
    Scalar sizes = sizeScale(predictors.get(0), shape).reciprocal().times(y);
    return clumps.plus(sizes).plus(logSeries(logY, shape).negated().plus(logY));
  }

  @Override
  public double cumulative(double y, List<Scalar> predictors, List<Scalar> shape) {
    double clumps = clumps(predictors.get(0), shape).value();
    double size = y / sizeScale(predictors.get(0), shape).value();
    double a = sizeShape(shape).value();
    double sum = StrictMath.exp(-clumps);
    double reach = POISSON_REACH * (Math.sqrt(clumps) + 1);
    int last = y > 0 && reach < 1e5 ? (int) (clumps + reach) : 0;
    for (int j = (int) Math.max(1, clumps - reach); j <= last; j++) {
      double chance = StrictMath.exp(j * StrictMath.log(clumps) - clumps - Gamma.logGamma(j + 1.0));
      sum += chance * Gamma.regularizedGammaP(j * a, size);
    }
    return sum;
  }

  private static Scalar clumps(Scalar logMean, List<Scalar> shape) {
    return logClumps(logMean, shape).exp();
  }

  private static Scalar logClumps(Scalar logMean, List<Scalar> shape) {
    Scalar exponent = shape.get(1).negated().plus(2);
    return logMean.timesPlus(exponent, exponent.log().plus(shape.get(0)).negated());
  }

  private static Scalar sizeShape(List<Scalar> shape) {
    return shape.get(1).negated().plus(2).dividedBy(shape.get(1).minus(1));
  }

  /** phi (p - 1) m^(p - 1). */
  private static Scalar sizeScale(Scalar logMean, List<Scalar> shape) {
    Scalar exponent = shape.get(1).minus(1);
    return logMean.timesPlus(exponent, exponent.log().plus(shape.get(0))).exp();
  }

  /**
   * ln W, where W is the sum over j of (n^(1 + a) a^a)^j/(j! Gamma(a j)), whose terms peak near n =
   * y^(2 - p)/(phi (2 - p)). For a large n, with x = 1/(n (2 - p)), it is (1 + a) n - ln(2 pi x)/2
   * + x p (p - 3)/24.
   */
  private static Scalar logSeries(double logY, List<Scalar> shape) {
    Scalar p = shape.get(1);
    Scalar a = sizeShape(shape);
    Scalar peak = clumps(Scalar.of(logY), shape);
    Scalar capped = peak.min(Scalar.of(EXPANSION_PEAK));
    Scalar height = capped.times(a.plus(1));
    Scalar slope = capped.log().timesPlus(a.plus(1), a.times(a.log()));
    Vector divisors = CLUMPS.times(a).logGamma().plus(LOG_FACTORIALS);
    Scalar series = CLUMPS.times(slope).minus(divisors).minus(height).exp().sum().log();
    Scalar x = peak.max(Scalar.of(SERIES_PEAK)).times(p.negated().plus(2)).reciprocal();
    Scalar expansion =
        x.times(p.times(p.minus(3)).dividedBy(24)).minus(x.times(2 * Math.PI).log().times(0.5));
    Scalar way = capped.minus(SERIES_PEAK).dividedBy(EXPANSION_PEAK - SERIES_PEAK).max(Scalar.ZERO);
    Scalar blend = way.squared().times(way.times(-2).plus(3));
    return peak.times(a.plus(1)).plus(blend.timesPlus(expansion.minus(series), series));
  }
}
