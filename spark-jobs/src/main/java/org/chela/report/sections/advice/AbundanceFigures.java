package org.chela.report.sections.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Panel;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.report.sections.assessment.ReportedModel.YearEstimate;

/** The yearly series on which the state's harvest strategies rest. */
record AbundanceFigures(ReportedModel assessment, Page page) {
  private static final String LEGAL = "Legal males";
  private static final String SPAWNERS = "Effective spawning biomass";

  void add() {
    Map<String, List<YearEstimate>> series = new LinkedHashMap<>();
    series.put(LEGAL, assessment.series("legal_males"));
    series.put("Mature males", assessment.series("mature_males"));
    series.put("Mature females", assessment.series("mature_females"));
    series.put(SPAWNERS, assessment.series("effective_spawning_biomass"));
    series.values().removeIf(List::isEmpty);
    if (series.isEmpty()) {
      return;
    }
    List<YearEstimate> first = series.values().iterator().next();
    String meaning =
        "In the season for which the model reports numbers. Mature males are those that the biomass counts. "
            + (series.containsKey(SPAWNERS)
                ? "Legal males are those from 135 mm. Effective spawning biomass is the weight of the mature females that the males can mate; the state estimates it with another model. "
                : series.containsKey(LEGAL) ? "The model's files say which are legal. " : "");
    List<Panel> panels = new ArrayList<>();
    List<String> header = new ArrayList<>(List.of("Year"));
    series.forEach(
        (name, years) -> {
          boolean weight = name.equals(SPAWNERS);
          panels.add(
              YearlyEstimates.panel(
                  assessment,
                  name,
                  weight ? assessment.weight("Biomass") : "Model's numbers",
                  years));
          header.addAll(
              List.of(weight ? assessment.weight(name) : name, name + " 5%", name + " 95%"));
        });
    String band = YearlyEstimates.band(assessment, first);
    page.addFolded(Figure.grid("Abundance", meaning + band, 3, panels));
    ReportTable table =
        new ReportTable(
            "Abundance by year", meaning + band.replace("band", "90% interval"), header);
    for (int i = 0; i < first.size(); i++) {
      List<Object> cells = new ArrayList<>(List.of(first.get(i).year()));
      for (List<YearEstimate> years : series.values()) {
        YearEstimate year = years.get(i);
        cells.addAll(List.of(year.estimate(), year.interval().low(), year.interval().high()));
      }
      table.row(cells.toArray());
    }
    page.add(table, true);
  }
}
