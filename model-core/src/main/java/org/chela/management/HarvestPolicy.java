package org.chela.management;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.input.Settings;

/**
 * How an assessment's OFL becomes an ABC and a TAC.
 *
 * @param buffer the share of the OFL that is held back; unused with a P*
 * @param pStar the quantile of the OFL's distribution that is the ABC, or NaN
 * @param state whether the state's limit may lower the TAC
 */
record HarvestPolicy(double buffer, double pStar, boolean state) {
  static final List<String> KEYS = List.of("buffers", "p-stars", "rules");

  /** The directed fishery is closed if its F would be lower. */
  private static final double LEAST_OPEN_F = 1e-6;

  /**
   * One year's advice.
   *
   * @param tac the retained catch that is allowed; 0 if the directed fishery is closed
   * @param biomass the mature male biomass that the assessment expects if the TAC is taken
   */
  record CatchAdvice(double ofl, double abc, double tac, double biomass) {
    boolean isDefined() {
      return Double.isFinite(ofl + abc + tac + biomass);
    }
  }

  /** With none asked for: the model's own buffer, no buffer, and any state strategy. */
  static List<HarvestPolicy> of(Settings settings, double abcShare, boolean hasState) {
    double own = Math.rint(1e12 * (1 - abcShare)) / 1e12; // so that 1 - 0.7 is named 30%
    List<HarvestPolicy> policies = new ArrayList<>();
    for (double buffer : settings.numbers("buffers", List.of())) {
      if (buffer < 0 || buffer > 1) {
        throw settings.invalid("buffers", "shares from 0 to 1, such as 0.2 for 20%");
      }
      policies.add(new HarvestPolicy(buffer, Double.NaN, false));
    }
    for (double pStar : settings.numbers("p-stars", List.of())) {
      if (pStar <= 0 || pStar > 0.5) {
        throw settings.invalid("p-stars", "probabilities above 0 and at most 0.5");
      }
      policies.add(new HarvestPolicy(0, pStar, false));
    }
    String usual = policies.isEmpty() ? "abc,ofl" + (hasState ? ",state" : "") : "";
    String rules = settings.text("rules").orElse(usual);
    for (String rule :
        rules.isEmpty() && !policies.isEmpty() ? new String[0] : rules.split(",", -1)) {
      policies.add(
          switch (rule.strip()) {
            case "ofl" -> new HarvestPolicy(0, Double.NaN, false);
            case "abc" -> new HarvestPolicy(own, Double.NaN, false);
            case "state" -> new HarvestPolicy(own, Double.NaN, true);
            default -> throw settings.invalid("rules", "some of ofl, abc and state");
          });
    }
    if (!hasState && policies.stream().anyMatch(HarvestPolicy::state)) {
      throw settings.invalid(
          "rules", "no rule \"state\" unless [projection] names a state-strategy");
    }
    return policies.stream().distinct().toList();
  }

  boolean needsUncertainty() {
    return !Double.isNaN(pStar);
  }

  /** As results name it, such as "buffer 20%". */
  String name() {
    if (needsUncertainty()) {
      return "P* " + BigDecimal.valueOf(pStar).toPlainString();
    }
    String percent =
        BigDecimal.valueOf(buffer).movePointRight(2).stripTrailingZeros().toPlainString();
    return state ? "state strategy" : "buffer " + percent + "%";
  }

  /** The TAC is the retained catch at the F that kills the ABC. {@code logSd} is the OFL's. */
  CatchAdvice advise(HarvestYear estimated, double logSd) {
    double abcShare =
        needsUncertainty()
            ? StrictMath.exp(logSd * Math.sqrt(2) * Erf.erfInv(2 * pStar - 1))
            : 1 - buffer;
    double abc = abcShare * estimated.ofl();
    double[] nominal = estimated.limitFishing();
    double share =
        state
            ? estimated.cappedShare(nominal, abcShare)
            : estimated.shareWithin(nominal, HarvestYear.DEAD, abc);
    double[] expected = estimated.advance(nominal, share);
    boolean closed = share * StatUtils.sum(nominal) < LEAST_OPEN_F;
    return new CatchAdvice(
        estimated.ofl(),
        abc,
        closed ? 0 : expected[HarvestYear.RETAINED],
        expected[HarvestYear.BIOMASS]);
  }
}
