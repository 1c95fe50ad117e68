package org.chela.steps.retro;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.autodiff.Scalar;
import org.chela.fit.Estimate;
import org.chela.management.SlopingRule;
import org.chela.model.Description;
import org.chela.model.Forecast;
import org.chela.model.Quantities;
import org.chela.model.RecordedModel;
import org.chela.results.summary.RetroSummary.AdjustedValue;
import org.chela.results.summary.RetroSummary.RhoAdjusted;

/**
 * The advice had the stock been 1/(1 + rho) of its estimate. The numbers of every size are scaled
 * alike and go through the control rule again. BMSY and FMSY stay as they are.
 *
 * @param errors the standard errors of the full fit's quantities
 */
record RhoAdjustment(RecordedModel model, Estimate full, Map<String, Double> errors) {
  /** The standard normal's 95% quantile. */
  private static final double Z = 1.6448536269514722;

  /** The relative difference within which an OFL is that of Tier 4's formula. */
  private static final double ROUNDING = 1e-9;

  /** Stock status and the OFL, up to constant factors. */
  private record RuleResult(double status, double ofl) {}

  /** Empty if rho is not a number. */
  Optional<RhoAdjusted> at(double rho) {
    if (!(rho > -1)) {
      return Optional.empty();
    }
    double scale = 1 / (1 + rho);
    Optional<Forecast> forecast =
        model.model().forecast(Scalar.each(model.values(full.fit().point())));
    RuleResult before = forecast.map(each -> rule(each, 1)).orElseGet(() -> tier4(1));
    RuleResult after = forecast.map(each -> rule(each, scale)).orElseGet(() -> tier4(scale));
    int year = model.model().retrospectiveYear();
    return Optional.of(
        new RhoAdjusted(
            year,
            value(Quantities.indexed(Quantities.BIOMASS, year), scale),
            value(Quantities.STATUS, after.status / before.status),
            value(Quantities.OFL, after.ofl == before.ofl ? 1 : after.ofl / before.ofl)));
  }

  /** The coming year's recruits are the mean of the fitted years', and are not scaled. */
  private RuleResult rule(Forecast forecast, double scale) {
    Scalar[] numbers =
        Stream.of(forecast.numbers()).map(number -> number.times(scale)).toArray(Scalar[]::new);
    Forecast.Limit limit = forecast.overfishingLimit(numbers);
    Description about = model.model().description();
    Scalar[] recruits = forecast.recruits(about.firstYear()).clone();
    for (int year = about.firstYear() + 1; year <= about.lastYear(); year++) {
      Scalar[] more = forecast.recruits(year);
      Arrays.setAll(recruits, sex -> recruits[sex].plus(more[sex]));
    }
    Arrays.setAll(
        recruits, sex -> recruits[sex].dividedBy(about.lastYear() - about.firstYear() + 1));
    Scalar biomass = forecast.advance(numbers, recruits, limit.fishing(), true).biomass();
    return new RuleResult(biomass.value(), limit.total().value());
  }

  /** With no population: OFL = B*(1 - exp(-F_OFL)), if that is how the model sets it. */
  private RuleResult tier4(double scale) {
    double ofl = full.quantity(Quantities.OFL);
    boolean applies = Math.abs(tier4Limit(1) - ofl) <= ROUNDING * ofl;
    return new RuleResult(scale, applies ? tier4Limit(scale) : Double.NaN);
  }

  private double tier4Limit(double scale) {
    Scalar status = Scalar.of(scale * full.quantity(Quantities.STATUS));
    double share =
        model
            .model()
            .description()
            .rule()
            .map(rule -> SlopingRule.share(rule, status).value())
            .orElse(Double.NaN);
    double taken = -StrictMath.expm1(-share * full.quantity(Quantities.FMSY));
    return scale * full.quantity(Quantities.PROJECTED_BIOMASS) * taken;
  }

  /** The interval is lognormal: estimate*exp(+-z*s), with s^2 = ln(1 + cv^2). */
  private AdjustedValue value(String name, double factor) {
    double estimate = full.quantity(name);
    double cv = errors.getOrDefault(name, Double.NaN) / estimate;
    double width = StrictMath.exp(Z * Math.sqrt(StrictMath.log1p(cv * cv)));
    Optional<Boolean> outside =
        Optional.of(factor < 1 / width || factor > width)
            .filter(verdict -> Double.isFinite(factor + width));
    return new AdjustedValue(
        estimate, estimate * factor, estimate / width, estimate * width, outside);
  }
}
