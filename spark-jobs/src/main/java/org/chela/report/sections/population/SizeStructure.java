package org.chela.report.sections.population;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.GREY;
import static org.chela.report.chart.Palette.faint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.IndexedCurve;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.review.NumberText;

/** The growth matrices and the numbers at size, as circles and as tables. */
record SizeStructure(ReportedModel assessment, Page page) {
  private static final int PANEL_HEIGHT = 340;

  /** In pixels: about what the axes leave of a panel's height. */
  private static final double PLOT_HEIGHT = 280;

  /** A probability whose circle would be invisible. */
  private static final double LEAST_DRAWN = 1e-3;

  void add() {
    growth(assessment.curves("growth matrix"));
    numbers(assessment.curves("numbers"));
  }

  private void growth(List<IndexedCurve> all) {
    List<List<IndexedCurve>> matrices = new ArrayList<>();
    List<List<IndexedCurve>> periods =
        List.copyOf(Columns.groups(all, IndexedCurve::family).values());
    for (List<List<IndexedCurve>> ofSex :
        Columns.groups(periods, rows -> ScheduleFigures.withoutPeriod(rows.get(0).family()))
            .values()) {
      matrices.addAll(
          ofSex.size() <= ScheduleFigures.MOST_NAMED
              ? ofSex
              : List.of(ofSex.get(0), ofSex.get(ofSex.size() - 1)));
    }
    String meaning =
        "The probability of each size after a molt, for a crab that molts."
            + (matrices.size() < periods.size()
                ? " Of many periods, only the first and last are shown."
                : "");
    page.addFolded(
        new Figure(
            "Growth matrix",
            meaning + " A circle's area is proportional to it, and the line marks no growth.",
            matrices.stream().map(SizeStructure::matrix).toList(),
            2,
            PANEL_HEIGHT,
            false));
    List<IndexedCurve> shown = matrices.stream().flatMap(List::stream).toList();
    page.add(table("Growth matrix as a table", meaning, "Size before (mm)", shown, 3), true);
  }

  private static Panel matrix(List<IndexedCurve> rows) {
    double[] sizes = rows.get(0).x();
    Panel panel =
        new Panel(
                rows.get(0).family(),
                sizeAxis("Size before the molt (mm)", sizes),
                sizeAxis("Size after the molt (mm)", sizes))
            .line("", Pen.thin(GREY), sizes, sizes);
    rows.forEach(row -> column(panel, row, 1, Math.min(16, 0.7 * PLOT_HEIGHT / sizes.length)));
    return panel;
  }

  private void numbers(List<IndexedCurve> all) {
    List<Panel> panels = new ArrayList<>();
    Map<String, List<IndexedCurve>> sexes = Columns.groups(all, IndexedCurve::family);
    sexes.forEach(
        (sex, years) -> {
          double most =
              years.stream().flatMapToDouble(year -> Arrays.stream(year.y())).max().orElseThrow();
          Panel panel =
              new Panel(
                  "%s (the largest circle is %s)".formatted(sex, NumberText.significant(most, 3)),
                  Axis.years(),
                  sizeAxis("Size (mm)", years.get(0).x()));
          years.forEach(year -> column(panel, year, most, 9));
          panels.add(panel);
        });
    String meaning =
        "The model's numbers, of every shell condition and maturity, in the season for which it reports them.";
    page.addFolded(
        new Figure(
            "Numbers at size",
            meaning + " A circle's area is proportional to the number.",
            panels,
            1,
            PANEL_HEIGHT,
            false));
    page.add(table("Numbers at size as a table", meaning, "Year", all, 1), true);
  }

  /** With half a class to spare at each end, for the circles. */
  private static Axis sizeAxis(String label, double[] sizes) {
    double last = sizes[sizes.length - 1];
    double spare = (last - sizes[0]) / Math.max(1, sizes.length - 1) / 2;
    return Axis.of(label).include(sizes[0] - spare).include(last + spare);
  }

  /** One curve as a column of circles, where the value {@code most} has this radius in pixels. */
  private static void column(Panel panel, IndexedCurve curve, double most, double radius) {
    int[] drawn =
        IntStream.range(0, curve.x().length)
            .filter(i -> curve.y()[i] / most >= LEAST_DRAWN)
            .toArray();
    panel.bubbles(
        "",
        faint(BLUE, 0.65),
        Arrays.stream(drawn).mapToDouble(i -> curve.level()).toArray(),
        Arrays.stream(drawn).mapToDouble(i -> curve.x()[i]).toArray(),
        Arrays.stream(drawn).mapToDouble(i -> radius * Math.sqrt(curve.y()[i] / most)).toArray());
  }

  /** A column for each size class. A sex with fewer classes is blank in the last ones. */
  private static ReportTable table(
      String title, String note, String index, List<IndexedCurve> curves, int decimals) {
    double[] sizes =
        curves.stream()
            .map(IndexedCurve::x)
            .max(Comparator.comparingInt(x -> x.length))
            .orElse(new double[0]);
    List<String> header = new ArrayList<>(List.of("Sex", index));
    Arrays.stream(sizes).forEach(size -> header.add(size + " mm"));
    ReportTable table = new ReportTable(title, note, header);
    for (IndexedCurve curve : curves) {
      List<Cell> cells =
          new ArrayList<>(
              List.of(Cell.of(curve.family()), new Cell(curve.index(), curve.index(), true)));
      for (int i = 0; i < sizes.length; i++) {
        cells.add(i < curve.y().length ? Cell.of(curve.y()[i], decimals) : Cell.BLANK);
      }
      table.row(cells.toArray());
    }
    return table;
  }
}
