package org.chela.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chela.results.datasets.Rows;

/**
 * How far advice may move between runs unremarked.
 *
 * @param share of the earlier OFL or stock status
 * @param rho in Mohn's rho, which is itself a share
 */
record Movement(double share, double rho) {
  /** One phrase for each figure that moved further than both its threshold and chance allow. */
  List<String> between(Rows.Night before, Rows.Night after) {
    List<String> moves = new ArrayList<>();
    relative(moves, "OFL", before.ofl(), after.ofl(), 0);
    relative(
        moves,
        "median OFL",
        before.oflMedian(),
        after.oflMedian(),
        Math.hypot(before.oflMedianError(), after.oflMedianError()));
    relative(moves, "stock status", before.stockStatus(), after.stockStatus(), 0);
    relative(
        moves,
        "median stock status",
        before.stockStatusMedian(),
        after.stockStatusMedian(),
        Math.hypot(before.stockStatusMedianError(), after.stockStatusMedianError()));
    if (Math.abs(after.mohnsRho() - before.mohnsRho()) > rho) {
      moves.add(
          String.format(
              Locale.ROOT, "Mohn's rho %.3f to %.3f", before.mohnsRho(), after.mohnsRho()));
    }
    return moves;
  }

  /** {@code error} is the Monte Carlo standard error of the change; an unknown one excuses none. */
  private void relative(List<String> moves, String name, double old, double now, double error) {
    double change = Math.abs(now - old);
    if (change > share * Math.abs(old) && !(change <= 2 * error)) {
      moves.add(
          String.format(
              Locale.ROOT,
              "%s %s to %s (%+.1f%%)",
              name,
              TerminalNumbers.significant(old),
              TerminalNumbers.significant(now),
              100 * (now / old - 1)));
    }
  }
}
