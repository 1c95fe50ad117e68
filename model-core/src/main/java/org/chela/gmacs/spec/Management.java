package org.chela.gmacs.spec;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chela.input.Settings;
import org.chela.model.Description.Rule;

/**
 * How reference points are computed and the stock projected.
 *
 * @param wanted whether the assessment asks for reference points at all
 * @param directed by fleet: whether it takes the target F; the others keep their recent mean
 * @param targetRatio Tier 3: spawning biomass per recruit at FMSY, as a share of the unfished
 * @param gamma Tier 4: FMSY as a multiple of M
 * @param pooledRecruits whether mean recruitment is that of both sexes, split by the mean sex ratio
 * @param yearly the processes that take each projected year's own values, not a mean
 * @param economics present if the maximum economic yield is asked for
 * @param projection the projection asked for, in the keys of a projection table
 */
public record Management(
    boolean wanted,
    Rule rule,
    List<Boolean> directed,
    double targetRatio,
    double gamma,
    boolean pooledRecruits,
    Windows referenceWindows,
    Windows projectionWindows,
    Set<Yearly> yearly,
    Optional<Economics> economics,
    Settings projection) {

  /** What can follow its blocks, links and deviations through a projection. */
  public enum Yearly {
    MORTALITY,
    /** With molting and maturing. */
    GROWTH,
    /** With retention. */
    SELECTIVITY
  }

  /**
   * What the maximum economic yield takes.
   *
   * @param prices by size class, for one unit of retained weight
   * @param daysPerF by fleet, as is {@code costPerDay}
   * @param meanSexRatio whether a curve's recruits have the mean sex ratio, or the growth year's
   */
  public record Economics(
      double[] prices,
      double[] daysPerF,
      double[] costPerDay,
      StockRecruit curve,
      boolean meanSexRatio) {}

  /** How recruitment depends on the spawning biomass. */
  public enum StockRecruit {
    CONSTANT,
    RICKER,
    BEVERTON_HOLT
  }

  /** The years over which each process is averaged, before any peel. */
  public record Windows(
      YearRange recruitment,
      YearRange sexRatio,
      YearRange fishing,
      YearRange mortality,
      YearRange seasons,
      YearRange growth,
      YearRange selectivity) {

    public Windows peeled(Dimensions d) {
      return new Windows(
          recruitment.peeled(d),
          sexRatio.peeled(d),
          fishing.peeled(d),
          mortality.peeled(d),
          seasons.peeled(d),
          growth.peeled(d),
          selectivity.peeled(d));
    }
  }
}
