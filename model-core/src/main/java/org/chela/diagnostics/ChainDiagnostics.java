package org.chela.diagnostics;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chela.diagnostics.Convergence.Verdict;

/**
 * Applies the thresholds on R-hat, effective sample size (ESS) and divergences to one sample, and
 * words the warnings of its {@link Convergence} verdict. The limits for doubtful and unusable
 * samples that are set here are Chela's own.
 */
final class ChainDiagnostics {
  private static final double UNUSABLE_RHAT = 1.1;
  private static final double UNUSABLE_ESS = 50;

  /** This and the next are fractions of all draws. */
  private static final double DOUBTFUL_DIVERGENCES = 0.005;

  private static final double UNUSABLE_DIVERGENCES = 0.1;

  /**
   * The tree depth is blamed for poor mixing if more than one draw in this many reaches its limit.
   */
  private static final int DRAWS_PER_MAX_DEPTH = 10;

  /** Two chains are apart if the intervals between these quantiles do not overlap. */
  private static final double LOWER_QUANTILE = 0.05;

  private static final double UPPER_QUANTILE = 0.95;

  /** A warning names at most this many columns. */
  private static final int MAX_NAMED = 5;

  private final Function<String, double[][]> column;
  private final double[][] divergent;
  private final int draws;
  private final int superchains;
  private final NormalScores scores;
  private final List<Mixing> measured = new ArrayList<>();
  private final List<String> atFault = new ArrayList<>();
  private final List<String> findings = new ArrayList<>();
  private Verdict verdict = Verdict.CONVERGED;

  ChainDiagnostics(Function<String, double[][]> column, int superchains) {
    this.superchains = superchains;
    this.column = column;
    this.divergent = column.apply("divergent__");
    this.draws = divergent.length * divergent[0].length;
    this.scores = Mixing.scoresFor(divergent);
  }

  Convergence of(List<String> parameters, List<String> quantities, int maxDepth) {
    if (divergent[0].length < Mixing.FEWEST_DRAWS) {
      report(
          Verdict.UNUSABLE,
          "There are too few draws to judge convergence. Set draws to %d or more; 1000 is usual.",
          Mixing.FEWEST_DRAWS);
    } else {
      judgeParameters(measure(parameters));
      judgeQuantities(measure(quantities));
    }
    List<List<Integer>> apart = chainsApart();
    judgeMixing();
    int divergences = judgeDivergences();
    if (divergent.length == 1) {
      report(
          Verdict.DOUBTFUL,
          "One chain is not enough, since convergence is judged by comparing chains. Set chains to 4 or more.");
    }
    int deepest = count(column.apply("treedepth__"), depth -> depth >= maxDepth);
    if (verdict != Verdict.CONVERGED && deepest > draws / DRAWS_PER_MAX_DEPTH) {
      report(
          verdict,
          "In %d of %d draws the sampler reached its limit on steps, which slows the chains. Raise max-depth above %d.",
          deepest,
          draws,
          maxDepth);
    }
    return new Convergence(
        verdict,
        all(Mixing::rhat).max().orElse(Double.NaN),
        all(Mixing::essBulk).min().orElse(Double.NaN),
        all(Mixing::essTail).min().orElse(Double.NaN),
        divergences,
        List.copyOf(atFault),
        apart,
        List.copyOf(findings),
        List.copyOf(measured));
  }

  /** Computes R-hat and ESS. Returns the columns that have none, being constant or not finite. */
  private List<String> measure(List<String> names) {
    List<String> unmeasured = new ArrayList<>();
    for (String name : names) {
      Mixing mixing = Mixing.of(name, column.apply(name), scores, superchains);
      if (Double.isNaN(mixing.rhat())) {
        unmeasured.add(name);
      } else {
        measured.add(mixing);
      }
    }
    return unmeasured;
  }

  private void judgeParameters(List<String> stuck) {
    if (!stuck.isEmpty()) {
      atFault.addAll(stuck);
      report(
          Verdict.UNUSABLE,
          "No chain moves in %s, and more draws would not change that. Check that the fit converged,"
              + " and that the model is defined near the estimate.",
          listed(stuck));
    }
  }

  /** A quantity may be constant, but it must be a number in every draw. */
  private void judgeQuantities(List<String> unmeasured) {
    List<String> undefined = new ArrayList<>();
    int most = 0;
    for (String name : unmeasured) {
      int missing = count(column.apply(name), value -> !Double.isFinite(value));
      if (missing > 0) {
        undefined.add(name);
        most = Math.max(most, missing);
      }
    }
    if (!undefined.isEmpty()) {
      atFault.addAll(undefined);
      report(
          Verdict.DOUBTFUL,
          "The model gives no number for %s in %s%d of %d draws. More draws cannot mend this, so none"
              + " were made for it. Look at those draws' parameters, and narrow the bounds that"
              + " allow them.",
          listed(undefined),
          undefined.size() > 1 ? "up to " : "",
          most,
          draws);
    }
  }

