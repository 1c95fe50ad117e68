package org.chela.results.summary;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.Optional;

/**
 * The retrospective peels.
 *
 * @param mohnsRhoFromStart for biomass, had each peel been fitted from the starting values alone
 * @param leftOut empty unless it was asked for
 */
public record RetroSummary(
    double mohnsRho,
    double mohnsRhoFromStart,
    double mohnsRhoRecruits,
    List<PeelResult> peels,
    Optional<RhoAdjusted> adjusted,
    @SerializedName("null") Optional<NullDistribution> nullDistribution,
    List<SeriesLeftOut> leftOut,
    Optional<RhoPosterior> posterior) {

  /**
   * One peel.
   *
   * @param improved whether starting from the full fit's estimates gave it a better optimum
   * @param biomassTerm its term of Mohn's rho
   * @param warnings why its estimates may not describe a real stock
   * @param notes how its settings differ from the full model's
   */
  public record PeelResult(
      int peel,
      double objective,
      boolean converged,
      boolean improved,
      double biomassTerm,
      double ofl,
      String cause,
      List<String> warnings,
      List<String> notes) {}

  /** The advice had the stock been 1/(1 + rho) of its estimate; biomass is that of {@code year}. */
  public record RhoAdjusted(
      int year, AdjustedValue biomass, AdjustedValue status, AdjustedValue ofl) {}

  /**
   * A figure with and without the adjustment.
   *
   * @param q05 with {@code q95}, the 90% interval of the unadjusted estimate
   * @param outside whether the adjusted figure lies outside that; absent if either is unknown
   */
  public record AdjustedValue(
      double estimate, double adjusted, double q05, double q95, Optional<Boolean> outside) {}

  /**
   * Mohn's rho for biomass when the model is right.
   *
   * @param converged the replicates whose fits all converged, on which the figures rest
   * @param pValue twice the smaller tail at the observed rho
   */
  public record NullDistribution(
      int replicates,
      int converged,
      double q025,
      double median,
      double q975,
      double pValue,
      long seed) {}

  /**
   * The peels without one series of data.
   *
   * @param series the name of its weight
   * @param change this rho less the rho of all data
   * @param peels how many converged, and so count in this rho
   * @param plausible whether all of those fits and the full one are plausible
   * @param ofl of the full fit without the series
   */
  public record SeriesLeftOut(
      String series,
      String label,
      double mohnsRho,
      double change,
      int peels,
      boolean plausible,
      double ofl) {}

  /**
   * Mohn's rho for biomass over the posteriors of the peels whose chains are usable.
   *
   * @param draws those asked of each chain, or 0 for as many as convergence needs
   * @param peels from the full model, as peel 0
   */
  public record RhoPosterior(
      double median,
      double q05,
      double q95,
      int warmup,
      int draws,
      long seed,
      List<PeelVerdict> peels) {}

  /** The convergence of one peel's chains. */
  public record PeelVerdict(
      int peel,
      String verdict,
      List<String> reasons,
      double maxRhat,
      double minEssBulk,
      double minEssTail,
      int divergences) {}
}
