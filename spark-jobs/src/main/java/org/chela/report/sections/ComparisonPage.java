package org.chela.report.sections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chela.input.InputException;
import org.chela.model.Quantities;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Histogram;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.advice.Opening;
import org.chela.report.sections.advice.SpecificationTables;
import org.chela.report.sections.advice.Specifications;
import org.chela.report.sections.advice.StockFigures;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.report.sections.assessment.ReportedModel.YearEstimate;
import org.chela.report.sections.comparison.ComparedModel;
import org.chela.report.sections.comparison.FitOverlays;
import org.chela.report.sections.comparison.ScheduleOverlays;
import org.chela.results.datasets.Rows;
import org.chela.results.review.NumberText;
import org.chela.results.summary.FitSummary;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.units.UnitAssumption;
import org.chela.results.units.WeightUnit;

/** Several models side by side. The first is the base from which changes are measured. */
public final class ComparisonPage {
  private static final int MOST_BANDS = 3;

  private final List<ComparedModel> models = new ArrayList<>();
  private final Page page;

  /** Empty if the models' weights cannot be put in one unit. */
  private final Optional<String> unit;

  public ComparisonPage(Map<String, ReportedModel> byName) {
    List<ReportedModel> all = List.copyOf(byName.values());
    UnitAssumption base = all.get(0).weights();
    boolean known = all.stream().allMatch(each -> each.weights().unit().isPresent());
    boolean alike =
        all.stream().allMatch(each -> each.weights().unit().isEmpty())
            && all.stream().map(each -> each.summary().model().weightUnit()).distinct().count()
                == 1;
    unit = Optional.of(base.label()).filter(label -> known || alike);
    byName.forEach(
        (name, each) ->
            models.add(
                new ComparedModel(
                    name,
                    each,
                    Palette.pen(models.size()),
                    known ? each.weights().factor(base.unit().orElseThrow()) : 1)));
    page =
        new Page(
            "Comparison of " + NumberText.count(all.size(), "model"),
            NumberText.some(all.stream().map(ReportedModel::name).distinct().toList()));
  }

  /**
   * The page for models that are the areas of one stock. It opens with their sum.
   *
   * @param record the whole stock's management record, which may be empty
   * @throws InputException if a unit is not known, or the OFLs are not all for one year
   */
  public Page pageWithSum(List<Rows.RecordYear> record) {
    List<Specifications> areas = new ArrayList<>();
    for (ComparedModel model : models) {
      ReportedModel area = model.assessment();
      if (area.weights().unit().isEmpty()) {
        throw new InputException("--sum: " + model.name() + ": " + area.weights().explanation());
      }
      int year = models.get(0).assessment().summary().model().lastYear();
      if (Double.isNaN(area.point(ReferencePoint.OFL))
          || area.summary().model().lastYear() != year) {
        throw new InputException(
            "--sum: expected an OFL for %d in every area, found none in %s"
                .formatted(year + 1, model.name()));
      }
      areas.add(Specifications.of(area, area.weights().factor(WeightUnit.TONNES)));
    }
    verdict();
    page.section("Sum of the areas");
    List<SpecificationTables> tables =
        SpecificationTables.inEachUnit(
            areas.stream().reduce(Specifications::plus).orElseThrow().with(record));
    tables.forEach(each -> page.add(each.status()));
    tables.forEach(each -> page.add(each.basis()));
    return sideBySide();
  }

  public Page page() {
    verdict();
    return sideBySide();
  }

