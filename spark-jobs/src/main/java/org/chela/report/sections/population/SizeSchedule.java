package org.chela.report.sections.population;

import java.util.List;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Panel;
import org.chela.report.sections.assessment.IndexedCurve;
import org.chela.report.sections.assessment.ReportedModel;

/** A rate or share by size, and how its panel is labelled. */
public enum SizeSchedule {
  SELECTIVITY("selectivity", "", "Selectivity"),
  RETENTION("retention", "", "Share retained"),
  MOLTING("molting", "Molting, ", "Probability of molting"),
  INCREMENT("increment", "Growth, ", "Mean molt increment (mm)"),
  MATURING("maturing", "Maturing, ", "Probability of maturing"),
  MORTALITY("natural mortality", "Natural mortality, ", "M (per year)");

  public static final List<SizeSchedule> BIOLOGY = List.of(MOLTING, INCREMENT, MATURING, MORTALITY);

  private final String kind;
  private final String prefix;
  private final String label;

  SizeSchedule(String kind, String prefix, String label) {
    this.kind = kind;
    this.prefix = prefix;
    this.label = label;
  }

  public List<IndexedCurve> curves(ReportedModel model) {
    return model.curves(kind);
  }

  /** An empty panel for one fleet or sex. */
  public Panel panel(String name) {
    return new Panel(prefix + name, Axis.of("Size (mm)"), Axis.fromZero(label));
  }
}
