package org.chela.gmacs.likelihood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.parameters.ParameterTable;
import org.chela.gmacs.population.Equilibrium;
import org.chela.gmacs.population.Molt;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.Recruits;
import org.chela.gmacs.population.Values;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Recruitment;
import org.chela.gmacs.spec.Specification;

/** Recruitment against its mean or a Beverton-Holt curve, with autocorrelation. */
public final class RecruitmentFit {
  private static final double MALE_SHARE_SD = 2;

  private final Population population;
  private final Specification spec;
  private final Recruitment recruitment;
  private final Values values;

  public RecruitmentFit(Population population) {
    this.population = population;
    this.spec = population.spec();
    this.recruitment = spec.recruitment();
    this.values = population.values();
  }

  public Scalar cost() {
    return Normal.cost(Vector.of(residuals()), sd());
  }

  /**
   * GMACS counts a residual for every year. Where the deviations are random, a year without one is
   * left out: it is no draw from their distribution, and would shrink their standard deviation.
   */
  Scalar cost(EstimationPhase phase) {
    int first = spec.dimensions().firstYear();
    List<String> names =
        IntStream.rangeClosed(first, spec.dimensions().lastYear())
            .mapToObj(ParameterTable::recruitmentName)
            .toList();
    if (names.stream().noneMatch(phase.random()::contains)) {
      return cost();
    }
    List<Scalar> residuals = residuals();
    List<Scalar> drawn =
        IntStream.range(0, names.size())
            .filter(i -> phase.active().contains(names.get(i)))
            .mapToObj(residuals::get)
            .toList();
    return drawn.isEmpty() ? Scalar.ZERO : Normal.cost(Vector.of(drawn), sd());
  }

  public Scalar maleShareCost() {
    return Normal.cost(population.recruits().logits(), MALE_SHARE_SD);
  }

  /** By year: ln T(y) - (1 - rho)*mu(y) - rho*ln T(y - 1) + ramp*sd^2/2. */
  public List<Scalar> residuals() {
    if (spec.has(Quirk.TERMINAL_MOLT_RECRUITMENT)) {
      return Collections.nCopies(spec.dimensions().years(), Scalar.ZERO);
    }
    Recruits recruits = population.recruits();
    int first = spec.dimensions().firstYear();
    Scalar rho = values.of(recruitment.autocorrelation());
    Scalar bias = sd().squared().times(0.5);
    double doubling = spec.has(Quirk.DOUBLED_RECRUITMENT) ? StrictMath.log(2) : 0;
    Scalar unfishedBiomass =
        recruitment.stockRecruit()
            ? values.of(recruitment.logUnfished()).exp().times(biomassPerRecruit())
            : Scalar.ONE;
    List<Scalar> residuals = new ArrayList<>();
    residuals.add(
        recruitment.stockRecruit()
            ? Scalar.ZERO
            : firstDeviation().plus(doubling).plus(bias.times(ramp(first))));
    for (int year = first + 1; year <= spec.dimensions().lastYear(); year++) {
      Scalar expected =
          recruitment.stockRecruit()
              ? logBevertonHolt(population.biomass(year - 1).dividedBy(unfishedBiomass))
              : recruits.logMean(year);
      Scalar forecast =
          expected.minus(doubling).times(rho.complement()).plus(logRecruits(year - 1).times(rho));
      double ramp = ramp(spec.has(Quirk.BIAS_RAMP) ? first + 1 : year);
      residuals.add(logRecruits(year).minus(forecast).plus(bias.times(ramp)));
    }
    return residuals;
  }

  private Scalar firstDeviation() {
    int first = spec.dimensions().firstYear();
    return spec.has(Quirk.MALE_RECRUITMENT)
        ? logRecruits(first).minus(values.of(recruitment.logUnfished()))
        : population.recruits().deviation(first);
  }

  private Scalar logRecruits(int year) {
    return spec.has(Quirk.MALE_RECRUITMENT)
        ? population.recruits().number(Dimensions.MALE, year).log()
        : population.recruits().logPerSex(year);
  }

  private Scalar sd() {
    return values.of(recruitment.logSd()).exp();
  }

  /** The share of the bias correction; GMACS divides in single precision. */
  private double ramp(int year) {
    List<Integer> years = recruitment.biasRamp();
    if (year <= years.get(0)) {
      return 0;
    }
    if (year <= years.get(1)) {
      return (float) (year - years.get(0)) / (years.get(1) - years.get(0));
    }
    if (year <= years.get(2)) {
      return 1;
    }
    return year <= years.get(3)
        ? 1.0 - (float) (year - years.get(2)) / (years.get(3) - years.get(2))
        : 0;
  }

  /** ln of R0*k*d/(1 + (k - 1)*d), k = 4*h/(1 - h), at depletion d. */
  private Scalar logBevertonHolt(Scalar depletion) {
    Scalar steepness = values.of(recruitment.steepness());
    Scalar k = steepness.times(4).dividedBy(steepness.complement());
    return values
        .of(recruitment.logUnfished())
        .plus(k.times(depletion).dividedBy(k.minus(1).times(depletion).plus(1)).log());
  }

  /** In the first year's conditions, without seasons. With one shell every crab molts. */
  private Scalar biomassPerRecruit() {
    Dimensions dimensions = spec.dimensions();
    int year = dimensions.firstYear();
    Scalar total = Scalar.ZERO;
    for (int sex = 0; sex < dimensions.sexes(); sex++) {
      Vector survival =
          population.naturalMortality().rate(sex, Dimensions.MATURE, year).negated().exp();
      Molt molt = population.molting().molt(sex, year);
      Matrix transition = molt.transition();
      Matrix carryOver =
          Matrix.generate(
              dimensions.classes(),
              from ->
                  dimensions.shells() == 1
                      ? molt.growth().row(from).times(survival)
                      : transition.row(from).times(survival.get(from)));
      Vector numbers = Equilibrium.steadyState(carryOver, population.recruits().sizes(sex));
      Vector matureWeight =
          population
              .weight(sex, Dimensions.MATURE, year)
              .times(Vector.of(spec.biology().mature()[sex]));
      total = total.plus(numbers.dot(matureWeight).times(spec.biology().spawningWeights()[sex]));
    }
    return total;
  }
}
