package org.chela.report.sections;

import org.chela.report.html.Page;
import org.chela.report.sections.advice.Opening;
import org.chela.report.sections.advice.ProjectionFigures;
import org.chela.report.sections.advice.StandardTables;
import org.chela.report.sections.advice.StockFigures;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.report.sections.diagnostics.BridgeFigures;
import org.chela.report.sections.diagnostics.JitterFigures;
import org.chela.report.sections.diagnostics.LaplaceFigures;
import org.chela.report.sections.diagnostics.PosteriorFigures;
import org.chela.report.sections.diagnostics.ProfileFigures;
import org.chela.report.sections.diagnostics.RefitTables;
import org.chela.report.sections.diagnostics.RetroFigures;
import org.chela.report.sections.fits.FitFigures;
import org.chela.report.sections.fits.SurveyIndexFigures;
import org.chela.report.sections.population.ScheduleFigures;
import org.chela.report.sections.simulation.MseFigures;
import org.chela.report.sections.simulation.RhoFigures;
import org.chela.results.summary.ModelSummary;

/** The page of one model: its sections, in order. */
public final class ModelPage {
  private ModelPage() {}

  public static Page of(ReportedModel assessment) {
    ModelSummary model = assessment.summary().model();
    Page page =
        new Page(
            assessment.name() + (model.label().isEmpty() ? "" : " (" + model.label() + ")"),
            "Stock assessment report. Kind of model: %s. Data from %s to %s."
                .formatted(model.kind(), model.firstYear(), model.lastYear()));
    new Opening(assessment, page).add();
    new SurveyIndexFigures(assessment, page).add();
    new StockFigures(assessment, page).add();
    new BridgeFigures(assessment, page).add();
    new StandardTables(assessment, page).add();
    new FitFigures(assessment, page).add();
    new ScheduleFigures(assessment, page).add();
    new RetroFigures(assessment, page).add();
    new RhoFigures(assessment, page).add();
    new JitterFigures(assessment, page).add();
    new ProfileFigures(assessment, page).add();
    new RefitTables(assessment, page).add();
    new LaplaceFigures(assessment, page).add();
    new PosteriorFigures(assessment, page).add();
    new ProjectionFigures(assessment, page).add();
    new MseFigures(assessment, page).add();
    new Appendix(assessment, page).add();
    return page;
  }
}
