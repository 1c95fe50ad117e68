package org.chela.gmacs.reader.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.parameters.ParameterRow;
import org.chela.gmacs.reader.parameters.PeriodRows;
import org.chela.gmacs.reader.parameters.VariationRequest;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Curve.Form;
import org.chela.gmacs.spec.Declared;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.Sexes;
import org.chela.gmacs.spec.PeriodSection;
import org.chela.gmacs.spec.Prior;
import org.chela.gmacs.spec.Variation.Covariate;
import org.chela.gmacs.spec.Variation.Effect;
import org.chela.gmacs.spec.Variation.Link;
import org.chela.gmacs.spec.YearRange;
import org.chela.model.Parameter;

/**
 * The links and deviations of selectivity from 2.01.M to 2.10.01. Both add a coefficient times a
 * series to the log of a row's value. A deviation's series is its sd in the years that it moves.
 */
final class CurveVariation {
  private static final int RANDOM_WALK = 1;
  private static final double DEVIATION_BOUND = 12;

  /** GMACS applies neither links nor deviations to these. */
  private static final Set<Form> CONSTANT =
      Set.of(
          Form.DOUBLE_NORMAL,
          Form.FLAT_TOPPED_DOUBLE_NORMAL,
          Form.DECLINING_LOGISTIC,
          Form.LOGIT_SPLINE);

  /** The last six columns of a row; {@code series} is that of a link. */
  record RowVariation(Optional<double[]> series, int deviationType, YearRange years, double sd) {
    static final RowVariation NONE = new RowVariation(Optional.empty(), 0, new YearRange(1, 1), 0);

    static RowVariation read(Tokens in, double[][] environment) {
      boolean linked = in.flag("environmental link");
      String field = "environmental series";
      int series = linked ? in.index(field, environment.length) : in.integer(field);
      int type = in.integer("deviation type", 0, linked ? 0 : 2);
      YearRange years =
          new YearRange(in.integer("first varying year"), in.integer("last varying year"));
      return new RowVariation(
          linked ? Optional.of(environment[series]) : Optional.empty(),
          type,
          years,
          in.real("standard deviation of the deviations"));
    }

    boolean varies() {
      return series.isPresent() || deviationType != 0;
    }
  }

  private final Tokens in;
  private final Dimensions dimensions;
  private final PeriodRows rows;

  /** By the name of a row. */
  private final Map<String, List<Covariate>> covariates = new HashMap<>();

  /** {@code periods} are in the order of the file. */
  CurveVariation(
      Tokens in,
      Dialect dialect,
      Dimensions dimensions,
      PeriodRows rows,
      List<CurvePeriod> periods) {
    this.in = in;
    this.dimensions = dimensions;
    this.rows = rows;
    if (!dialect.has(Field.DEVIATIONS)) {
      return;
    }
    periods.forEach(this::readLinks);
    // With no links or no deviations, gmacs.par has a placeholder.
    if (covariates.isEmpty()) {
      rows.add(PeriodSection.LINKS, Declared.fixed("slx_env_pars", 0));
    }
    in.section("deviations of selectivity");
    int phase = ParameterRow.phase(in);
    List<RowVariation> all =
        periods.stream().flatMap(period -> period.requests().stream()).toList();
    if (periods.stream().mapToInt(period -> addDeviations(period, all, phase)).sum() == 0) {
      rows.add(PeriodSection.DEVIATIONS, Declared.fixed("sel_devs", 0));
    }
  }

  /** The link of one row through all periods of a curve. */
  Optional<Link> link(List<CurvePeriod> periods, int row) {
    List<Covariate> terms = new ArrayList<>();
    List<YearRange> years = new ArrayList<>();
    for (CurvePeriod period : periods) {
      if (period.requests().get(row).varies()) {
        terms.addAll(covariates.getOrDefault(period.values().get(row).name(), List.of()));
        years.add(period.requests().get(row).years());
      }
    }
    return terms.isEmpty() ? Optional.empty() : Optional.of(new Link(Effect.ADD, years, terms));
  }

  private void readLinks(CurvePeriod period) {
    for (int row = 0; row < period.values().size(); row++) {
      RowVariation request = period.requests().get(row);
      String name = period.values().get(row).name();
      if (request.varies() && CONSTANT.contains(CurvePeriod.form(period.type()))) {
        in.refuse(
            name, "no link or deviations, which GMACS does not apply to this curve type", "one");
      }
      if (request.series().isPresent()) {
        Parameter coefficient = rows.bounded(Declared.indexed(name, "covariate1")).parameter();
        double[] series = request.series().get();
        add(
            name,
            rows.add(PeriodSection.LINKS, new Declared(coefficient, Prior.NONE)),
            year ->
                request.years().contains(year, dimensions)
                        && period.years().contains(year, dimensions)
                    ? series[year - dimensions.firstYear()]
                    : 0);
      }
    }
  }

  /** GMACS orders a period's deviations by year, then row. Returns their number. */
  private int addDeviations(CurvePeriod period, List<RowVariation> all, int phase) {
    int count = 0;
    for (int year = period.years().first(); year <= period.years().last(); year++) {
      for (int row = 0; row < period.values().size(); row++) {
        RowVariation request = period.requests().get(row);
        boolean walks = request.deviationType() == RANDOM_WALK;
        YearRange years = request.years();
        if (request.deviationType() != 0
            && year >= years.first() + (walks ? 1 : 0)
            && year <= years.last()) {
          String name = period.values().get(row).name();
          requireCountable(period, name, years, all.get(row).years());
          Parameter deviation =
              new Parameter(
                  Declared.indexed(VariationRequest.deviationName(name), year),
                  0,
                  -DEVIATION_BOUND,
                  DEVIATION_BOUND,
                  phase);
          YearRange moved = new YearRange(year, walks ? years.last() : year);
          add(
              name,
              rows.add(PeriodSection.DEVIATIONS, new Declared(deviation, Prior.NONE)),
              later -> moved.contains(later, dimensions) ? request.sd() : 0);
          count++;
        }
      }
    }
    return count;
  }

  /** GMACS counts a row's deviations by the years of that row of the file's first curve. */
  private void requireCountable(
      CurvePeriod period, String name, YearRange years, YearRange counted) {
    if (counted.length() != years.length()
        || years.first() < period.years().first()
        || years.last() > Math.min(period.years().last(), dimensions.dataLastYear())
        || (period.sexes() == Sexes.BOTH && dimensions.sexes() == 2)) {
      in.refuse(
          name,
          "deviations of one sex, inside their period, over as many years as that row of the first curve states (GMACS miscounts others)",
          years.first() + " to " + years.last());
    }
  }

  private void add(String row, Declared coefficient, IntToDoubleFunction series) {
    covariates
        .computeIfAbsent(row, first -> new ArrayList<>())
        .add(
            new Covariate(
                coefficient,
                IntStream.rangeClosed(dimensions.firstYear(), dimensions.dataLastYear())
                    .mapToDouble(series)
                    .toArray()));
  }
}
