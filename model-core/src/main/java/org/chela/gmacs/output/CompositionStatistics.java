package org.chela.gmacs.output;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.diagnostics.Francis;
import org.chela.gmacs.likelihood.CompositionFit;
import org.chela.gmacs.spec.Composition.Likelihood;
import org.chela.model.Fits;

/** The figures by which GMACS judges the fit to a series of size compositions. */
final class CompositionStatistics {
  private static final double LEAST = 1e-8;

  private CompositionStatistics() {}

  /** The standard deviation and the median absolute value of the Pearson residuals. */
  static double[] spread(Likelihood likelihood, CompositionFit fit) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (CompositionFit.PredictedSizes row : fit.predictions()) {
      double size = fit.effectiveSampleSize(row.row()).value();
      double[] o = row.observed();
      double[] p = row.predicted();
      for (int bin = 0; likelihood != Likelihood.NONE && bin < o.length; bin++) {
        double variance =
            likelihood == Likelihood.ROBUST_NORMAL
                ? (o[bin] + LEAST) * (1 - o[bin] - LEAST) / size
                : p[bin] * (1 - p[bin]) / size + LEAST;
        all.add((o[bin] - p[bin]) / Math.sqrt(variance));
      }
    }
    double[] residuals = all.build().toArray();
    double[] sorted = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
    return sorted.length == 0
        ? new double[2]
        : new double[] {
          Math.sqrt(StatUtils.populationVariance(residuals)), sorted[(sorted.length - 1) / 2]
        };
  }

  /** Here the sizes of a joined row start again after the model's last class, not the part's. */
  static double francisWeight(CompositionFit fit, double[] midpoints) {
    if (fit.predictions().isEmpty()) {
      return Double.NaN;
    }
    double[] sizes =
        IntStream.range(0, fit.predictions().get(0).row().bins())
            .mapToDouble(bin -> midpoints[bin % midpoints.length])
            .toArray();
    List<Fits.Row> rows =
        fit.predictions().stream()
            .map(p -> new Fits.Row(0, p.row().sampleSize(), 0, p.observed(), p.predicted()))
            .toList();
    Fits.Composition series =
        new Fits.Composition("", "", false, List.of(new Fits.Part("", sizes)), rows);
    return Francis.weights(new Fits(List.of(), List.of(), List.of(series), List.of()))
        .getOrDefault("", Double.NaN);
  }
}
