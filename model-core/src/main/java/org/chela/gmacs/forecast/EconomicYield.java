package org.chela.gmacs.forecast;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chela.autodiff.Scalar;

/**
 * The equilibrium of greatest profit.
 *
 * @param multiplier of the directed fleets' recent F, which GMACS reports as FMEY
 * @param fishing the directed fleets' summed F
 * @param marginalProfit the slope of profit against the multiplier, which is 0 at a maximum
 */
public record EconomicYield(
    Scalar multiplier, Scalar fishing, Scalar biomass, Scalar profit, Scalar marginalProfit) {
  public static final String MULTIPLIER = "fmey_multiplier";
  public static final String PROFIT = "mey_profit";
  public static final String MARGINAL_PROFIT = "mey_marginal_profit";

  /** Under the names that results give them. */
  public Map<String, Scalar> quantities() {
    Map<String, Scalar> quantities = new LinkedHashMap<>();
    quantities.put("fmey", fishing);
    quantities.put(MULTIPLIER, multiplier);
    quantities.put("bmey", biomass);
    quantities.put(PROFIT, profit);
    quantities.put(MARGINAL_PROFIT, marginalProfit);
    return quantities;
  }
}
