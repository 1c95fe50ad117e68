package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.upTo;
import static org.chela.gmacs.output.Reportables.years;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.forecast.Catches;
import org.chela.gmacs.forecast.ReferencePoints;
import org.chela.gmacs.likelihood.RecruitmentFit;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.YearRange;

/**
 * The sections of Gmacsall.out that hold the derived quantities, the yearly summary and the
 * reference points.
 */
record EstimateSections(Text text, ReportedEstimate optimum) {
  private static final List<String> STOCK_POINTS =
      List.of("Male Spr_rbar", "Female Spr_rbar", "SSSB/R(F=0)", "BMSY", "Bcurr/BMSY", "OFL(tot)");
  private static final List<String> STOCK_RECRUIT_COEFFICIENTS =
      List.of("SR_alpha_prj", "SR_beta_prj");

  void derived() {
    int estimated = optimum.estimated().size();
    text.rule();
    text.table(
        "--Derived quatities", "Parameter_name Estimate Standard_error Estimated_quantity_count");
    List<String> labels = new ArrayList<>(STOCK_POINTS);
    for (String stem : List.of("Fmsy", "Fofl", "Ofl")) {
      upTo(dimensions().fleets()).forEach(fleet -> labels.add(stem + " (" + (fleet + 1) + ")"));
    }
    double[] values = optimum.values(Reportables.REFERENCE_POINTS);
    double[] errors = optimum.errors(Reportables.REFERENCE_POINTS);
    for (int i = 0; optimum.population().spec().management().wanted() && i < values.length; i++) {
      text.line(labels.get(i), ":", values[i], errors[i], estimated + i + 1);
    }
    text.endTable();
    Population population = optimum.population();
    double sd = population.values().of(population.spec().recruitment().logSd()).exp().value();
    if (text.isTyped()) {
      text.line("SigmaR :", sd);
      text.line("Weight :", 0.5 / (sd * sd));
    } else {
      text.line("SigmaR :", String.format(Locale.ROOT, "%.8f;", sd), "Weight :", 0.5 / (sd * sd));
    }
  }

  /** Up to 2.20.19 the catches here have the forecast's {@code swapped} mortality. */
  void summary(boolean swapped) {
    Dimensions d = dimensions();
    Population population = optimum.population();
    text.rule();
    text.line("#Overall_summary");
    text.table(
        "Summary",
        "Year SSB log(SSB) SD(log(SSB)) SSA Dynamic_B0 log(DynB0) SD(log(DynB0))",
        upTo(d.sexes()).stream()
            .map(sex -> "Recruit_" + Dimensions.sexName(sex) + " log(Recruits) SD(log(Recruits))")
            .toList(),
        "log(f) SD(log(f)) Retained_mortality Total_mortality",
        d.fleetNames(),
        "Rec_dev logit_rec_prop res_recruit");
    List<Scalar> unfished = population.dynamicUnfishedBiomass();
    List<Scalar> residuals = new RecruitmentFit(population).residuals();
    for (int year : years(d)) {
      int i = year - d.firstYear();
      Catches catches = Catches.ofFittedYear(population, year, swapped);
      NumbersAtSize spawning = population.numbers(year, d.seasons().spawning());
      double[] weights = population.spec().biology().spawningWeights();
      text.line(
          year,
          population.biomass(year),
          flagged(Reportables.LOG_BIOMASS, i),
          Scalar.sum(
              upTo(d.sexes()).stream()
                  .map(sex -> population.spawners(spawning, sex).sum().times(weights[sex]))
                  .toList()),
          unfished.get(i),
          flagged(Reportables.LOG_UNFISHED, i),
          upTo(d.sexes()).stream()
              .map(
                  sex ->
                      List.of(
                          population.recruits().number(sex, year),
                          flagged(Reportables.LOG_RECRUITS, sex * d.years() + i)))
              .toList(),
          flagged(Reportables.MEAN_F, i),
          catches.retained(),
          Scalar.sum(catches.dead()),
          catches.dead(),
          population.recruits().deviation(year),
          population.recruits().logit(year),
          residuals.get(i));
    }
    text.endTable();
  }

  void referencePoints() {
    Dimensions d = dimensions();
    Population population = optimum.population();
    text.rule();
    text.line("# Reference points");
    text.line("# Which combinations of season (rows) and fleet (column) have F>0 in the forecast?");
    text.commentedMatrix(
        "fhitfut",
        upTo(d.seasons().count()).stream()
            .map(
                season ->
                    List.of(
                        season + 1,
                        upTo(d.fleets()).stream()
                            .map(
                                fleet ->
                                    population.fishing().cells(fleet).seasons().contains(season)
                                        ? 1.0
                                        : 0.0)
                            .toList()))
            .toList());
    text.line("#" + "-".repeat(28));
    text.line("#- Reference points and OFL -");
    text.line("#" + "-".repeat(28));
    recruitmentAndLimit(true);
  }

  /** The recruitment behind the reference points, and the outcome of the control rule. */
  void recruitmentAndLimit(boolean withCoefficients) {
    Dimensions d = dimensions();
    Population population = optimum.population();
    Management management = population.spec().management();
    YearRange window = management.referenceWindows().peeled(d).recruitment();
    Optional<ReferencePoints> points =
        management.wanted() ? Optional.of(new ReferencePoints(population)) : Optional.empty();
    Optional<ReferencePoints.RuleOutcome> limit = points.map(ReferencePoints::limit);
    text.decimals(4);
    text.vector("spr_syr", window.first());
    text.vector("spr_nyr", window.last());
    text.vector("spr_rbar", bothSexes(points.map(ReferencePoints::meanRecruits)));
    text.vector("proj_rbar", bothSexes(points.map(ReferencePoints::projectionRecruits)));
    text.vector("spr_sexr", points.map(ReferencePoints::maleShare).orElse(Scalar.ZERO));
    text.decimals(8);
    for (String name : withCoefficients ? STOCK_RECRUIT_COEFFICIENTS : List.<String>of()) {
      if (text.isTyped()) {
        text.line(name + ":", 0.0);
      } else {
        text.vector(name, 0.0);
      }
    }
    text.vector("spr_fofl", limit.map(ReferencePoints.RuleOutcome::share).orElse(Scalar.ZERO));
    text.decimals(4);
    text.vector(
        "spr_cofl_ret", limit.map(found -> found.year().retainedCatch()).orElse(Scalar.ZERO));
  }

  private static double[] bothSexes(Optional<List<Scalar>> bySex) {
    return Arrays.copyOf(bySex.orElse(List.of()).stream().mapToDouble(Scalar::value).toArray(), 2);
  }

  /** A value and its standard error; zeros unless gmacs.dat asks for them. */
  private List<Double> flagged(String group, int position) {
    return optimum.flaggedGroups().contains(group)
        ? List.of(optimum.values(group)[position], optimum.errors(group)[position])
        : List.of(0.0, 0.0);
  }

  private Dimensions dimensions() {
    return optimum.population().spec().dimensions();
  }
}
