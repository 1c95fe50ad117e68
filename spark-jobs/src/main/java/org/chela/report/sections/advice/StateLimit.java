package org.chela.report.sections.advice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.summary.ProjectionSummary;
import org.chela.store.Frame;
import org.chela.store.Parquet;
import org.chela.store.Place;

/** The TAC that the state's harvest strategy gives for the first projected year. */
record StateLimit(ReportedModel assessment, Page page, ProjectionSummary projection) {
  private static final String LIMIT = "state_limit";
  private static final List<String> COLUMNS = List.of("year", "replicate", LIMIT);

  void add() {
    double[] limits = byDraw();
    if (limits.length == 0) {
      return;
    }
    boolean sampled = !projection.source().equals("fit");
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    double closed = (double) Arrays.stream(limits).filter(tac -> tac == 0).count() / limits.length;
    page.add(
        new ReportTable(
                "State TAC",
                (sampled ? "The median of the draws. " : "An interval needs draws. ")
                    + "It is the state harvest strategy's limit on the retained catch, before any cut to stay within the ABC. The state sets the TAC itself, and may use other estimates.",
                "Year",
                assessment.weight("TAC"),
                "TAC 5%",
                "TAC 95%",
                "Probability of closure")
            .row(
                projection.firstYear(),
                percentile.evaluate(limits, 50),
                sampled ? percentile.evaluate(limits, 5) : Double.NaN,
                sampled ? percentile.evaluate(limits, 95) : Double.NaN,
                Cell.of(sampled ? closed : Double.NaN, 3)));
  }

  /**
   * Empty without a state strategy. The first year's stock is the same in every scenario and
   * replicate, so the first of each is read.
   */
  private double[] byDraw() {
    DoubleStream.Builder limits = DoubleStream.builder();
    for (Place part : Datasets.PROJECTIONS.parts(assessment.results().place())) {
      if (part.name().startsWith("scenario-001-")) {
        Frame paths = Parquet.read(part, COLUMNS::contains);
        double[] limit = paths.numbers(LIMIT);
        if (Arrays.stream(limit).allMatch(Double::isNaN)) {
          return new double[0];
        }
        double[] year = paths.numbers("year");
        double[] replicate = paths.numbers("replicate");
        for (int row = 0; row < limit.length; row++) {
          if (year[row] == projection.firstYear()
              && replicate[row] == 1
              && !Double.isNaN(limit[row])) {
            limits.add(limit[row]);
          }
        }
      }
    }
    return limits.build().toArray();
  }
}
