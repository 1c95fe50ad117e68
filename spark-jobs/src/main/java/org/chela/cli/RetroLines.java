package org.chela.cli;

import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.NumberText.significant;

import org.chela.results.review.RetroReview;
import org.chela.results.summary.RetroSummary;

/** The lines of a {@link ClosingTable} on what a retrospective pattern does, and what causes it. */
record RetroLines(RetroSummary retro, TerminalLines lines) {
  void add() {
    retro.adjusted().ifPresent(this::adjusted);
    if (!retro.leftOut().isEmpty()) {
      leftOut();
    }
  }

  private void adjusted(RetroSummary.RhoAdjusted adjusted) {
    lines.line("  %-22s%12s%12s   %s", "Adjusted for rho", "Estimate", "Adjusted", "90% interval");
    RetroReview.labelled(adjusted)
        .forEach(
            (label, value) ->
                lines.line(
                    "    %-20s%12s%12s   %s",
                    label,
                    significant(value.estimate()),
                    significant(value.adjusted()),
                    value.outside().isEmpty()
                        ? ""
                        : "%s to %s: %s"
                            .formatted(
                                significant(value.q05()),
                                significant(value.q95()),
                                RetroReview.place(value))));
  }

  private void leftOut() {
    lines.line("  %-46s%10s%10s%12s", "Series left out", "Rho", "Change", "OFL");
    for (RetroSummary.SeriesLeftOut series : retro.leftOut()) {
      lines.line(
          "    %-44s%10s%10s%12s   %s",
          series.label(),
          fixed(series.mohnsRho(), 3),
          fixed(series.change(), 3),
          significant(series.ofl()),
          RetroReview.remark(series, retro));
    }
  }
}
