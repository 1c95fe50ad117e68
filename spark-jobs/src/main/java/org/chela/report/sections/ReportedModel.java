package org.chela.report.sections;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chela.model.Description;
import org.chela.model.Quantities;
import org.chela.report.units.UnitAssumption;
import org.chela.report.units.WeightUnit;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.review.Review;
import org.chela.results.summary.Distribution;
import org.chela.results.summary.McmcSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.store.Dataset;

/** One model's result folder, as the report sees it. */
public final class ReportedModel {
  /** One year of a series; {@code median} is the posterior's, or NaN. */
  record Year(int year, double estimate, double median, Interval interval) {}

  final Results results;
  final Summary summary;
  final List<Rows.Quantity> quantities;
  final List<Rows.Marginal> posterior;
  final UnitAssumption weights;
  final Review review;

  public ReportedModel(Results results, Optional<WeightUnit> stated) {
    this.results = results;
    this.summary = results.summary();
    this.quantities = read(summary.fit(), Datasets.QUANTITIES);
    this.posterior = read(summary.mcmc(), Datasets.POSTERIOR);
    double biomass =
        quantities.stream()
            .filter(row -> row.quantity().equals(Quantities.BIOMASS))
            .mapToDouble(Rows.Quantity::estimate)
            .average()
            .orElse(Double.NaN);
    this.weights =
        UnitAssumption.of(
            summary.model().weightUnit(),
            stated,
            biomass > 0
                ? UnitAssumption.Size.ofBiomass(biomass)
                : UnitAssumption.Size.ofLimit(summary.estimate(ReferencePoint.OFL)));
    this.review =
        Review.of(summary, weights.doubtful() ? List.of(weights.explanation()) : List.of());
  }

  /** No rows unless the summary has the step: an interrupted one may have left some behind. */
  <R extends Record> List<R> read(Optional<?> step, Dataset<R> dataset) {
    return step.isPresent() ? results.read(dataset) : List.of();
  }

  /** GMACS's names have underscores for spaces. */
  String name() {
    return summary.model().name().replace('_', ' ');
  }

  /** NaN if the model has no such figure. */
  double point(ReferencePoint point) {
    return summary.estimate(point);
  }

  Interval interval(ReferencePoint point) {
    return interval(point(point), summary.standardError(point), summary.distribution(point));
  }

  /** From the draws if there are any, or else from the standard error. */
  Interval interval(double estimate, double standardError, Distribution draws) {
    return isSampled()
        ? new Interval(draws.q05(), draws.q95())
        : Interval.around(estimate, standardError);
  }

  /** The control rule, which a model that has a tier has. */
  Description.Rule rule() {
    return summary.model().rule().orElseThrow();
  }

  /** The class by which the page colours the verdict. */
  String level() {
    return !review.failures().isEmpty()
        ? "failure"
        : review.notices().isEmpty() ? "sound" : "doubt";
  }

  Optional<Rows.Quantity> quantity(String name) {
    return quantities.stream().filter(row -> row.name().equals(name)).findFirst();
  }

  boolean isSampled() {
    return !posterior.isEmpty();
  }

  boolean isBootstrapped() {
    return summary.mcmc().flatMap(McmcSummary::replicates).isPresent();
  }

  /** What the draws are called. */
  String sample() {
    if (isBootstrapped()) {
      return "bootstrap";
    }
    return summary.mcmc().filter(McmcSummary::converged).isPresent()
        ? "posterior"
        : "unconverged posterior";
  }

  String intervalSource() {
    return isSampled() ? "from the " + sample() : "lognormal, from the standard error";
  }

  /** The OFL of every draw or replicate. */
  double[] limits() {
    return isSampled()
            && summary
                .advice()
                .filter(advice -> advice.distributions().containsKey(ReferencePoint.OFL))
                .isPresent()
        ? results.read(Datasets.OFL, Quantities.OFL::equals).numbers(Quantities.OFL)
        : new double[0];
  }

  List<Year> series(String quantity) {
    Map<String, Rows.Marginal> sampled = new HashMap<>();
    posterior.forEach(row -> sampled.put(row.name(), row));
    return quantities.stream()
        .filter(row -> row.quantity().equals(quantity) && row.year() != null)
        .map(row -> year(row, Optional.ofNullable(sampled.get(row.name()))))
        .toList();
  }

  private static Year year(Rows.Quantity row, Optional<Rows.Marginal> draws) {
    return new Year(
        Objects.requireNonNull(row.year()),
        row.estimate(),
        draws.map(Rows.Marginal::median).orElse(Double.NaN),
        draws
            .map(marginal -> new Interval(marginal.q05(), marginal.q95()))
            .orElseGet(() -> Interval.around(row.estimate(), row.standardError())));
  }

  /** A model with recruitment steps into the next year; a data-limited OFL belongs to no year. */
  Optional<Integer> limitYear() {
    return Optional.of(summary.model().lastYear() + 1)
        .filter(
            year -> quantities.stream().anyMatch(q -> q.quantity().equals(Quantities.RECRUITS)));
  }

  /** With the letter of the stock's status: a above BMSY, b on the slope, c at beta or below. */
  String tier() {
    double status = point(ReferencePoint.STATUS);
    if (summary.tier().isEmpty() || Double.isNaN(status)) {
      return summary.tier().map(String::valueOf).orElse("");
    }
    return summary.tier().get() + (status > 1 ? "a" : status > rule().beta() ? "b" : "c");
  }

  /** An axis label or column heading for a weight. */
  String weight(String quantity) {
    return quantity + " (" + weights.label() + ")";
  }
}
