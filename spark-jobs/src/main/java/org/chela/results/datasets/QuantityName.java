package org.chela.results.datasets;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chela.fit.Estimate;
import org.chela.model.Quantities;
import org.jspecify.annotations.Nullable;

/** The parts of a derived quantity's name, such as {@code mmb[1975]}; the index may be empty. */
public record QuantityName(String quantity, String index) {
  public static QuantityName of(String name) {
    int bracket = name.indexOf('[');
    return bracket < 0 || !name.endsWith("]")
        ? new QuantityName(name, "")
        : new QuantityName(
            name.substring(0, bracket), name.substring(bracket + 1, name.length() - 1));
  }

  public @Nullable Integer year() {
    boolean digits = index.chars().allMatch(character -> character >= '0' && character <= '9');
    return digits && !index.isEmpty() && index.length() < 10 ? Integer.valueOf(index) : null;
  }

  /** Whether a quantity belongs to no one year, as reference points do not. */
  public static boolean isReferencePoint(String name) {
    return of(name).year() == null;
  }

  public static boolean isFleetOfl(String name) {
    return name.startsWith(Quantities.OFL + "[");
  }

  /** An estimate without its yearly series, which thousands of units need not send back. */
  public static Estimate brief(Estimate estimate) {
    Map<String, Double> kept = new LinkedHashMap<>(estimate.quantities());
    kept.keySet().removeIf(name -> !isReferencePoint(name));
    return new Estimate(estimate.fit(), estimate.components(), kept);
  }
}
