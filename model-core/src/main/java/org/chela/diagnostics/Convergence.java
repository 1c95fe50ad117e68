package org.chela.diagnostics;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The verdict on a posterior sample.
 *
 * @param verdict whether the sample can be used
 * @param maxRhat the largest R-hat of the judged columns; NaN if none can be measured
 * @param minEssBulk their least bulk effective sample size (ESS)
 * @param minEssTail their least tail ESS
 * @param divergences among the kept draws of all chains
 * @param atFault the columns that miss a threshold, worst first
 * @param chainsApart the groups of chains, numbered from 1, that stay apart; empty if none do
 * @param findings sentences that say what is wrong and what to try
 * @param columns every judged column
 */
public record Convergence(
    Verdict verdict,
    double maxRhat,
    double minEssBulk,
    double minEssTail,
    int divergences,
    List<String> atFault,
    List<List<Integer>> chainsApart,
    List<String> findings,
    List<Mixing> columns) {

  /** The largest R-hat of a converged sample (Vehtari et al. 2021). */
  public static final double GOOD_RHAT = 1.01;

  /** The least bulk and tail ESS of a converged sample (Vehtari et al. 2021). */
  public static final double ENOUGH_ESS = 400;

  /** From best to worst. */
  public enum Verdict {
    /** R-hat at most 1.01, bulk and tail ESS at least 400, and under 0.5% divergences. */
    CONVERGED,

    /** Neither converged nor unusable; the findings say why. */
    DOUBTFUL,
    /** R-hat above 1.1, an ESS under 50, 10% divergences, or chains that stay apart. */
    UNUSABLE;

    /** As results spell it: "converged". */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Judges parameters and derived quantities. A quantity may be constant; a parameter may not.
   *
   * @param column gives these, {@code divergent__} and {@code treedepth__}, by chain and iteration
   * @param maxDepth the limit that {@code treedepth__} had
   */
  public static Convergence of(
      List<String> parameters,
      List<String> quantities,
      Function<String, double[][]> column,
      int maxDepth) {
    return new Examination(column).of(parameters, quantities, maxDepth);
  }

  /**
   * Whether more draws could help: there are too few to judge, or a column that can be measured
   * misses a threshold or the target. They cannot remove a draw that is not a number, free a
   * parameter that no chain moves, or add a chain.
   *
   * @param targetEss the bulk and tail ESS that is wanted of every column
   */
  public boolean needsMoreDraws(double targetEss) {
    if (columns.isEmpty()) {
      return atFault.isEmpty();
    }
    Set<String> measured = columns.stream().map(Mixing::name).collect(toSet());
    return atFault.stream().anyMatch(measured::contains)
        || minEssBulk < targetEss
        || minEssTail < targetEss;
  }

  /** At best doubtful, for a reason that the draws cannot show. */
  public Convergence doubted(String finding) {
    return new Convergence(
        verdict == Verdict.CONVERGED ? Verdict.DOUBTFUL : verdict,
        maxRhat,
        minEssBulk,
        minEssTail,
        divergences,
        atFault,
        chainsApart,
        Stream.concat(Stream.of(finding), findings.stream()).toList(),
        columns);
  }
}
