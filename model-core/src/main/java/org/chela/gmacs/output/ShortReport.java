package org.chela.gmacs.output;

import static org.chela.gmacs.output.Reportables.upTo;
import static org.chela.gmacs.spec.Dimensions.sexName;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chela.gmacs.population.Molting;
import org.chela.gmacs.population.Population;
import org.chela.gmacs.population.Selectivity;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Penalties.PenaltyKind;

/** gmacs.rep as GMACS writes it from 2.20: each name on a line, with its values below. */
record ShortReport(Text text, Population population) {
  /** The penalties that it lists, in order. */
  static final Map<PenaltyKind, String> PENALTIES =
      new EnumMap<>(
          Map.of(
              PenaltyKind.F_DEVIATION_MEAN, "MeanF_pen",
              PenaltyKind.MEAN_F, "MeanF_dev",
              PenaltyKind.RECRUITMENT_SMOOTHNESS, "Rec_dev",
              PenaltyKind.SEX_RATIO, "Sex_ratio",
              PenaltyKind.MOLTING_SMOOTHNESS, "Molt_prob_smooth",
              PenaltyKind.SELECTIVITY_SMOOTHNESS, "Free_sel_smooth",
              PenaltyKind.INITIAL_SMOOTHNESS, "Initial_estimated_numbers_at_length",
              PenaltyKind.F_DEVIATION_SIZE, "Fevs (flt)",
              PenaltyKind.FEMALE_F_DEVIATION_SIZE, "Fdovs (flt)"));

  static byte[] of(ReportedEstimate optimum, ReportLayout layout) {
    Text text = Text.untyped();
    ShortReport report = new ShortReport(text, optimum.population());
    new FitSections(text, optimum.population(), layout).writeVectors();
    report.curves();
    report.firstAndLastCurves();
    report.growth();
    new EstimateSections(text, optimum).recruitmentAndLimit(false);
    ObjectiveSections objective = new ObjectiveSections(text, optimum, layout);
    objective.rawCosts(!layout.hasPeriods());
    objective.weightedCosts();
    return text.bytes();
  }

  private void curves() {
    Selectivity selectivity = population.selectivity();
    ProcessSections sections = new ProcessSections(text, population);
    List<Integer> years = Reportables.years(dimensions());
    text.line("slx_capture");
    sections.curveRows(years, selectivity::capture);
    text.line("slx_retaind");
    sections.curveRows(years, selectivity::retention);
    text.line("slx_discard");
    sections.curveRows(years, selectivity::discard);
  }

  /** Retention is that of the first fleet's males. */
  private void firstAndLastCurves() {
    Dimensions d = dimensions();
    Selectivity selectivity = population.selectivity();
    List<Integer> years = List.of(d.firstYear(), d.lastYear());
    text.line("Selectivity");
    for (int year : years) {
      for (int sex : upTo(d.sexes())) {
        for (int fleet : upTo(d.fleets())) {
          text.line(year, sex + 1, fleet + 1, selectivity.capture(fleet, sex, year));
        }
      }
    }
    text.line("retained");
    years.forEach(year -> text.line(year, 1, 1, selectivity.retention(0, Dimensions.MALE, year)));
  }

  private void growth() {
    Molting molting = population.molting();
    for (int sex : upTo(dimensions().sexes())) {
      for (int period : upTo(molting.periodYears(sex).size())) {
        text.matrix(
            "#growth_matrix_" + sexName(sex) + "_" + (period + 1),
            ProcessSections.byClassAfterGrowth(molting.matrixOfPeriod(sex, period)));
      }
    }
  }

  private Dimensions dimensions() {
    return population.spec().dimensions();
  }
}
