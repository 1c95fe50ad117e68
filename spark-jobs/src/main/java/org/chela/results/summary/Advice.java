package org.chela.results.summary;

import java.util.List;
import java.util.Map;
import org.chela.store.Inline;

/**
 * The distributions of the reference points, and the advice that follows from them.
 *
 * @param pStar the probability of overfishing that the ABC may carry
 * @param abcByPStar that quantile of the OFL
 */
public record Advice(
    double pStar,
    double abcByPStar,
    double probabilityOverfished,
    @Inline Map<ReferencePoint, Distribution> distributions,
    Map<String, Distribution> oflByFleet,
    List<Mode> modes) {

  /** One separate mode's share of the draws, with its Monte Carlo standard error. */
  public record Mode(int mode, double share, double shareError, double oflMedian) {}
}