  private Page sideBySide() {
    page.section("Reference points");
    referencePoints();
    page.section("Stock");
    unit.ifPresent(this::limits);
    unit.ifPresent(
        label ->
            yearly(
                Quantities.BIOMASS,
                StockFigures.BIOMASS,
                StockFigures.BIOMASS + " (" + label + ")",
                model -> model.factor()));
    yearly(
        Quantities.BIOMASS,
        "Biomass relative to BMSY",
        "MMB/BMSY",
        model -> 1 / model.assessment().point(ReferencePoint.BMSY));
    yearly(Quantities.RECRUITS, "Recruitment", StockFigures.RECRUITS, model -> 1.0);
    yearly(
        Quantities.FISHING_MORTALITY, "Fishing mortality", "Directed F (per year)", model -> 1.0);
    new FitOverlays(models, unit, page).add();
    new ScheduleOverlays(models, page).add();
    page.section("Likelihood");
    components();
    page.section("Models");
    ReportTable table =
        new ReportTable(
            "Models compared", "", "Model", "Stock", "Kind", "Years", "Verdict", "Unit");
    for (ComparedModel model : models) {
      var summary = model.assessment().summary();
      table.row(
          model.name(),
          model.assessment().name(),
          summary.model().kind(),
          summary.model().firstYear() + "–" + summary.model().lastYear(),
          model.assessment().review().verdict(),
          model.assessment().weights().explanation());
    }
    page.add(table);
    return page;
  }

  private void verdict() {
    List<String> failures = new ArrayList<>();
    List<String> cautions = new ArrayList<>();
    for (ComparedModel model : models) {
      if (!model.assessment().review().failures().isEmpty()) {
        failures.add(
            model.name() + ": " + String.join(" ", model.assessment().review().failures()));
      }
      model
          .assessment()
          .summary()
          .model()
          .doubts()
          .forEach(doubt -> cautions.add(model.name() + ": " + doubt));
      model
          .assessment()
          .review()
          .cautions()
          .forEach(doubt -> cautions.add(model.name() + ": " + doubt));
    }
    String level =
        !failures.isEmpty()
            ? "failure"
            : cautions.isEmpty() && unit.isPresent() ? "sound" : "doubt";
    String verdict =
        failures.isEmpty()
            ? "Every model converged"
            : "Not converged or not ready: do not use %d of the %d models for advice"
                .formatted(failures.size(), models.size());
    if (unit.isEmpty()) {
      failures.add(
          "The models' weights cannot be put in one unit, so each is in its own and none is drawn. State each unit with: chela report FOLDER --weight-unit UNIT");
    }
    String folded =
        Opening.folded(NumberText.count(cautions.size(), "point") + " to weigh", cautions, false);
    page.html(Opening.verdict(level, verdict, Opening.list(failures) + folded));
  }

  private void referencePoints() {
    ReportTable table =
        table(
            "Reference points by model",
            "Intervals are from the draws where a model has them, or else from the standard error.",
            "Quantity");
    row(table, "Usable", model -> model.assessment().review().failures().isEmpty() ? "yes" : "NO");
    row(table, "Tier", model -> model.assessment().tier());
    row(
        table,
        "Year of the OFL",
        model -> model.assessment().limitYear().<Object>map(Cell::whole).orElse(Double.NaN));
    row(table, "Unit of weights", model -> unit.orElse(model.assessment().weights().label()));
    for (ReferencePoint point : ReferencePoint.values()) {
      if (models.stream().anyMatch(model -> Double.isFinite(model.assessment().point(point)))) {
        row(
            table,
            point.label(),
            model -> model.assessment().point(point) * (point.isWeight() ? model.factor() : 1));
      }
    }
    row(
        table,
        "OFL, 5%",
        model -> model.assessment().interval(ReferencePoint.OFL).low() * model.factor());
    row(
        table,
        "OFL, 95%",
        model -> model.assessment().interval(ReferencePoint.OFL).high() * model.factor());
    if (unit.isPresent()) {
      double base = models.get(0).assessment().point(ReferencePoint.OFL);
      row(
          table,
          "Change in OFL (%)",
          model ->
              Cell.of(
                  100 * (model.assessment().point(ReferencePoint.OFL) * model.factor() / base - 1),
                  1));
    }
    row(table, "Mohn's rho", model -> Cell.of(model.assessment().summary().mohnsRho(), 3));
    page.add(table);
  }

