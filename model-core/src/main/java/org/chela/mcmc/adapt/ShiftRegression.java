package org.chela.mcmc.adapt;

import static org.chela.mcmc.algebra.Matrices.addScaled;
import static org.chela.mcmc.algebra.Matrices.dot;
import static org.chela.mcmc.algebra.Matrices.meanProduct;
import static org.chela.mcmc.algebra.Matrices.times;
import static org.chela.mcmc.algebra.Matrices.transpose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.mcmc.algebra.Matrices;
import org.chela.mcmc.algebra.PackedMatrix;
import org.chela.mcmc.transform.DenseMetric;
import org.chela.mcmc.transform.MultiquadricBasis;
import org.chela.mcmc.transform.NonlinearShift;

/**
 * Fits a {@link NonlinearShift} to warm-up draws, by regressing the other coordinates on a basis in
 * its predictors. It works with the whitened draws z and their gradients g. In n dimensions their
 * Fisher divergence from a standard normal is E|z|^2 + E|g|^2 - 2n, and a shift's gain is the fall
 * in that.
 */
final class ShiftRegression {
  /**
   * The ridge-regression penalty, for one predictor and for two. Without it, basis functions that
   * few draws tell apart would take large coefficients of opposite sign.
   */
  private static final double[] PENALTY = {1e-4, 1e-7};

  /** Every shift costs time at every leapfrog step, so it must gain at least this much. */
  private static final double MIN_GAIN = 0.1;

  /** A shift must also gain more than its {@link #noise} divided by this. */
  private static final int NOISE_DIVISOR = 3;

  // These are added to diagonals, so that nearly singular matrices can be factorised.
  private static final double GRADIENT_NUGGET = 1e-6;
  private static final double REGRESSION_NUGGET = 1e-12;
  private static final double COMPONENT_NUGGET = 1e-11;

  /**
   * A fitted shift, with its effect on the whitened draws.
   *
   * @param design the basis functions' values at each draw
   * @param directions the shift's directions, whitened
   * @param gradientChanges by draw and predictor, the change of the gradient in the standardised
   *     predictor
   * @param netGain the fall in Fisher divergence, less the minimum that a shift must gain
   */
  record FittedShift(
      NonlinearShift shift,
      double[][] design,
      double[][] directions,
      double[][] gradientChanges,
      double netGain) {}

  private final WarmupDraws sample;
  private final DenseMetric metric;
  private final int draws;
  private final double[][] z;
  private final double[][] g;

  private PackedMatrix packedZ;
  private PackedMatrix packedG;

  /** The inverse of the mean of gg'. */
  private final PackedMatrix gradientPrecision;

  /** The transpose of the metric's L, which takes a whitened direction back. */
  private final PackedMatrix unwhitening;

  /** The Fisher divergence before any shift is accepted. */
  final double divergence;

  ShiftRegression(WarmupDraws sample, DenseMetric metric) {
    this.sample = sample;
    this.metric = metric;
    this.draws = sample.size();
    this.z = metric.whitenCentred(sample.positions());
    this.g = times(sample.gradients(), metric.rows());
    this.packedZ = new PackedMatrix(z);
    this.packedG = new PackedMatrix(g);
    this.gradientPrecision =
        new PackedMatrix(
            Matrices.inverse(Matrices.plusDiagonal(Matrices.meanSquare(g), GRADIENT_NUGGET)));
    this.unwhitening = new PackedMatrix(metric.columns());
    double sum = 0;
    for (int t = 0; t < draws; t++) {
      sum += dot(z[t], z[t]) + dot(g[t], g[t]) - 2 * dot(z[t], g[t]);
    }
    this.divergence = sum / draws;
  }

  /** The best shift with these predictors. A single predictor is stretched if that gains more. */
  FittedShift best(int[] predictors) {
    double[] centres = new double[predictors.length];
    double[] scales = new double[predictors.length];
    double[][] s = new double[predictors.length][];
    for (int j = 0; j < predictors.length; j++) {
      double[] values = sample.coordinate(predictors[j]);
      centres[j] = StatUtils.mean(values);
      scales[j] = Math.sqrt(StatUtils.populationVariance(values));
      s[j] = new double[draws];
      for (int t = 0; t < draws; t++) {
        s[j][t] = (values[t] - centres[j]) / scales[j];
      }
    }
    double[][] knots =
        predictors.length == 1 ? QuantileMatching.KNOTS : MultiquadricBasis.covering(transpose(s));
    NonlinearShift template =
        new NonlinearShift(predictors, centres, scales, knots, new double[0][], new double[0][]);
    FittedShift plain = fit(template, s, new double[template.newBasis().values().length]);
    if (predictors.length > 1) {
      return plain;
    }
    FittedShift stretched = fit(template, s, QuantileMatching.stretch(s[0]));
    return stretched.netGain > plain.netGain ? stretched : plain;
  }

