package org.chela.gmacs.forecast;

import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.population.NumbersAtSize;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.YearCycle;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Management;
import org.chela.gmacs.spec.Management.Economics;

/** Equilibrium profit against x, a multiple of the directed fleets' recent F. */
record ProfitCurve(
    Population population, ReferencePoints points, MeanYear mean, Economics economics) {
  private static final int NEWTON_STEPS = 10;
  private static final double STEP = 0.001;
  private static final double LEAST_MULTIPLE = 0.01;

  private record Steady(Scalar biomass, Scalar profit) {}

  /** By Newton's method from x = 1. As in GMACS, the biomass is that of the last trial. */
  EconomicYield maximum() {
    Scalar x = Scalar.ONE;
    Scalar biomass = Scalar.ZERO;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Scalar above = at(x.plus(STEP)).profit();
      Steady below = at(x.minus(STEP));
      Scalar slope = above.minus(below.profit()).dividedBy(2 * STEP);
      Scalar curvature =
          above.minus(at(x).profit().times(2)).plus(below.profit()).dividedBy(STEP * STEP);
      biomass = below.biomass();
      x = x.minus(slope.dividedBy(curvature)).max(x.times(0.1)).max(Scalar.of(LEAST_MULTIPLE));
    }
    return new EconomicYield(
        x,
        Scalar.sum(points.directed(points.recentFishing())).times(x),
        biomass,
        at(x).profit(),
        at(x.plus(STEP)).profit().minus(at(x.minus(STEP)).profit()).dividedBy(2 * STEP));
  }

  /** The price of the retained catch, less F * days per F * cost per day in each fished season. */
  private Steady at(Scalar multiple) {
    List<Scalar> fishing = points.scaled(points.recentFishing(), multiple);
    boolean constant = economics.curve() == Management.StockRecruit.CONSTANT;
    YearCycle cycle =
        mean.cycle(
            fishing,
            constant ? points.meanRecruits() : oneRecruit(),
            MeanYear.Calendar.GROWTH_YEAR);
    NumbersAtSize start = population.equilibrium().beforeLastYear().of(cycle);
    Scalar biomass = mean.biomass(cycle, start);
    Scalar scale = constant ? Scalar.ONE : recruits(biomass);
    Scalar profit =
        mean.catches(cycle, cycle.run(start))
            .retainedBySize()
            .dot(Vector.of(economics.prices()))
            .times(scale);
    for (int fleet = 0; fleet < fishing.size(); fleet++) {
      int seasons = mean.seasons(fleet, MeanYear.Calendar.GROWTH_YEAR).size();
      profit =
          profit.minus(
              fishing
                  .get(fleet)
                  .times(seasons * economics.daysPerF()[fleet] * economics.costPerDay()[fleet]));
    }
    return new Steady(biomass.times(scale), profit);
  }

  /** By sex. */
  private List<Scalar> oneRecruit() {
    Scalar male =
        economics.meanSexRatio()
            ? mean.maleShare()
            : population.recruits().share(Dimensions.MALE, mean.windows().growth().last());
    return List.of(male, male.complement()).subList(0, population.spec().dimensions().sexes());
  }

  /**
   * The recruits that replace themselves, where each gives the spawning biomass S. The curve has
   * steepness h and passes through B0 and R0. As in GMACS, R0 is the mean of the males alone. With
   * r = S*R0/B0, the biomass is B0*(1 + 0.8*ln r/ln(5h)) under Ricker's curve, and B0*(4h*r - 1 +
   * h)/(5h - 1) under Beverton and Holt's.
   */
  private Scalar recruits(Scalar perRecruit) {
    Scalar h = population.values().of(population.spec().recruitment().steepness());
    Scalar unfished = points.unfishedBiomass();
    Scalar ratio = perRecruit.times(points.meanRecruits().get(Dimensions.MALE)).dividedBy(unfished);
    Scalar depletion =
        economics.curve() == Management.StockRecruit.RICKER
            ? ratio.log().times(0.8).dividedBy(h.times(5).log()).plus(1)
            : h.times(4).times(ratio).minus(h.complement()).dividedBy(h.times(5).minus(1));
    return depletion.max(Scalar.ZERO).times(unfished).dividedBy(perRecruit);
  }
}
