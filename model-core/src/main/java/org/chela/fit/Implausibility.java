package org.chela.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chela.model.Fits;
import org.chela.model.RecordedModel;
import org.chela.model.VitalRates;
import org.chela.model.VitalRates.FishingMortality;
import org.chela.model.VitalRates.Increment;

/**
 * Something at a point that no assessment author would accept, however low the objective is there.
 *
 * @param subject the observation or process at fault; it holds no fitted number, so it is the same
 *     at any point with the same fault
 * @param detail the rest of the sentence, with the numbers
 */
public record Implausibility(String subject, String detail) {
  /** A catch is grossly missed if it is out by this factor and by {@link #GROSS_RESIDUAL}. */
  private static final double GROSS_FACTOR = 5;

  /** In standard deviations; chance alone exceeds it once in 16,000 observations. */
  private static final double GROSS_RESIDUAL = 4;

  /** No CV, however wide, excuses a prediction of this many times a series' largest catch. */
  private static final double BEYOND_RECORD = 10;

  /** The F at which one fleet kills 99% of a size class in a year. */
  private static final double ABSURD_FISHING = -StrictMath.log(0.01);

  /**
   * Finds the grossly missed catches, the absurd Fs and the negative growth, in that order.
   *
   * @param point the estimated parameters
   */
  public static List<Implausibility> at(RecordedModel model, double[] point) {
    double[] values = model.values(point);
    List<Implausibility> found = new ArrayList<>();
    model.model().fits(values).catches().forEach(series -> found.addAll(missedCatches(series)));
    VitalRates rates = model.model().vitalRates(values);
    found.addAll(absurdFishing(rates.fishing()));
    found.addAll(negativeGrowth(rates.growth()));
    return List.copyOf(found);
  }

  /**
   * Whether to prefer one fit of a model to another: as {@link Fit#improvesOn}, except that of two
   * distinct minima the one with fewer implausibilities wins, whatever their objectives.
   */
  public static boolean prefers(RecordedModel model, Fit fit, Fit other) {
    boolean distinct = fit.improvesOn(other) || other.improvesOn(fit);
    if (distinct && fit.converged() && other.converged()) {
      int surplus = at(model, fit.point()).size() - at(model, other.point()).size();
      if (surplus != 0) {
        return surplus < 0;
      }
    }
    return fit.improvesOn(other);
  }

  /** Whether a point has more implausibilities than another. */
  static boolean isWorse(RecordedModel model, double[] point, double[] other) {
    int count = at(model, point).size();
    return count > 0 && count > at(model, other).size();
  }

  private static List<Implausibility> missedCatches(Fits.Series series) {
    double largest = series.points().stream().mapToDouble(Fits.Point::observed).max().orElse(0);
    return series.points().stream()
        .filter(point -> isGross(point) || point.predicted() > BEYOND_RECORD * largest)
        .map(
            point ->
                new Implausibility(
                    "Catch series " + series.name() + " in " + point.year(),
                    "the model predicts %s where %s was observed (%s)."
                        .formatted(
                            rounded(point.predicted()), rounded(point.observed()), series.unit())))
        .toList();
  }

  private static boolean isGross(Fits.Point point) {
    double miss = Math.abs(StrictMath.log(point.predicted() / point.observed()));
    return miss > StrictMath.log(GROSS_FACTOR) && miss > GROSS_RESIDUAL * point.logSd();
  }

  private static List<Implausibility> absurdFishing(List<FishingMortality> fishing) {
    return fishing.stream()
        .filter(each -> each.rate() > ABSURD_FISHING)
        .map(
            each ->
                new Implausibility(
                    "Fishing mortality by " + each.fleet() + " in " + each.year(),
                    Double.isInfinite(each.rate())
                        ? "the catch takes more crab than a size class holds."
                        : "F is %s, which kills over 99%% of the most exposed size class."
                            .formatted(rounded(each.rate()))))
        .toList();
  }

  /** One for each group of crab, at the size that shrinks most. */
  private static List<Implausibility> negativeGrowth(List<Increment> growth) {
    Map<String, Increment> worst = new LinkedHashMap<>();
    growth.stream()
        .filter(each -> each.mean() < 0)
        .forEach(each -> worst.merge(each.group(), each, (a, b) -> b.mean() < a.mean() ? b : a));
    return worst.values().stream()
        .map(
            each ->
                new Implausibility(
                    "Growth of " + each.group(),
                    "the mean molt increment is %s mm at a size of %s mm, so crab would shrink."
                        .formatted(rounded(each.mean()), rounded(each.size()))))
        .toList();
  }

  /** Four significant digits, with commas between thousands. */
  private static String rounded(double value) {
    if (!Double.isFinite(value) || Math.abs(value) > 1e12 || Math.abs(value) < 1e-6) {
      return String.format(Locale.ROOT, "%.3g", value);
    }
    NumberFormat format = NumberFormat.getNumberInstance(Locale.US);
    format.setMaximumFractionDigits(10);
    return format.format(new BigDecimal(value, new MathContext(4)));
  }
}
