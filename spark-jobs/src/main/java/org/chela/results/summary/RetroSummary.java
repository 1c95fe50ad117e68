package org.chela.results.summary;

import java.util.List;

/**
 * The retrospective peels.
 *
 * @param mohnsRhoFromStart for biomass, had each peel been fitted from the starting values alone
 */
public record RetroSummary(
    double mohnsRho, double mohnsRhoFromStart, double mohnsRhoRecruits, List<PeelResult> peels) {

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
}