  /**
   * Applies the inverse of a fitted shift to the draws, so that the next is fitted to what remains.
   */
  void accept(FittedShift fitted) {
    NonlinearShift shift = fitted.shift;
    sample.straighten(shift);
    for (int t = 0; t < draws; t++) {
      for (int k = 0; k < fitted.directions.length; k++) {
        addScaled(z[t], -dot(fitted.design[t], shift.curves()[k]), fitted.directions[k]);
      }
      for (int j = 0; j < shift.predictors().length; j++) {
        addScaled(
            g[t],
            fitted.gradientChanges[t][j] / shift.scales()[j],
            metric.rows()[shift.predictors()[j]]);
      }
    }
    packedZ = new PackedMatrix(z);
    packedG = new PackedMatrix(g);
  }

  /**
   * Fits the curves and directions of a shift.
   *
   * @param template has the shift's predictors, centres, scales and knots
   * @param s each standardised predictor at each draw
   * @param stretch the coefficients of the first predictor's own change
   */
  private FittedShift fit(NonlinearShift template, double[][] s, double[] stretch) {
    int[] predictors = template.predictors();
    // Each standardised predictor is the inner product of z and one of these axes.
    double[][] axes = new double[predictors.length][sample.dimension()];
    for (int j = 0; j < axes.length; j++) {
      addScaled(axes[j], 1 / template.scales()[j], metric.rows()[predictors[j]]);
    }
    double[][] design = design(template.knots(), s, stretch);
    double[][] products = Matrices.meanSquare(design);
    double[][] moments = meanProduct(design, packedZ);
    double[][] regression = regress(design, products, moments, axes);
    double[][] principal = principalDirections(regression, products);
    double[][] curves = new double[1 + principal.length][];
    double[][] directions = new double[curves.length][];
    curves[0] = stretch;
    directions[0] = meanProduct(transpose(s), packedZ)[0];
    for (int k = 1; k < curves.length; k++) {
      double[] direction = principal[k - 1];
      curves[k] = Arrays.stream(regression).mapToDouble(row -> dot(row, direction)).toArray();
      directions[k] = direction;
    }
    double[][] gradientChanges = gradientChanges(template, design, curves, directions);
    double gain =
        positionGain(times(transpose(curves), directions), products, moments)
            + gradientGain(gradientChanges, axes);
    double[][] unwhitened = unwhitening.premultiply(directions);
    for (int k = 0; k < unwhitened.length; k++) {
      // The Jacobian assumes that only the first term moves a predictor, so rounding is removed.
      for (int predictor : predictors) {
        unwhitened[k][predictor] = k == 0 ? template.scales()[0] : 0;
      }
    }
    NonlinearShift shift =
        new NonlinearShift(
            predictors,
            template.centres(),
            template.scales(),
            template.knots(),
            curves,
            unwhitened);
    double netGain = gain - Math.max(MIN_GAIN, noise(regression) / NOISE_DIVISOR);
    return new FittedShift(shift, design, directions, gradientChanges, netGain);
  }

  /** The design matrix: the basis at each draw, after the inverse of the stretch. */
  private double[][] design(double[][] knots, double[][] s, double[] stretch) {
    double[] ones = new double[s.length];
    Arrays.fill(ones, 1);
    int[] all = IntStream.range(0, s.length).toArray();
    NonlinearShift stretchOnly =
        new NonlinearShift(
            all,
            new double[s.length],
            ones,
            knots,
            new double[][] {stretch},
            new double[][] {ones});
    MultiquadricBasis basis = stretchOnly.newBasis();
    double[][] design = transpose(s);
    for (int t = 0; t < draws; t++) {
      stretchOnly.invert(design[t], basis);
      design[t] = basis.values().clone();
    }
    return design;
  }

