package org.chela.cli;

import static org.chela.cli.TerminalNumbers.fixed;
import static org.chela.cli.TerminalNumbers.significant;

import org.chela.results.review.BridgeReview;
import org.chela.results.review.MseReview;
import org.chela.results.review.NumberText;
import org.chela.results.summary.BridgeSummary;
import org.chela.results.summary.ProfileSummary;
import org.chela.results.summary.ProjectionSummary;
import org.chela.results.summary.ReweightSummary;
import org.chela.results.summary.SelfTestSummary;
import org.chela.results.summary.Summary;

/** The lines of a {@link ClosingTable} for the steps whose results are small tables. */
record StepLines(Summary summary, TerminalLines lines) {
  void add(boolean everyScenario) {
    summary.retro().ifPresent(retro -> new RetroLines(retro, lines).add());
    summary.profile().ifPresent(this::profile);
    summary.reweight().ifPresent(this::reweighting);
    summary.selftest().ifPresent(this::selfTest);
    summary.bridge().ifPresent(this::bridge);
    summary.projection().ifPresent(projection -> projection(projection, everyScenario));
    summary.mse().map(MseReview::new).ifPresent(this::closedLoop);
  }

  private void closedLoop(MseReview review) {
    lines.row("Closed loop", review.design());
    lines.table(review.table());
  }

  private void profile(ProfileSummary profile) {
    lines.row("Profile", profile.parameter() + ": value, objective, OFL");
    for (ProfileSummary.Point point : profile.points()) {
      lines.line(
          "  %22s%16s%12s%s",
          significant(point.value()),
          fixed(point.objective(), 4),
          significant(point.ofl()),
          point.converged() ? "" : "   not converged");
    }
  }

  private void reweighting(ReweightSummary reweight) {
    lines.row(
        "Francis weights",
        "%s after %s; with them the OFL would be %s"
            .formatted(
                reweight.converged() ? "settled" : "NOT CONVERGED",
                NumberText.count(reweight.refits(), "refit"),
                significant(reweight.ofl())));
    reweight
        .weights()
        .forEach((name, weight) -> lines.line("    \"%s\" = %s", name, significant(weight)));
  }

  private void selfTest(SelfTestSummary test) {
    lines.row(
        "Self-test",
        test.converged()
            + " of "
            + test.runs()
            + " refits to simulated data converged"
            + test.truth().map(name -> "; the true model is " + name).orElse(""));
    test.ofl().ifPresent(accuracy -> accuracy("OFL", accuracy));
    test.biomass().ifPresent(accuracy -> accuracy("last biomass", accuracy));
  }

  private void accuracy(String quantity, SelfTestSummary.Accuracy accuracy) {
    lines.row(
        "",
        "%s: bias %s%% (+/- %s%%); the 95%% interval holds the true value in %s%% of them"
            .formatted(
                quantity,
                fixed(100 * accuracy.bias(), 1),
                fixed(100 * accuracy.biasError(), 1),
                fixed(100 * accuracy.coverage(), 0)));
  }

  private void bridge(BridgeSummary bridge) {
    String columns = "    %4s%14s%14s%11s%8s%11s%20s  %s";
    lines.row("Bridge", "each step keeps the changes above it; report.html lists the differences");
    lines.line(
        columns,
        "Step",
        "Objective",
        "Biomass " + bridge.biomassYear(),
        "BMSY",
        "B/BMSY",
        "OFL",
        "Change",
        "");
    for (int number = 0; number < bridge.steps().size(); number++) {
      BridgeSummary.StepResult step = bridge.steps().get(number);
      lines.line(
          columns,
          number,
          fixed(step.objective(), 3),
          significant(step.biomass()),
          significant(step.bmsy()),
          fixed(step.stockStatus(), 3),
          significant(step.ofl()),
          step.converged() ? BridgeReview.change(step.oflChange(), step.ofl()) : "NOT CONVERGED",
          step.name() + (number > 0 && step.differences() == 0 ? " (the same model)" : ""));
    }
    if (bridge.steps().size() > 2) {
      lines.line("    %s", BridgeReview.ORDER_MATTERS);
    }
  }

  private void projection(ProjectionSummary projection, boolean everyScenario) {
    String source =
        projection.source().equals("fit")
            ? "the estimates"
            : NumberText.count(projection.draws(), "draw");
    lines.row("Projections", "from " + source + ", to the year " + projection.lastYear());
    if (!everyScenario) {
      return;
    }
    for (ProjectionSummary.Scenario scenario : projection.scenarios()) {
      lines.row(
          "  " + scenario.scenario(),
          "median last biomass %s; P(approaching overfished) %s%s"
              .formatted(
                  significant(scenario.lastBiomass()),
                  TerminalNumbers.probability(scenario.probabilityApproachingOverfished()),
                  scenario.catchNotTaken() > 0 ? "; less than this catch is taken" : ""));
    }
  }
}
