package org.chela.results.review;

import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.NumberText.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chela.results.summary.Solution;
import org.chela.results.summary.Summary;

/**
 * The solutions side by side, as text.
 *
 * @param rows the heading first; each is a label and then one cell for each solution
 */
public record SolutionTable(List<List<String>> rows) {
  /** It has no rows if there is only one solution. */
  public static SolutionTable of(Summary summary) {
    List<Solution> all = summary.solutions();
    List<List<String>> rows = new ArrayList<>();
    if (all.isEmpty()) {
      return new SolutionTable(rows);
    }
    rows.add(row("Solution", all, each -> "from " + each.origin()));
    rows.add(row("Used in these results", all, each -> each.adopted() ? "yes" : "no"));
    rows.add(row("Objective", all, each -> number(each.objective(), fixed(each.objective(), 3))));
    if (summary.tier().isPresent()) {
      rows.add(row("OFL", all, each -> number(each.ofl(), significant(each.ofl()))));
    }
    rows.add(row("Share of the posterior", all, each -> share(summary, each)));
    for (String name : all.get(0).differingParameters().keySet()) {
      rows.add(
          row(
              name,
              all,
              each -> significant(each.differingParameters().getOrDefault(name, Double.NaN))));
    }
    rows.add(row("To adopt it", all, each -> each.adopted() ? "" : "jitter " + each.toAdopt()));
    return new SolutionTable(rows);
  }

  private static String number(double value, String text) {
    return Double.isFinite(value) ? text : "undefined";
  }

  private static String share(Summary summary, Solution solution) {
    if (!Double.isNaN(solution.posteriorShare())) {
      return NumberText.share(solution.posteriorShare(), solution.posteriorShareError());
    }
    if (summary.advice().isEmpty() || summary.outdated().contains("mcmc")) {
      return "run mcmc";
    }
    boolean sampled = summary.mcmc().flatMap(mcmc -> mcmc.modeAt(solution.objective())).isPresent();
    return sampled ? "no separate mode" : "not sampled";
  }

  private static List<String> row(
      String label, List<Solution> all, Function<Solution, String> cell) {
    return Stream.concat(Stream.of(label), all.stream().map(cell)).toList();
  }
}
