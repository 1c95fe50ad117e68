package org.chela.report.sections.diagnostics;

import org.chela.report.chart.Columns;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.review.NumberText;
import org.chela.results.summary.ReweightSummary;
import org.chela.results.summary.SelfTestSummary;

/** The Francis reweighting and the self-test. */
public record RefitTables(ReportedModel assessment, Page page) {
  public void add() {
    page.section("Weights and self-test");
    reweighting();
    selfTest();
  }

  private void reweighting() {
    double ofl = assessment.summary().reweight().map(ReweightSummary::ofl).orElse(Double.NaN);
    String note =
        "With these weights the OFL would be %s. The rest of this report uses the weights as given."
            .formatted(NumberText.significant(ofl));
    ReportTable table =
        new ReportTable("Francis reweighting", note, "Weight", "As given", "Reweighted");
    Columns.groups(
            assessment.read(assessment.summary().reweight(), Datasets.REWEIGHTING),
            Rows.Weight::weight)
        .forEach(
            (name, steps) ->
                table.row(name, steps.get(0).value(), steps.get(steps.size() - 1).value()));
    page.add(table);
  }

  private void selfTest() {
    ReportTable table =
        new ReportTable(
            "Self-test",
            "Refits to data simulated from the fit%s. Bias is relative to the true value."
                .formatted(
                    assessment
                        .summary()
                        .selftest()
                        .flatMap(SelfTestSummary::truth)
                        .map(name -> " of another model, " + name)
                        .orElse("")),
            "Quantity",
            "True value",
            "Refits",
            "Bias",
            "Standard error of the bias",
            "Coverage of 95% intervals");
    for (Rows.Recovery row :
        assessment.read(assessment.summary().selftest(), Datasets.SELFTEST_SUMMARY)) {
      if (row.year() == null || row.year() == assessment.summary().model().lastYear()) {
        table.row(
            row.name(),
            row.truth(),
            row.replicates(),
            Cell.of(row.bias(), 3),
            Cell.of(row.biasError(), 3),
            Cell.of(row.coverage(), 2));
      }
    }
    page.add(table);
  }

  /** How a refit ended. */
  static String outcome(String status, String cause) {
    return status.replace('_', ' ') + (cause.isEmpty() ? "" : ": " + cause);
  }
}
