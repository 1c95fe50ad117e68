package org.chela.results.summary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.store.FileChecksum;

/**
 * One model's summary.json. A step that has not been run has no key.
 *
 * @param solutions the optima between which the author must choose; empty if there is only one
 * @param settings by table, those that made the results
 * @param skipped by step, why it does not apply to this model
 * @param outdated the steps that must be repeated
 * @param corrections by step among those, what a later Chela found wrong with it
 */
public record Summary(
    int formatVersion,
    String productVersion,
    List<Solution> solutions,
    long seed,
    List<FileChecksum> inputs,
    Map<String, Map<String, String>> settings,
    ModelSummary model,
    Map<String, String> skipped,
    Optional<FileChecksum> analysis,
    Optional<FitSummary> fit,
    Optional<ReferencePointSummary> referencePoints,
    Optional<JitterSummary> jitter,
    Optional<RetroSummary> retro,
    Optional<ProfileSummary> profile,
    Optional<ReweightSummary> reweight,
    Optional<SelfTestSummary> selftest,
    Optional<BridgeSummary> bridge,
    Optional<McmcSummary> mcmc,
    Optional<ProjectionSummary> projection,
    Optional<MseSummary> mse,
    Optional<RecordSummary> record,
    List<String> outdated,
    Map<String, String> corrections) {

  /** The key to which a step adds any files that it alone read. */
  public static final String INPUTS = "inputs";

  /** NaN if the model has not been fitted. */
  public double objective() {
    return fit.map(FitSummary::objective).orElse(Double.NaN);
  }

  /** The federal tier, if the model has been fitted and gives an OFL. */
  public Optional<Integer> tier() {
    return referencePoints.map(ReferencePointSummary::tier);
  }

  /** NaN if there is none. */
  public double estimate(ReferencePoint point) {
    return referencePoints.map(points -> points.estimates().get(point)).orElse(Double.NaN);
  }

  /** NaN if there is none. */
  public double standardError(ReferencePoint point) {
    return referencePoints.map(points -> points.standardErrors().get(point)).orElse(Double.NaN);
  }

  /** What follows from the draws, if there are any. */
  public Optional<Advice> advice() {
    return mcmc.flatMap(McmcSummary::advice);
  }

  /** Its figures are NaN if there are no draws of this reference point. */
  public Distribution distribution(ReferencePoint point) {
    return advice().map(advice -> advice.distributions().get(point)).orElse(Distribution.NONE);
  }

  /** For biomass; NaN if there are no peels. */
  public double mohnsRho() {
    return retro.map(RetroSummary::mohnsRho).orElse(Double.NaN);
  }
}
