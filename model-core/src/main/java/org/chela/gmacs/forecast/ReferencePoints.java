package org.chela.gmacs.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.forecast.MeanYear.Calendar;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.YearCycle;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Revision;
import org.chela.gmacs.spec.YearRange;
import org.chela.management.ControlRuleIteration;
import org.chela.model.Forecast.Year;

/** BMSY, FMSY and the overfishing limit under Tier 3 or Tier 4. Rates are by fleet. */
public final class ReferencePoints {
  /** Keeps a fleet's mean F above zero. */
  private static final double LEAST_F_SUM = 1e-10;

  /** The share of FMSY that GMACS leaves to a closed fishery. */
  private static final double CLOSED = 1e-10;

  private static final int NEWTON_STEPS = 10;
  private static final double SLOPE_STEP = 0.001;
  private static final double LEAST_MULTIPLE = 0.01;

  /** The control rule's outcome: F_OFL/FMSY, every fleet's F, and the year fished at it. */
  public record RuleOutcome(Scalar share, List<Scalar> fishing, Year year) {
    public Scalar total() {
      return Scalar.sum(year.deadCatch());
    }
  }

  private final Population population;
  private final Management management;
  private final MeanYear mean;
  private final List<Scalar> meanRecruits;
  private final List<Scalar> recentFishing;
  private final Scalar unfishedBiomass;
  private final List<Scalar> targetFishing;
  private final Scalar targetBiomass;

  public ReferencePoints(Population population) {
    this.population = population;
    this.management = population.spec().management();
    this.mean = new MeanYear(population, management.referenceWindows());
    this.meanRecruits = mean.meanRecruits();
    YearRange window = mean.windows().fishing();
    this.recentFishing =
        IntStream.range(0, management.directed().size())
            .mapToObj(
                fleet ->
                    MeanYear.average(
                            window, year -> population.fishing().annualEstimatedRate(fleet, year))
                        .plus(LEAST_F_SUM / window.length()))
            .toList();
    this.unfishedBiomass =
        equilibriumBiomass(Collections.nCopies(recentFishing.size(), Scalar.ZERO));
    if (management.rule().tier() == 3) {
      this.targetFishing = scaled(recentFishing, targetMultiple());
      this.targetBiomass = equilibriumBiomass(targetFishing);
    } else {
      Scalar total = population.naturalMortality().firstParameter().times(management.gamma());
      this.targetFishing =
          population.spec().has(Revision.SHARED_TIER_4_F)
              ? scaled(recentFishing, total.dividedBy(Scalar.sum(directed(recentFishing))))
              : IntStream.range(0, recentFishing.size())
                  .mapToObj(
                      fleet -> management.directed().get(fleet) ? total : recentFishing.get(fleet))
                  .toList();
      this.targetBiomass = MeanYear.average(mean.windows().recruitment(), population::biomass);
    }
  }

  /** By sex. */
  public List<Scalar> meanRecruits() {
    return meanRecruits;
  }

  /** By sex, over the projections' own window. */
  public List<Scalar> projectionRecruits() {
    return new MeanYear(population, management.projectionWindows()).meanRecruits();
  }

  public Scalar maleShare() {
    return mean.maleShare();
  }

  public List<Scalar> recentFishing() {
    return recentFishing;
  }

  public Scalar unfishedBiomass() {
    return unfishedBiomass;
  }

  public List<Scalar> targetFishing() {
    return targetFishing;
  }

  public Scalar targetBiomass() {
    return targetBiomass;
  }

  /** The limit of the year after the last fitted one. */
  public RuleOutcome limit() {
    return limit(mean, population.numbers(population.spec().dimensions().lastYear() + 1, 0));
  }

  /** Present if the model asks for it. */
  public Optional<EconomicYield> economicYield() {
    return management
        .economics()
        .map(economics -> new ProfitCurve(population, this, mean, economics).maximum());
  }

  /** The directed fleets' entries. */
  public List<Scalar> directed(List<Scalar> byFleet) {
    return IntStream.range(0, byFleet.size())
        .filter(management.directed()::get)
        .mapToObj(byFleet::get)
        .toList();
  }

  /** As in GMACS, the first trial takes its recruits from {@code year}'s own window. */
  RuleOutcome limit(MeanYear year, NumbersAtSize start) {
    UnaryOperator<Scalar> status =
        share -> year.biomass(atShare(year, share, meanRecruits), start).dividedBy(targetBiomass);
    Scalar atTarget =
        year.biomass(atShare(year, Scalar.ONE, year.meanRecruits()), start)
            .dividedBy(targetBiomass);
    Scalar share = ControlRuleIteration.share(management.rule(), atTarget, status);
    if (!population.spec().has(Revision.CLOSURE_BY_UNFISHED_STATUS)) {
      share =
          Scalar.of(management.rule().beta()).minus(atTarget).ifPositive(Scalar.of(CLOSED), share);
    }
    return new RuleOutcome(
        share, scaled(targetFishing, share), year.run(atShare(year, share, meanRecruits), start));
  }

  private YearCycle atShare(MeanYear year, Scalar share, List<Scalar> recruits) {
    return year.cycle(scaled(targetFishing, share), recruits, Calendar.ANY_YEAR);
  }

  /** The multiple of recent directed F that leaves the target share of B0, by Newton's method. */
  private Scalar targetMultiple() {
    UnaryOperator<Scalar> excess =
        multiple ->
            equilibriumBiomass(scaled(recentFishing, multiple))
                .dividedBy(unfishedBiomass)
                .minus(management.targetRatio());
    Scalar multiple = Scalar.ONE;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Scalar slope =
          excess
              .apply(multiple.plus(SLOPE_STEP))
              .minus(excess.apply(multiple.minus(SLOPE_STEP)))
              .dividedBy(2 * SLOPE_STEP);
      multiple =
          multiple
              .minus(excess.apply(multiple).dividedBy(slope))
              .max(multiple.times(0.1))
              .max(Scalar.of(LEAST_MULTIPLE));
    }
    return multiple;
  }

  private Scalar equilibriumBiomass(List<Scalar> fishing) {
    YearCycle cycle = mean.cycle(fishing, spawningRecruits(), Calendar.GROWTH_YEAR);
    return mean.biomass(cycle, population.equilibrium().beforeLastYear().of(cycle));
  }

  /** A sex that does not count as spawners need not be simulated. */
  private List<Scalar> spawningRecruits() {
    double[] weights = population.spec().biology().spawningWeights();
    return IntStream.range(0, meanRecruits.size())
        .mapToObj(sex -> weights[sex] == 0 ? Scalar.ZERO : meanRecruits.get(sex))
        .toList();
  }

  /** The directed fleets' rates times a multiple. */
  List<Scalar> scaled(List<Scalar> fishing, Scalar multiple) {
    List<Scalar> result = new ArrayList<>();
    for (int fleet = 0; fleet < fishing.size(); fleet++) {
      result.add(
          management.directed().get(fleet)
              ? fishing.get(fleet).times(multiple)
              : fishing.get(fleet));
    }
    return result;
  }
}
