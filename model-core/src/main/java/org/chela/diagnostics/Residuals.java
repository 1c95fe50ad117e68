package org.chela.diagnostics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.model.Fits;

/**
 * Standardised residuals of one data series.
 *
 * @param values a row for each of its observations or years, in their order; a composition's row
 *     has an entry for each bin, and any other row has one. NaN marks a residual that does not
 *     exist.
 */
public record Residuals(double[][] values) {

  /** GMACS adds this to keep the variance of a Pearson residual above zero. */
  private static final double PADDING = 1e-8;

  /** ln(observed/predicted) over the likelihood's standard deviation. */
  public static Residuals of(Fits.Series series) {
    return new Residuals(
        series.points().stream()
            .map(point -> StrictMath.log(point.observed() / point.predicted()) / point.logSd())
            .map(value -> new double[] {Double.isFinite(value) ? value : Double.NaN})
            .toArray(double[][]::new));
  }

  /** Pearson residuals as GMACS defines them; a robust likelihood's use the observed variance. */
  public static Residuals pearson(Fits.Composition composition) {
    return new Residuals(
        composition.rows().stream()
            .map(row -> pearson(row, composition.robust()))
            .toArray(double[][]::new));
  }

  private static double[] pearson(Fits.Row row, boolean robust) {
    double[] residuals = new double[row.observed().length];
    double size = row.effectiveSampleSize();
    for (int bin = 0; bin < residuals.length; bin++) {
      double share = robust ? row.observed()[bin] + PADDING : row.predicted()[bin];
      double variance = share * (1 - share) / size + (robust ? 0 : PADDING);
      double difference = row.observed()[bin] - row.predicted()[bin];
      residuals[bin] = size > 0 ? difference / Math.sqrt(variance) : Double.NaN;
    }
    return residuals;
  }

  /**
   * One-step-ahead quantile residuals under the multinomial (Trijoulet et al. 2023), which are
   * independent standard normals if the model is right. They are randomised, hence the seed.
   */
  public static Residuals oneStepAhead(Fits.Composition composition, long seed) {
    OneStepAhead method = new OneStepAhead(composition, seed);
    List<Fits.Row> rows = composition.rows();
    return new Residuals(rows.stream().map(method::residuals).toArray(double[][]::new));
  }

  /** The standard deviation of the residuals about their mean, with their count as divisor. */
  public double sdnr() {
    return Math.sqrt(StatUtils.populationVariance(pooled()));
  }

  /** The median absolute residual; of an even count, the lower of the middle two. */
  public double medianAbsolute() {
    double[] sizes = Arrays.stream(pooled()).map(Math::abs).sorted().toArray();
    return sizes.length == 0 ? Double.NaN : sizes[(sizes.length - 1) / 2];
  }

  private double[] pooled() {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).filter(Double::isFinite).toArray();
  }
}
