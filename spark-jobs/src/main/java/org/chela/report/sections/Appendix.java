package org.chela.report.sections;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chela.report.chart.Columns;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.results.summary.Summary;

/** The parameters, the objective's components, and what the results were made from. */
record Appendix(ReportedModel assessment, Page page) {
  /** Of the range between a parameter's bounds. */
  private static final double NEAR = 0.01;

  void add() {
    parameters();
    provenance();
  }

  private void parameters() {
    List<Rows.Estimate> estimated =
        Columns.where(
            assessment.read(assessment.summary().fit(), Datasets.ESTIMATES),
            Rows.Estimate::estimated);
    if (estimated.isEmpty()) {
      return;
    }
    page.section("Parameters");
    List<Rows.Estimate> near = Columns.where(estimated, row -> !place(row).isEmpty());
    if (near.isEmpty()) {
      page.note("No estimate lies within 1% of its range from a bound.");
    }
    page.add(estimates("Parameters near bounds", "Within 1% of the range from a bound.", near));
    page.add(
        estimates("Parameter estimates", "On the scale on which each is estimated.", estimated),
        true);
    Map<String, Double> components = assessment.summary().fit().orElseThrow().components();
    ReportTable table =
        new ReportTable(
            "Objective by component",
            "Negative log likelihoods, penalties and priors.",
            "Component",
            "Value");
    components.forEach((name, value) -> table.row(name, Cell.of(value, 3)));
    page.add(table.row("Total", Cell.of(assessment.summary().objective(), 3)), true);
  }

  private static ReportTable estimates(String title, String note, List<Rows.Estimate> rows) {
    ReportTable table =
        new ReportTable(
            title,
            note,
            "Parameter",
            "Estimate",
            "Standard error",
            "Lower bound",
            "Upper bound",
            "Position");
    rows.forEach(
        row ->
            table.row(
                row.parameter(),
                row.estimate(),
                row.standardError(),
                row.lower(),
                row.upper(),
                place(row)));
    return table;
  }

  private static String place(Rows.Estimate row) {
    double share = (row.estimate() - row.lower()) / (row.upper() - row.lower());
    if (!row.onBound() && share >= NEAR && share <= 1 - NEAR) {
      return "";
    }
    return (row.onBound() ? "on" : "near")
        + (share < 0.5 ? " the lower bound" : " the upper bound");
  }

  private void provenance() {
    page.section("Provenance");
    Summary summary = assessment.summary();
    ReportTable run = new ReportTable("Model and settings", "", "Item", "Value");
    run.row("Chela version", summary.productVersion()).row("seed", String.valueOf(summary.seed()));
    addAll(run, "", summary.model().facts());
    summary.settings().forEach((table, settings) -> addAll(run, "[" + table + "] ", settings));
    addAll(run, "skipped: ", summary.skipped());
    page.add(run, false);
    ReportTable files = new ReportTable("Input files", "", "File", "SHA-256");
    Stream.concat(summary.analysis().stream(), summary.inputs().stream())
        .forEach(file -> files.row(file.name(), file.sha256()));
    page.add(files);
  }

  private static void addAll(ReportTable table, String prefix, Map<String, String> values) {
    values.forEach((key, value) -> table.row(prefix + key, value));
  }
}
