package org.chela.diagnostics;

import java.util.List;
import org.chela.fit.Implausibility;
import org.chela.model.RecordedModel;

/** Warnings about a fit that may have converged but cannot describe a real stock. */
public final class Plausibility {
  private Plausibility() {}

  /**
   * One sentence for each grossly missed catch, absurd F and negative growth at a point. Each reads
   * "subject: detail", and only the detail holds fitted numbers.
   *
   * @param point the estimated parameters
   * @return nothing if the point is plausible
   */
  public static List<String> warnings(RecordedModel model, double[] point) {
    return Implausibility.at(model, point).stream()
        .map(fault -> fault.subject() + ": " + fault.detail())
        .toList();
  }
}
