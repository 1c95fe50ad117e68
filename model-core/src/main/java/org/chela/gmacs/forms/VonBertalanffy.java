package org.chela.gmacs.forms;

import java.util.List;
import org.chela.autodiff.Scalar;
import org.chela.gmacs.spec.Growth.IncrementDistribution;

/**
 * Growth from x to x + (Linf - x)*(1 - exp(-K)), where Linf and K are lognormal among crab.
 *
 * @param asymptote the median of Linf
 * @param rate the median of K
 * @param asymptoteSpread the standard deviation of ln Linf; 0 if all crab share one
 * @param rateSpread the standard deviation of ln K; 0 if all crab share one
 */
public record VonBertalanffy(
    Scalar asymptote, Scalar rate, Scalar asymptoteSpread, Scalar rateSpread) {
  /** Names the parameters of a form; {@code rows} are in the order of the control file. */
  public static VonBertalanffy of(IncrementDistribution form, List<Scalar> rows) {
    return switch (form) {
      case VARIABLE_RATE -> new VonBertalanffy(rows.get(0), rows.get(1), Scalar.ZERO, rows.get(2));
      case VARIABLE_ASYMPTOTE ->
          new VonBertalanffy(rows.get(0), rows.get(1), rows.get(2), Scalar.ZERO);
      case VARIABLE_RATE_AND_ASYMPTOTE ->
          new VonBertalanffy(rows.get(0), rows.get(1), rows.get(2), rows.get(3));
      default -> throw new IllegalArgumentException(form + " is not von Bertalanffy growth");
    };
  }
}