  private void limits(String label) {
    // Many densities hide one another, and cumulative curves do not.
    boolean cumulative = models.size() > MOST_BANDS;
    Panel panel =
        new Panel(
            "",
            Axis.of("OFL (" + label + ")"),
            cumulative ? Axis.fromZero("Probability of a lower OFL") : Axis.density());
    List<String> without = new ArrayList<>();
    for (ComparedModel model : models) {
      double[] draws =
          Arrays.stream(model.assessment().limits())
              .filter(Double::isFinite)
              .map(ofl -> ofl * model.factor())
              .sorted()
              .toArray();
      Histogram bins = Histogram.of(draws);
      if (bins.x().length == 0) {
        without.add(model.name());
      } else if (cumulative) {
        double[] shares = IntStream.range(1, 200).mapToDouble(i -> i / 200.0).toArray();
        panel.line(
            model.legend(),
            model.pen(),
            Arrays.stream(shares).map(share -> draws[(int) (share * draws.length)]).toArray(),
            shares);
      } else {
        panel.line(model.legend(), model.pen(), bins.x(), bins.density());
        panel.band(
            "",
            Palette.faint(model.pen().colour(), 0.12),
            bins.x(),
            new double[bins.x().length],
            bins.density());
      }
    }
    if (without.size() < models.size()) {
      page.add(
          Figure.of(
              "Distributions of the OFL",
              without.isEmpty() ? "" : "Without draws: " + String.join(", ", without) + ".",
              panel));
    }
  }

  private void yearly(
      String quantity, String title, String label, Function<ComparedModel, Double> scale) {
    Panel panel = new Panel("", Axis.years(), Axis.fromZero(label));
    boolean banded = models.size() <= MOST_BANDS && title.equals(StockFigures.BIOMASS);
    for (ComparedModel model : models) {
      List<YearEstimate> series = model.assessment().series(quantity);
      double factor = scale.apply(model);
      if (!series.isEmpty() && Double.isFinite(factor)) {
        double[] years = Columns.of(series, YearEstimate::year);
        panel.line(
            model.legend(),
            model.pen(),
            years,
            Columns.of(series, year -> year.estimate() * factor));
        if (banded) {
          panel.band(
              "",
              Palette.faint(model.pen().colour(), 0.13),
              years,
              Columns.of(series, year -> year.interval().low() * factor),
              Columns.of(series, year -> year.interval().high() * factor));
        }
      }
    }
    if (!panel.legend().isEmpty()) {
      page.add(Figure.of(title, banded ? "Estimates, with 90% intervals." : "Estimates.", panel));
    }
  }

  private void components() {
    Set<String> names = new LinkedHashSet<>();
    models.forEach(model -> names.addAll(components(model).keySet()));
    if (names.isEmpty()) {
      return;
    }
    ReportTable table =
        table(
            "Likelihood components by model",
            "Objectives can be compared only between models with the same data and weights.",
            "Component");
    names.forEach(
        name ->
            row(
                table,
                name,
                model -> Cell.of(components(model).getOrDefault(name, Double.NaN), 2)));
    row(table, "Total", model -> Cell.of(model.assessment().summary().objective(), 2));
    row(
        table,
        "Estimated parameters",
        model -> Cell.whole(model.assessment().summary().model().estimatedParameters()));
    page.add(table, false);
  }

  private static Map<String, Double> components(ComparedModel model) {
    return model.assessment().summary().fit().map(FitSummary::components).orElse(Map.of());
  }

  private ReportTable table(String title, String note, String corner) {
    List<String> header = new ArrayList<>(List.of(corner));
    models.forEach(model -> header.add(model.name()));
    return new ReportTable(title, note, header);
  }

  private void row(ReportTable table, String label, Function<ComparedModel, Object> value) {
    List<Object> cells = new ArrayList<>(List.of(label));
    models.forEach(model -> cells.add(value.apply(model)));
    table.row(cells.toArray());
  }
}
