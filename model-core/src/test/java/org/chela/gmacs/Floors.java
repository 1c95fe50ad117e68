package org.chela.gmacs;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;
import static org.apache.commons.math3.special.Gamma.logGamma;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.GrowthData.Recapture;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Specification;

/** The least that each likelihood term can be: its closed form where predictions equal the data. */
record Floors(Specification spec) {
  /** {@code values} gives a parameter by name, since the weights of some terms are estimated. */
  Map<String, Double> byComponent(ToDoubleFunction<String> values) {
    double sigma = exp(values.applyAsDouble(spec.recruitment().logSd().name()));
    return Map.of(
        "Catch_data", catches(),
        "Index_data", indices(),
        "Size_data", compositions(values),
        "Tagging_data", tags(),
        "Stock_recruitment", spec.dimensions().years() * Evaluated.normal(0, sigma),
        "Initial_size_structure", 0.0,
        "Positive_growth_penalty", 0.0);
  }

  /** Each prior at its mode. */
  double priors(List<String> estimated) {
    return new ParameterTable(spec)
        .entries().stream()
            .filter(entry -> estimated.contains(entry.parameter().name()))
            .flatMap(entry -> entry.prior().stream())
            .mapToDouble(Floors::atMode)
            .sum();
  }

  private static double atMode(Prior prior) {
    double a = prior.first();
    double b = prior.second();
    if (prior.family() == Prior.Family.UNIFORM) {
      return prior.upper() > prior.lower() ? log(prior.upper() - prior.lower()) : 0;
    }
    if (prior.family() == Prior.Family.NORMAL) {
      return b > 0 ? Evaluated.normal(0, b) : 0;
    }
    if (!(a > 0 && b > 0) || prior.argument() == Prior.Argument.ZERO) {
      return 0;
    }
    if (prior.family() == Prior.Family.LOGNORMAL) {
      return -new LogNormalDistribution(null, log(a), b).logDensity(a * exp(-b * b));
    }
    if (a <= 1 || (prior.family() == Prior.Family.BETA && b <= 1)) {
      return Double.NEGATIVE_INFINITY;
    }
    return prior.family() == Prior.Family.GAMMA
        ? -new GammaDistribution(null, a, 1 / b).logDensity((a - 1) / b)
        : -new BetaDistribution(null, a, b).logDensity((a - 1) / (a + b - 2));
  }

  /** A row that is not fitted adds its constant in some versions only. */
  private double catches() {
    double floor = 0;
    for (CatchSeries series : spec.observations().catches()) {
      for (CatchRow row : series.rows()) {
        double exact = Evaluated.normal(0, Math.sqrt(row.variance()));
        boolean fitted = spec.dimensions().isFitted(row.sample().year()) && row.observed() > 0;
        floor += series.emphasis() * (fitted ? exact : Math.min(exact, 0));
      }
    }
    return floor;
  }

  private double indices() {
    double floor = 0;
    for (IndexSeries series : spec.observations().indices()) {
      for (IndexRow row : series.rows()) {
        if (spec.dimensions().isObserved(row.sample().year(), row.sample().season())) {
          floor += series.emphasis() * log(log(1 + row.cv() * row.cv()) / series.precision()) / 2;
        }
      }
    }
    return floor;
  }

  private double compositions(ToDoubleFunction<String> values) {
    Dimensions dimensions = spec.dimensions();
    double floor = 0;
    for (Composition series : spec.observations().compositions()) {
      double multiplier = exp(values.applyAsDouble(series.logMultiplier().name()));
      for (Composition.Row row : series.rows()) {
        double size = row.sampleSize() * series.sampleWeight();
        if (size > 0 && dimensions.isObserved(row.sample().year(), row.sample().season())) {
          floor +=
              series.emphasis()
                  * switch (series.likelihood()) {
                    case NONE -> 0;
                    case MULTINOMIAL -> multinomial(row, size * multiplier, 0);
                    // A mixture of multinomials is no likelier than the best of them.
                    case DIRICHLET_MULTINOMIAL -> multinomial(row, size, 1);
                    case ROBUST_NORMAL -> robustNormal(row, size * multiplier);
                    default -> throw new IllegalArgumentException("no closed form");
                  };
        }
      }
    }
    return floor;
  }

  /** GMACS adds 1e-8 to each predicted proportion, and its factorials have a shift of 0. */
  private static double multinomial(Composition.Row row, double n, int shift) {
    double floor = -logGamma(n + shift) - n * row.bins() * 1e-8;
    for (Composition.Part part : row.parts()) {
      for (double share : part.proportions()) {
        floor += share > 0 ? logGamma(n * share + shift) - n * share * log(share) : 0;
      }
    }
    return floor;
  }

  private static double robustNormal(Composition.Row row, double n) {
    double floor = 0;
    for (Composition.Part part : row.parts()) {
      for (double share : part.proportions()) {
        double padded = (share + 1e-8) / (1 + row.bins() * 1e-8);
        floor += log((padded * (1 - padded) + 0.1 / row.bins()) / n) / 2 - log(1.01);
      }
    }
    return floor;
  }

  /** Crab with the same history have the same chances, to each of which GMACS adds 1e-5. */
  private double tags() {
    GrowthData growth = spec.observations().growth();
    if (growth.use() == GrowthData.IncrementUse.AS_TAGGING) {
      return Double.NEGATIVE_INFINITY;
    }
    double floor = 0;
    for (Map<Integer, Double> counts :
        growth.recaptures().stream()
            .collect(
                groupingBy(
                    record -> record.observing(0, 1),
                    groupingBy(Recapture::recaptureClass, summingDouble(Recapture::count))))
            .values()) {
      double total = counts.values().stream().mapToDouble(count -> count).sum();
      for (double count : counts.values()) {
        floor -= count > 0 ? count * (log(count / total) + counts.size() * 1e-5) : 0;
      }
    }
    return growth.tagEmphasis() * floor;
  }
}