  /**
   * The nonlinear part of the regression of z on the basis, constrained to move no predictor. The
   * other coordinates' gradients serve as control variates. Given the predictors they have mean
   * zero and are correlated with the residuals, so subtracting them removes most of the noise and
   * adds no bias.
   *
   * @param products the mean products of the basis functions with each other
   * @param moments their mean products with z
   */
  private double[][] regress(
      double[][] design, double[][] products, double[][] moments, double[][] axes) {
    int first = 1 + axes.length;
    double[][] targets = gradientPrecision.premultiply(meanProduct(design, packedG));
    for (int k = 0; k < targets.length; k++) {
      for (int i = 0; i < targets[k].length; i++) {
        targets[k][i] = moments[k][i] - targets[k][i];
      }
    }
    // Removes the part along the predictors, by the conditional formula for a normal density.
    double[][] responses = gradientPrecision.premultiply(axes);
    double[][] shares = times(Matrices.inverse(times(responses, transpose(axes))), responses);
    double[][] excess = times(times(targets, transpose(axes)), shares);
    double[][] penalised = Matrices.plusDiagonal(products, REGRESSION_NUGGET);
    for (int k = 0; k < targets.length; k++) {
      addScaled(targets[k], -1, excess[k]);
      penalised[k][k] += k < first ? 0 : PENALTY[axes.length - 1];
    }
    double[][] curves = times(Matrices.inverse(penalised), targets);
    // The metric already fits the mean and the linear part, so they are projected out.
    double[][] linearProducts = new double[first][];
    for (int k = 0; k < first; k++) {
      linearProducts[k] = Arrays.copyOf(penalised[k], first);
      Arrays.fill(curves[k], 0);
    }
    double[][] linear =
        times(Matrices.inverse(linearProducts), times(Arrays.copyOf(products, first), curves));
    for (int k = 0; k < first; k++) {
      addScaled(curves[k], -1, linear[k]);
    }
    return curves;
  }

  /**
   * The principal components of the curves that exceed the noise. A ridge curves in only one or two
   * directions. Noise in all the others would be extrapolated, and keep the chains from going
   * beyond the draws.
   */
  private double[][] principalDirections(double[][] curves, double[][] products) {
    double[][] root = Matrices.cholesky(Matrices.plusDiagonal(products, COMPONENT_NUGGET));
    double[][] orthonormal = times(transpose(root), curves);
    double noise = noise(curves);
    double[][] kept =
        Matrices.scaledEigenvectors(
            times(orthonormal, transpose(orthonormal)), x -> x > noise ? 1 / Math.sqrt(x) : 0);
    return Arrays.stream(times(kept, orthonormal))
        .filter(direction -> dot(direction, direction) > 0)
        .toArray(double[][]::new);
  }

  /** The mean square that these curves would have if fitted to noise alone. */
  private double noise(double[][] curves) {
    return curves.length * divergence / draws;
  }

  /** By draw and predictor, what the chain rule and the Jacobian add to the gradient. */
  private double[][] gradientChanges(
      NonlinearShift template, double[][] design, double[][] curves, double[][] directions) {
    MultiquadricBasis basis = template.newBasis();
    int predictors = template.predictors().length;
    double[][] gradientChanges = new double[draws][predictors];
    for (int t = 0; t < draws; t++) {
      System.arraycopy(design[t], 0, basis.values(), 0, 1 + predictors);
      basis.update();
      for (int k = 0; k < curves.length; k++) {
        double along = dot(directions[k], g[t]);
        for (int j = 0; j < gradientChanges[t].length; j++) {
          gradientChanges[t][j] += dot(basis.slopes(j), curves[k]) * along;
        }
      }
      gradientChanges[t][0] -=
          dot(curves[0], basis.curvatures()) / (1 + dot(curves[0], basis.slopes(0)));
    }
    return gradientChanges;
  }

  /**
   * The fall in the draws' mean square when the fitted values F are removed: E|z|^2 - E|z - F|^2.
   */
  private static double positionGain(double[][] curves, double[][] products, double[][] moments) {
    double[][] fitted = times(products, curves);
    double gain = 0;
    for (int k = 0; k < curves.length; k++) {
      gain += 2 * dot(curves[k], moments[k]) - dot(curves[k], fitted[k]);
    }
    return gain;
  }

  /** The fall in the gradients' mean square: E|g|^2 - E|g + gradientChanges . axes|^2. */
  private double gradientGain(double[][] gradientChanges, double[][] axes) {
    double[][] moments = meanProduct(gradientChanges, packedG);
    Arrays.stream(moments).forEach(row -> Arrays.setAll(row, i -> -row[i]));
    return positionGain(axes, Matrices.meanSquare(gradientChanges), moments);
  }
}
