package org.chela.management;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/** One replicate's recruitment. Its random part is drawn first, so all strategies share it. */
final class FutureRecruits {
  private final RecruitmentPlan plan;
  private final Baseline baseline;
  private final DoubleUnaryOperator expected;

  /** The place of the window's first year among the fitted years. */
  private final int windowStart;

  /** By future year: the fitted year that is resampled, or the multiplier of the expected. */
  private final int[] sources;

  private final double[] multipliers;

  FutureRecruits(
      RecruitmentPlan plan,
      Baseline baseline,
      int windowStart,
      int years,
      UniformRandomProvider random) {
    this.plan = plan;
    this.windowStart = windowStart;
    this.baseline = baseline;
    double[] totals = Arrays.stream(baseline.recruits()).mapToDouble(StatUtils::sum).toArray();
    double mean = plan.mean().orElseGet(() -> StatUtils.mean(totals));
    this.expected =
        switch (plan.kind()) {
          case RESAMPLE, MEAN -> biomass -> mean;
          case RICKER ->
              StockRecruitCurve.ricker(
                  baseline.bmsy(), baseline.biomassPerRecruit(), baseline.yieldElasticity());
          case BEVERTON_HOLT ->
              StockRecruitCurve.bevertonHolt(
                  baseline.bmsy(), baseline.biomassPerRecruit(), baseline.yieldElasticity());
        };
    boolean resampled = plan.kind() == RecruitmentPlan.Kind.RESAMPLE;
    this.sources = resampled ? random.ints(years, 0, totals.length).toArray() : new int[0];
    this.multipliers = resampled ? new double[0] : multipliers(plan, totals, years, random);
  }

  /** By sex; {@code projected} holds the biomass of the future years before this one. */
  double[] of(int year, double[] projected) {
    if (plan.kind() == RecruitmentPlan.Kind.RESAMPLE) {
      double scale = levelRatio(year, sources[year]);
      return Arrays.stream(baseline.recruits()[sources[year]])
          .map(number -> number * scale)
          .toArray();
    }
    double[] fitted = baseline.biomass();
    int spawned = year - plan.lag();
    double total =
        multipliers[year]
            * (plan.kind().followsSpawners() ? levelRatio(year, year) : 1)
            * expected.applyAsDouble(
                spawned < 0 ? fitted[fitted.length + spawned] : projected[spawned]);
    return baseline.recruits()[0].length == 1
        ? new double[] {total}
        : new double[] {total * baseline.maleShare(), total * (1 - baseline.maleShare())};
  }

  /** Mean recruitment in a future year, over that in a year that counts from the window's start. */
  private double levelRatio(int year, int source) {
    double[] levels = baseline.logLevels();
    return StrictMath.exp(levels[baseline.biomass().length + year] - levels[windowStart + source]);
  }

  /** exp(sigma*e - sigma^2/2), with e a standard normal AR(1) series. */
  private static double[] multipliers(
      RecruitmentPlan plan, double[] totals, int years, UniformRandomProvider random) {
    double sigma =
        plan.sigma()
            .orElseGet(
                () ->
                    Math.sqrt(
                        StatUtils.variance(Arrays.stream(totals).map(StrictMath::log).toArray())));
    double rho = plan.autocorrelation();
    double deviation = plan.firstDeviation().orElseGet(() -> normal(random));
    double[] multipliers = new double[years];
    for (int year = 0; year < years; year++) {
      multipliers[year] = StrictMath.exp(sigma * deviation - sigma * sigma / 2);
      deviation = rho * deviation + Math.sqrt(1 - rho * rho) * normal(random);
    }
    return multipliers;
  }

  /** By inversion, which gives the same bits on every machine. */
  static double normal(UniformRandomProvider random) {
    return Math.sqrt(2) * Erf.erfInv(2 * random.nextDouble() - 1 + 0x1p-53);
  }
}
