package org.chela.results.summary;

import java.util.List;
import java.util.Map;

/**
 * One of the optima between which an author must choose.
 *
 * @param origin how it was found: "starting values", "jitter" or "mode search"
 * @param adopted whether the estimates and reference points are this one's
 * @param posteriorShare of the draws, in its mode; NaN unless it has a mode of its own
 * @param posteriorShareError the Monte Carlo standard error of that share
 * @param differingParameters its values of those in which the solutions differ most
 * @param reason why it was adopted or was not; empty for the fit from the starting values
 * @param toAdopt the option of the jitter command that adopts it; empty if it is adopted
 */
public record Solution(
    String origin,
    boolean adopted,
    double objective,
    double ofl,
    double posteriorShare,
    double posteriorShareError,
    Map<String, Double> differingParameters,
    List<String> warnings,
    String reason,
    String toAdopt) {
  public static final String KEY = "solutions";

  /** The origin of the fit from the model's own starting values. */
  public static final String FIRST_FIT = "starting values";

  public Solution withShare(double share, double error) {
    return new Solution(
        origin,
        adopted,
        objective,
        ofl,
        share,
        error,
        differingParameters,
        warnings,
        reason,
        toAdopt);
  }
}
