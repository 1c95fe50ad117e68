package org.chela.gmacs.population;

import static org.chela.gmacs.spec.Dimensions.MATURE;

import java.util.ArrayList;
import java.util.List;
import org.chela.autodiff.Matrix;
import org.chela.autodiff.Scalar;
import org.chela.autodiff.Vector;
import org.chela.gmacs.spec.Dimensions;

/**
 * The numbers at the start of a year that repeats. GMACS runs a set number of years from nothing;
 * where that run {@code settles} to rounding, a linear solve gives the same at a fraction of the
 * cost.
 */
public record Equilibrium(int years, boolean settles) {
  /** The run's share still missing, exp(-M*years), must be below exp(-this). */
  private static final double SETTLED_EXPONENT = 23;

  public static Equilibrium of(int years, double leastMortality) {
    return new Equilibrium(years, leastMortality * (years - 1) > SETTLED_EXPONENT);
  }

  /** Reference points take the biomass of the run's last year, not of the year after it. */
  public Equilibrium beforeLastYear() {
    return new Equilibrium(years - 1, settles);
  }

  /** Solves x = x*A + inflow, where no row of A sums to 1 or more, so no pivoting is needed. */
  public static Vector steadyState(Matrix a, Vector inflow) {
    int n = inflow.size();
    List<Vector> rows = new ArrayList<>(a.rows());
    Vector constant = inflow;
    // Takes out the flows to smaller classes, last class first. Growth alone has none.
    for (int from = n - 1; from > 0; from--) {
      Vector row = rows.get(from);
      int last = from;
      Vector shrinking = Vector.generate(n, to -> to < last ? row.get(to) : Scalar.ZERO);
      if (!shrinking.equals(Vector.zeros(n))) {
        Vector relay = shrinking.dividedBy(row.get(from).complement());
        constant = constant.plus(relay.times(constant.get(from)));
        for (int earlier = 0; earlier < from; earlier++) {
          rows.set(earlier, rows.get(earlier).plus(relay.times(rows.get(earlier).get(from))));
        }
      }
    }
    List<Scalar> x = new ArrayList<>();
    for (int to = 0; to < n; to++) {
      List<Scalar> column = new ArrayList<>();
      for (int from = 0; from < to; from++) {
        column.add(rows.get(from).get(to));
      }
      x.add(
          Scalar.sumOfProducts(x, column)
              .plus(constant.get(to))
              .dividedBy(rows.get(to).get(to).complement()));
    }
    return Vector.of(x);
  }

  public NumbersAtSize of(YearCycle cycle) {
    Dimensions dimensions = cycle.spec().dimensions();
    NumbersAtSize numbers = NumbersAtSize.empty(dimensions);
    if (!settles) {
      for (int year = 1; year < years; year++) {
        numbers = cycle.next(numbers);
      }
      return numbers;
    }
    if (cycle.oldShellsMolt()) {
      return of(withPooledShells(cycle));
    }
    for (int maturity = dimensions.maturities() - 1; maturity >= MATURE; maturity--) {
      NumbersAtSize inflow = cycle.next(numbers);
      for (int sex = 0; sex < dimensions.sexes(); sex++) {
        numbers =
            numbers.plus(
                dimensions.group(sex, maturity, 0),
                steadyState(carryOver(cycle, sex, maturity), inflow.of(sex, maturity)));
      }
    }
    // The totals are steady now, and one molt sorts them by shell.
    return dimensions.shells() == 1 ? numbers : cycle.next(numbers);
  }

  /**
   * A cycle with the same equilibrium, in which immature crab of both shells molt alike. At the
   * molt there are k = s*(1 - p) old shells to each new one, for a year's survival s, and all of
   * those molt. So the share that molts is (p + k)/(1 + k).
   */
  private static YearCycle withPooledShells(YearCycle cycle) {
    List<Molt> molts = new ArrayList<>();
    for (int sex = 0; sex < cycle.molts().size(); sex++) {
      Molt molt = cycle.molts().get(sex);
      Vector old = molt.probability().complement();
      for (int season = 0; season < cycle.spec().dimensions().seasons().count(); season++) {
        old = old.times(cycle.mortality().in(season, sex, Dimensions.IMMATURE).survival());
      }
      Vector pooled = molt.probability().plus(old).dividedBy(old.plus(1));
      molts.add(new Molt(pooled, molt.growth(), molt.maturing()));
    }
    return new YearCycle(cycle.spec(), cycle.mortality(), molts, cycle.recruits(), false);
  }

  /** Where a state's crab are a year later, if they live and stay in that state. */
  private static Matrix carryOver(YearCycle cycle, int sex, int maturity) {
    Dimensions dimensions = cycle.spec().dimensions();
    Vector ones = Vector.repeat(Scalar.ONE, dimensions.classes());
    Vector[] survival = {ones, ones};
    for (int season = 0; season < dimensions.seasons().count(); season++) {
      int side = season <= dimensions.seasons().growth() ? 0 : 1;
      survival[side] = survival[side].times(cycle.mortality().in(season, sex, maturity).survival());
    }
    Molt molt = cycle.molts().get(sex);
    Matrix transition =
        maturity != MATURE
            ? molt.immatureTransition(cycle.spec().biology().maturesByPremoltSize())
            : cycle.spec().biology().terminalMolt()
                ? new Molt(ones.filled(0), molt.growth(), ones).transition()
                : molt.transition();
    return Matrix.generate(
        dimensions.classes(),
        from -> transition.row(from).times(survival[1]).times(survival[0].get(from)));
  }
}
