package org.chela.results.summary;

import java.util.Map;
import org.chela.store.Inline;
import org.jspecify.annotations.Nullable;

/**
 * The reference points at the estimates. One that the model does not give is NaN.
 *
 * @param tier null if the model gives no OFL
 */
public record ReferencePointSummary(
    @Nullable Integer tier,
    @Inline Map<ReferencePoint, Double> estimates,
    Map<String, Double> oflByFleet,
    Map<ReferencePoint, Double> standardErrors) {
  public static final String KEY = "referencePoints";
}
