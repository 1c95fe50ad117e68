package org.chela.report.sections.assessment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chela.model.Description;
import org.chela.model.Lazy;
import org.chela.model.Quantities;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Interval;
import org.chela.results.Results;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.review.NumberText;
import org.chela.results.review.Review;
import org.chela.results.summary.Distribution;
import org.chela.results.summary.McmcSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.results.units.UnitAssumption;
import org.chela.results.units.WeightUnit;
import org.chela.store.Dataset;

/** One model's result folder, as the report sees it. */
public final class ReportedModel {
  /** One year of a series; {@code median} is the posterior's, or NaN. */
  public record YearEstimate(int year, double estimate, double median, Interval interval) {}

  private final Results results;
  private final Summary summary;
  private final List<Rows.Quantity> quantities;
  private final List<Rows.Marginal> posterior;
  private final UnitAssumption weights;
  private final List<Rows.RecordYear> record;
  private final Review review;
  private final Lazy<Map<String, List<Rows.CurvePoint>>> curves;

  public ReportedModel(Results results) {
    this.results = results;
    this.summary = results.summary();
    this.quantities = read(summary.fit(), Datasets.QUANTITIES);
    this.posterior = read(summary.mcmc(), Datasets.POSTERIOR);
    this.weights = UnitAssumption.of(results, summary, quantities);
    this.record = read(summary.record(), Datasets.RECORD);
    this.curves =
        new Lazy<>(
            () -> Columns.groups(read(summary.fit(), Datasets.CURVES), Rows.CurvePoint::kind));
    List<String> warnings = new ArrayList<>();
    if (weights.doubtful()) {
      warnings.add(weights.explanation());
    }
    recordOnAnotherScale().ifPresent(warnings::add);
    this.review = Review.of(summary, warnings);
  }

  public Results results() {
    return results;
  }

  public Summary summary() {
    return summary;
  }

  public List<Rows.Quantity> quantities() {
    return quantities;
  }

  public List<Rows.Marginal> posterior() {
    return posterior;
  }

  public UnitAssumption weights() {
    return weights;
  }

  public List<Rows.RecordYear> record() {
    return record;
  }

  public Review review() {
    return review;
  }

  /** No revision of an assessment moves a year's biomass tenfold, but a wrong unit does. */
  private Optional<String> recordOnAnotherScale() {
    for (Rows.RecordYear year : record) {
      double ratio = tonnes(Quantities.indexed(Quantities.BIOMASS, year.year())) / year.biomass();
      if (ratio > 10 || ratio < 0.1) {
        return Optional.of(
            "This model's biomass in %d is %s times the record's. Check the unit of each."
                .formatted(year.year(), NumberText.significant(ratio, 2)));
      }
    }
    return Optional.empty();
  }

  private double tonnes(String name) {
    return quantity(name).map(Rows.Quantity::estimate).orElse(Double.NaN)
        * weights.factor(WeightUnit.TONNES);
  }

  /** No rows unless the summary has the step: an interrupted one may have left some behind. */
  public <R extends Record> List<R> read(Optional<?> step, Dataset<R> dataset) {
    return step.isPresent() ? results.read(dataset) : List.of();
  }

  /** GMACS's names have underscores for spaces. */
  public String name() {
    return summary.model().name().replace('_', ' ');
  }

  /** NaN if the model has no such figure. */
  public double point(ReferencePoint point) {
    return summary.estimate(point);
  }

  public Interval interval(ReferencePoint point) {
    return interval(point(point), summary.standardError(point), summary.distribution(point));
  }

  /** From the draws if there are any, or else from the standard error. */
  public Interval interval(double estimate, double standardError, Distribution draws) {
    return isSampled()
        ? new Interval(draws.q05(), draws.q95())
        : Interval.around(estimate, standardError);
  }

  /** The control rule, which a model that has a tier has. */
  public Description.Rule rule() {
    return summary.model().rule().orElseThrow();
  }

  /** The class by which the page colours the verdict. */
  public String level() {
    return !review.failures().isEmpty()
        ? "failure"
        : review.notices().isEmpty() ? "sound" : "doubt";
  }

  public Optional<Rows.Quantity> quantity(String name) {
    return quantities.stream().filter(row -> row.name().equals(name)).findFirst();
  }

  public boolean isSampled() {
    return !posterior.isEmpty();
  }

  public boolean isBootstrapped() {
    return summary.mcmc().flatMap(McmcSummary::replicates).isPresent();
  }

  /** What the draws are called. */
  public String sample() {
    if (isBootstrapped()) {
      return "bootstrap";
    }
    return summary.mcmc().filter(McmcSummary::converged).isPresent()
        ? "posterior"
        : "unconverged posterior";
  }

  public String intervalSource() {
    return intervalSource(isSampled());
  }

  public String intervalSource(boolean fromDraws) {
    return fromDraws ? "from the " + sample() : "lognormal, from the standard error";
  }

  /** The fit's curves of one kind; none if the model, or the version that stored it, has none. */
  public List<IndexedCurve> curves(String kind) {
    return Columns.groups(curves.get().getOrDefault(kind, List.of()), Rows.CurvePoint::name)
        .values()
        .stream()
        .map(IndexedCurve::of)
        .toList();
  }

  /** The OFL of every draw or replicate. */
  public double[] limits() {
    return isSampled()
            && summary
                .advice()
                .filter(advice -> advice.distributions().containsKey(ReferencePoint.OFL))
                .isPresent()
        ? results.read(Datasets.OFL, Quantities.OFL::equals).numbers(Quantities.OFL)
        : new double[0];
  }

  public List<YearEstimate> series(String quantity) {
    Map<String, Rows.Marginal> sampled = new HashMap<>();
    posterior.forEach(row -> sampled.put(row.name(), row));
    return quantities.stream()
        .filter(row -> row.quantity().equals(quantity) && row.year() != null)
        .map(row -> year(row, Optional.ofNullable(sampled.get(row.name()))))
        .toList();
  }

  private static YearEstimate year(Rows.Quantity row, Optional<Rows.Marginal> draws) {
    return new YearEstimate(
        Objects.requireNonNull(row.year()),
        row.estimate(),
        draws.map(Rows.Marginal::median).orElse(Double.NaN),
        draws
            .map(marginal -> new Interval(marginal.q05(), marginal.q95()))
            .orElseGet(() -> Interval.around(row.estimate(), row.standardError())));
  }

  /** A model with recruitment steps into the next year; a data-limited OFL belongs to no year. */
  public Optional<Integer> limitYear() {
    return Optional.of(summary.model().lastYear() + 1)
        .filter(
            year -> quantities.stream().anyMatch(q -> q.quantity().equals(Quantities.RECRUITS)));
  }

  /** With the letter of the stock's status: a above BMSY, b on the slope, c at beta or below. */
  public String tier() {
    double status = point(ReferencePoint.STATUS);
    if (summary.tier().isEmpty() || Double.isNaN(status)) {
      return summary.tier().map(String::valueOf).orElse("");
    }
    return summary.tier().get() + (status > 1 ? "a" : status > rule().beta() ? "b" : "c");
  }

  /** An axis label or column heading for a weight. */
  public String weight(String quantity) {
    return quantity + " (" + weights.label() + ")";
  }
}