  /**
   * Groups the chains whose central intervals overlap in the column with the worst R-hat. Returns
   * no groups if there would be only one.
   */
  private List<List<Integer>> chainsApart() {
    Mixing worst = measured.stream().max(Comparator.comparing(Mixing::rhat)).orElse(null);
    if (worst == null || worst.rhat() <= UNUSABLE_RHAT) {
      return List.of();
    }
    double[][] chains = column.apply(worst.name());
    List<List<Integer>> groups = new ArrayList<>();
    double upperEnd = Double.NEGATIVE_INFINITY;
    Comparator<Integer> lowest = Comparator.comparing(i -> quantile(chains[i], LOWER_QUANTILE));
    for (int chain : IntStream.range(0, chains.length).boxed().sorted(lowest).toList()) {
      if (quantile(chains[chain], LOWER_QUANTILE) > upperEnd) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(chain + 1);
      upperEnd = Math.max(upperEnd, quantile(chains[chain], UPPER_QUANTILE));
    }
    if (groups.size() == 1) {
      return List.of();
    }
    List<List<Integer>> apart =
        groups.stream().map(group -> group.stream().sorted().toList()).toList();
    report(
        Verdict.UNUSABLE,
        "Chains %s stay apart in %s, so they may be at different optima. More draws seldom mend this,"
            + " and the share of chains at an optimum is not its probability. Compare the optima"
            + " with jitter, then fix the parameters that differ or give them a prior.",
        apart.stream().map(List::toString).collect(joining(" and ")),
        worst.name());
    return apart;
  }

  private void judgeMixing() {
    List<Mixing> poor =
        measured.stream()
            .filter(
                each ->
                    each.rhat() > Convergence.GOOD_RHAT || !(ess(each) >= Convergence.ENOUGH_ESS))
            .sorted(Comparator.comparing(ChainDiagnostics::shortfall).reversed())
            .toList();
    if (poor.isEmpty()) {
      return;
    }
    poor.forEach(each -> atFault.add(each.name()));
    boolean unusable =
        poor.stream().anyMatch(each -> each.rhat() > UNUSABLE_RHAT || ess(each) < UNUSABLE_ESS);
    List<String> described =
        poor.stream()
            .map(each -> text("%s (R-hat %.3f, ESS %.0f)", each.name(), each.rhat(), ess(each)))
            .toList();
    report(
        unusable ? Verdict.UNUSABLE : Verdict.DOUBTFUL,
        "The chains have not explored these well enough: %s. R-hat should be at most %.2f, and the"
            + " effective sample size (ESS) at least %.0f. Ask for more draws or a longer warm-up."
            + " If the same parameters are named again, the data say little about them: fix them or"
            + " give them a prior.",
        listed(described),
        Convergence.GOOD_RHAT,
        Convergence.ENOUGH_ESS);
  }

  private int judgeDivergences() {
    int divergences = count(divergent, flag -> flag != 0);
    if (divergences >= DOUBTFUL_DIVERGENCES * draws) {
      report(
          divergences >= UNUSABLE_DIVERGENCES * draws ? Verdict.UNUSABLE : Verdict.DOUBTFUL,
          "In %d of %d draws the sampler met a place where the objective is too steep or is"
              + " undefined (a divergence), so part of the posterior may be missed. Narrow any"
              + " bounds that allow impossible values, or raise target-acceptance towards 1.",
          divergences,
          draws);
    }
    return divergences;
  }

  private static double ess(Mixing mixing) {
    return mixing.essTail() < mixing.essBulk() ? mixing.essTail() : mixing.essBulk();
  }

  /** By what factor a column misses the worse of its two thresholds; at most 1 if it meets both. */
  private static double shortfall(Mixing mixing) {
    return Math.max(
        Convergence.ENOUGH_ESS / ess(mixing), (mixing.rhat() - 1) / (Convergence.GOOD_RHAT - 1));
  }

  private DoubleStream all(ToDoubleFunction<Mixing> measure) {
    return measured.stream().mapToDouble(measure).filter(value -> !Double.isNaN(value));
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency
  private void report(Verdict atBest, String format, Object... values) {
    verdict = atBest.compareTo(verdict) > 0 ? atBest : verdict;
    findings.add(text(format, values));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private static String listed(List<String> names) {
    String first = names.stream().limit(MAX_NAMED).collect(joining(", "));
    return names.size() > MAX_NAMED
        ? first + " and " + (names.size() - MAX_NAMED) + " more"
        : first;
  }

  private static double quantile(double[] chain, double probability) {
    return Mixing.quantile(new double[][] {chain}, probability);
  }

  private static int count(double[][] chains, DoublePredicate test) {
    return (int) Arrays.stream(chains).flatMapToDouble(Arrays::stream).filter(test).count();
  }
}
