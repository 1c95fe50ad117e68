package org.chela.report.sections.comparison;

import org.chela.report.chart.Pen;
import org.chela.report.sections.assessment.ReportedModel;

/** One of the models on a page. {@code factor} turns its weights into the page's unit. */
public record ComparedModel(String name, ReportedModel assessment, Pen pen, double factor) {
  public String legend() {
    return name + (assessment.review().failures().isEmpty() ? "" : " (not usable)");
  }
}
