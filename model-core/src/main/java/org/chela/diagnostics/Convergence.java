package org.chela.diagnostics;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Convergence diagnostics of a posterior sample, with their verdict.
 *
 * @param verdict how far the sample can be relied on
 * @param maxRhat the largest R-hat among the judged columns; NaN if none can be measured
 * @param minEssBulk the smallest bulk effective sample size (ESS) among them; NaN likewise
 * @param minEssTail the smallest tail ESS among them; NaN likewise
 * @param divergences the divergent transitions among the kept draws of all chains
 * @param atFault the columns that are stuck or undefined, then those that miss a threshold, worst
 *     first
 * @param chainsApart the groups of chains, numbered from 1, that stay apart; empty if none do
 * @param findings warnings, as sentences that say what is wrong and what to try
 * @param columns the R-hat and ESS of every judged column that has them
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

  /**
   * The R-hat threshold of Vehtari et al. (2021), which no column of a converged sample exceeds.
   */
  public static final double GOOD_RHAT = 1.01;

  /** The effective sample size threshold of Vehtari et al. (2021), for both bulk and tail. */
  public static final double ENOUGH_ESS = 400;

  /** The convergence verdict, from best to worst. */
  public enum Verdict {
    /**
     * Converged: R-hat at most 1.01, bulk and tail ESS at least 400, and under 0.5% divergences.
     */
    CONVERGED,
    /**
     * Doubtful: a threshold is missed, a quantity is undefined in some draw, there is one chain, or
     * the chains do not cover the known modes.
     */
    DOUBTFUL,
    /**
     * Unusable: R-hat above 1.1, an ESS under 50, 10% divergences, a parameter that never moves,
     * too few draws to judge, or chains that stay apart.
     */
    UNUSABLE;

    /** The verdict as the results spell it, such as "converged". */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The diagnostics of a sample's parameters and derived quantities.
   *
   * @param parameters the names of columns that must vary
   * @param quantities the names of columns that may be constant, but must be finite
   * @param column gives these, {@code divergent__} and {@code treedepth__}, by chain and iteration
   * @param maxDepth the maximum tree depth that the sampler was allowed
   */
  public static Convergence of(
      List<String> parameters,
      List<String> quantities,
      Function<String, double[][]> column,
      int maxDepth) {
    return of(parameters, quantities, column, maxDepth, 0);
  }

  /**
   * The same with the nested R-hat of Margossian et al. (2024), which suits many short chains. It
   * compares superchains: groups of chains that started at one point.
   *
   * @param superchains the number of groups, among which the chains are dealt in turn; 0 for none
   */
  public static Convergence of(
      List<String> parameters,
      List<String> quantities,
      Function<String, double[][]> column,
      int maxDepth,
      int superchains) {
    return new ChainDiagnostics(column, superchains).of(parameters, quantities, maxDepth);
  }

  /**
   * The test for extending the chains. More draws could help if there are too few to judge, or a
   * column that can be measured misses a threshold or the target. They cannot remove a draw that is
   * not a number, free a parameter that no chain moves, or add a chain.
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

  /**
   * These diagnostics with one more warning, for a fault that R-hat and ESS cannot show. The
   * warning comes first, and the verdict becomes at best doubtful.
   */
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
