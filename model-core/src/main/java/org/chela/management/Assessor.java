package org.chela.management;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.fit.WarmStart;
import org.chela.management.HarvestPolicy.CatchAdvice;
import org.chela.model.Forecast;
import org.chela.model.Model;
import org.chela.model.Monitoring;

/** The assessment along one path of a closed loop. It knows the true stock only by its data. */
final class Assessor {
  private final ProjectionPlan plan;
  private final HarvestPolicy policy;
  private final Monitoring monitoring;

  /** The last fit that converged. */
  private WarmStart fit;

  /** The model with all data so far. */
  private Model model;

  /** The year that the next advice is for. */
  private int year;

  Assessor(ProjectionPlan plan, HarvestPolicy policy, WarmStart fit, Monitoring monitoring) {
    this.plan = plan;
    this.policy = policy;
    this.monitoring = monitoring;
    this.fit = fit;
    this.model = fit.model().model();
    this.year = plan.firstYear();
  }

  /** Adds the data of one year of the true stock. */
  void observe(double[] numbers, double[] recruits, double[] fishing, long seed) {
    model = monitoring.observe(model, numbers, recruits, fishing, seed);
    year++;
  }

  /** Refits to any new data. Empty if that fails, or the advice is not a number. */
  Optional<CatchAdvice> assess() {
    if (year > plan.firstYear()) {
      Optional<WarmStart> refitted = fit.refit(model);
      if (refitted.isEmpty()) {
        return Optional.empty();
      }
      fit = refitted.get();
    }
    Forecast forecast = forecast(Scalar.each(fit.model().values(fit.point())));
    HarvestYear estimated =
        HarvestYear.of(
            forecast.inYear(year),
            forecast.numbers(),
            meanRecruits(forecast),
            plan.state,
            plan.bycatch);
    double logSd = policy.needsUncertainty() ? fit.standardError(this::ofl) / estimated.ofl() : 0;
    return Optional.of(policy.advise(estimated, estimated.ofl() == 0 ? 0 : logSd))
        .filter(CatchAdvice::isDefined);
  }

  private Forecast forecast(Scalar[] values) {
    return model.forecast(values).orElseThrow();
  }

  private Scalar ofl(Scalar[] values) {
    Forecast forecast = forecast(values);
    return forecast.inYear(year).overfishingLimit(forecast.numbers()).total();
  }

  /** By sex, over the years from which a projection takes its recruits. */
  private Scalar[] meanRecruits(Forecast forecast) {
    List<Scalar[]> years =
        IntStream.rangeClosed(plan.recruitment.firstYear(), plan.recruitment.lastYear())
            .mapToObj(forecast::recruits)
            .toList();
    return IntStream.range(0, years.get(0).length)
        .mapToObj(
            sex ->
                Scalar.sum(years.stream().map(each -> each[sex]).toList()).dividedBy(years.size()))
        .toArray(Scalar[]::new);
  }
}
