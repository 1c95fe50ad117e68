package org.chela.results.summary;

import java.util.List;
import java.util.Optional;
import org.chela.fit.Fit;
import org.chela.store.Inline;

/**
 * The posterior sample, or the bootstrap that takes its place. Without any draws there is only the
 * verdict and its reasons.
 *
 * @param verdict "converged", "doubtful" or "unusable"
 * @param replicates present for a bootstrap, as {@code chains} is for MCMC
 */
public record McmcSummary(
    String verdict,
    List<String> reasons,
    @Inline Optional<Diagnostics> diagnostics,
    Optional<Integer> replicates,
    @Inline Optional<Chains> chains,
    @Inline Optional<Advice> advice) {

  public static final String CONVERGED = "converged";

  /** The worst figures among the judged columns; {@code method} is "nuts" or "bootstrap". */
  public record Diagnostics(
      String method,
      double maxRhat,
      double minEssBulk,
      double minEssTail,
      int divergences,
      double seconds) {}

  /**
   * The chains, and the optima from which they started.
   *
   * @param stoppedBy what cut the sampling short; empty if nothing did
   * @param searches how many jitter runs the mode search made itself
   */
  public record Chains(
      int chains,
      int drawsPerChain,
      String stoppedBy,
      List<String> atFault,
      List<List<Integer>> chainsApart,
      int searches,
      double bestObjective,
      double bestOfl,
      List<KnownOptimum> optima) {}

  /** An optimum that was given to the sampler, and the number of the mode in which it lies. */
  public record KnownOptimum(double objective, double ofl, int mode) {}

  public static McmcSummary unusable(String reason) {
    return new McmcSummary(
        "unusable",
        List.of(reason),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  public boolean converged() {
    return verdict.equals(CONVERGED);
  }

  /** The mode that holds the optimum with this objective, if the sampler was given that optimum. */
  public Optional<Advice.Mode> modeAt(double objective) {
    return chains.stream()
        .flatMap(sampled -> sampled.optima().stream())
        .filter(optimum -> Math.abs(optimum.objective() - objective) <= Fit.SAME_OBJECTIVE)
        .findFirst()
        .flatMap(
            optimum ->
                advice.stream()
                    .flatMap(drawn -> drawn.modes().stream())
                    .filter(mode -> mode.mode() == optimum.mode())
                    .findFirst());
  }
}
