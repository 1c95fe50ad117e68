package org.chela.report.sections.fits;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.GREY;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.VERMILION;
import static org.chela.report.chart.Palette.faint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Interval;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.results.datasets.Rows.CompositionBin;
import org.chela.results.review.NumberText;

/** Fits to the size compositions, with their residuals. Each sex or shell condition has a panel. */
public record CompositionFigures(Page page, List<CompositionBin> all) {
  private static final String SIZE = "Size (mm)";

  /** A printed page holds four rows of two. */
  private static final int PANELS_PER_FIGURE = 8;

  /** A larger residual is drawn as this one, so that it does not hide its neighbours. */
  private static final double LARGEST_BUBBLE = 6;

  /** A QQ plot of more residuals than this shows evenly spaced ones, and always both extremes. */
  private static final int MOST_QUANTILES = 120;

  private static final int PIXELS_PER_YEAR = 14;

  void add() {
    page.add(
        Figure.grid(
            "Fits to size compositions",
            "Proportions averaged over the years, each year weighted by its sample size.",
            3,
            panels(CompositionFigures::overAllYears)));
    long years = all.stream().mapToInt(CompositionBin::year).distinct().count();
    page.addFolded(
        new Figure(
            "Size compositions by year",
            "Each year's proportions stand on that year's line, all on one scale within a panel.",
            panels(CompositionFigures::byYear),
            3,
            (int) (120 + PIXELS_PER_YEAR * years),
            false));
    page.addFolded(
        Figure.grid(
            "Mean size",
            "Intervals are those of the sample sizes that the likelihood uses.",
            3,
            panels(CompositionFigures::meanSize)));
    residuals(
        "Residuals of size compositions",
        "Pearson residuals, with the variance of the predicted proportion.",
        CompositionFigures::pearson);
    residuals(
        "One-step-ahead residuals",
        "If the model is right they are independent and standard normal, as Pearson residuals are not.",
        CompositionBin::oneStepAheadResidual);
    page.addFolded(
        Figure.grid(
            "QQ plots of the one-step-ahead residuals",
            "Points lie on the line if the residuals are standard normal.",
            3,
            panels(CompositionFigures::quantiles)));
    page.add(sampleSizes(), true);
  }

  private List<Panel> panels(BiFunction<String, List<CompositionBin>, Panel> draw) {
    List<Panel> panels = new ArrayList<>();
    parts(all).forEach((name, rows) -> panels.add(draw.apply(name, rows)));
    return panels;
  }

  /** The bins of each sex or shell condition of each composition, by the title of its panel. */
  public static Map<String, List<CompositionBin>> parts(List<CompositionBin> all) {
    Map<String, List<CompositionBin>> named = new LinkedHashMap<>();
    Columns.groups(all, CompositionBin::composition)
        .forEach(
            (name, composition) -> {
              var parts = Columns.groups(composition, CompositionBin::part);
              parts.forEach(
                  (part, rows) -> named.put(name + (parts.size() > 1 ? ", " + part : ""), rows));
            });
    return named;
  }

  private static List<List<CompositionBin>> samples(List<CompositionBin> rows) {
    return List.copyOf(Columns.groups(rows, CompositionBin::sample).values());
  }

  private static double sum(List<CompositionBin> rows, ToDoubleFunction<CompositionBin> term) {
    return rows.stream().mapToDouble(term).sum();
  }

  public static double[] sizes(List<CompositionBin> rows) {
    return rows.stream().mapToDouble(CompositionBin::size).distinct().sorted().toArray();
  }

  /** At each of the {@link #sizes}, the years' mean, weighted by their sample sizes. */
  public static double[] pooled(
      List<CompositionBin> rows, ToDoubleFunction<CompositionBin> proportion) {
    return Columns.of(
        List.copyOf(new TreeMap<>(Columns.groups(rows, CompositionBin::size)).values()),
        bin ->
            sum(bin, row -> proportion.applyAsDouble(row) * row.sampleSize())
                / sum(bin, CompositionBin::sampleSize));
  }

  private static Panel overAllYears(String name, List<CompositionBin> rows) {
    return new Panel(name, Axis.of(SIZE), Axis.fromZero("Proportion"))
        .points("Observed", faint(INK, 0.75), sizes(rows), pooled(rows, CompositionBin::observed))
        .line("Predicted", Pen.solid(BLUE), sizes(rows), pooled(rows, CompositionBin::predicted));
  }

  private static Panel byYear(String name, List<CompositionBin> rows) {
    // The largest proportion reaches a little above the next year's line.
    double scale =
        1.3
            / rows.stream()
                .mapToDouble(row -> Math.max(row.observed(), row.predicted()))
                .max()
                .orElseThrow();
    Panel panel = new Panel(name, Axis.of(SIZE), Axis.years());
    for (List<CompositionBin> sample : samples(rows)) {
      double[] sizes = Columns.of(sample, CompositionBin::size);
      panel
          .band(
              "Observed",
              faint(GREY, 0.45),
              sizes,
              Columns.of(sample, CompositionBin::year),
              Columns.of(sample, row -> row.year() + scale * row.observed()))
          .line(
              "Predicted",
              Pen.thin(BLUE),
              sizes,
              Columns.of(sample, row -> row.year() + scale * row.predicted()));
    }
    return panel;
  }

  private static Panel meanSize(String name, List<CompositionBin> rows) {
    List<List<CompositionBin>> samples =
        samples(rows).stream()
            .sorted(Comparator.comparingInt(sample -> sample.get(0).year()))
            .toList();
    double[] years = Columns.of(samples, sample -> sample.get(0).year());
    ToDoubleFunction<List<CompositionBin>> observed =
        sample -> meanSize(sample, CompositionBin::observed);
    return new Panel(name, Axis.years(), Axis.of("Mean size (mm)"))
        .spans(
            Pen.thin(GREY),
            years,
            Columns.of(
                samples,
                sample -> observed.applyAsDouble(sample) - Interval.Z * errorOfMeanSize(sample)),
            Columns.of(
                samples,
                sample -> observed.applyAsDouble(sample) + Interval.Z * errorOfMeanSize(sample)))
        .points(
            "Observed, with 90% interval", faint(INK, 0.75), years, Columns.of(samples, observed))
        .line(
            "Predicted",
            Pen.solid(BLUE),
            years,
            Columns.of(samples, sample -> meanSize(sample, CompositionBin::predicted)));
  }

  /** The proportions of one sex in a joint composition do not sum to 1, so they are rescaled. */
  static double meanSize(List<CompositionBin> sample, ToDoubleFunction<CompositionBin> proportion) {
    return sum(sample, row -> row.size() * proportion.applyAsDouble(row)) / sum(sample, proportion);
  }

  /**
   * sqrt(v/n): the predicted variance of size, over this part's share of the sample; NaN if n is
   * under 1.
   */
  static double errorOfMeanSize(List<CompositionBin> sample) {
    double mean = meanSize(sample, CompositionBin::predicted);
    double share = sum(sample, CompositionBin::predicted);
    double variance = sum(sample, row -> row.predicted() * Math.pow(row.size() - mean, 2)) / share;
    double crab = share * sample.get(0).effectiveSampleSize();
    return crab < 1 ? Double.NaN : Math.sqrt(variance / crab);
  }

  /**
   * (o - p)/sqrt(p*(1 - p)/n). The stored residual of a robust likelihood uses o in the variance,
   * as GMACS's does, and so is huge in every empty bin.
   */
  private static double pearson(CompositionBin row) {
    double variance = row.predicted() * (1 - row.predicted()) / row.effectiveSampleSize();
    return (row.observed() - row.predicted()) / Math.sqrt(variance + 1e-8);
  }

  private void residuals(String title, String kind, ToDoubleFunction<CompositionBin> residual) {
    // In pixels, of a residual of 1: smaller where the bins are close.
    long bins = all.stream().mapToDouble(CompositionBin::size).distinct().count();
    double radius = bins > 12 ? Panel.DOT_RADIUS / Math.sqrt(2) : Panel.DOT_RADIUS;
    String caption =
        "%s A circle's area is proportional to the residual, up to %s; the legend's circles are residuals of %s."
            .formatted(
                kind,
                NumberText.fixed(LARGEST_BUBBLE, 0),
                NumberText.fixed(Math.pow(Panel.DOT_RADIUS / radius, 2), 0));
    List<Panel> panels = panels((name, rows) -> bubbles(name, rows, residual, radius));
    for (int first = 0; first < panels.size(); first += PANELS_PER_FIGURE) {
      String part = first == 0 ? "" : ", part " + (first / PANELS_PER_FIGURE + 1);
      page.addFolded(
          Figure.grid(
              title + part,
              caption,
              2,
              panels.subList(first, Math.min(panels.size(), first + PANELS_PER_FIGURE))));
    }
  }

  private static Panel bubbles(
      String name,
      List<CompositionBin> rows,
      ToDoubleFunction<CompositionBin> residual,
      double radius) {
    Panel panel = new Panel(name, Axis.years(), Axis.of(SIZE));
    for (int sign : new int[] {1, -1}) {
      List<CompositionBin> side =
          Columns.where(rows, row -> sign * residual.applyAsDouble(row) > 0);
      panel.bubbles(
          sign > 0 ? "More observed than predicted" : "Fewer observed than predicted",
          faint(sign > 0 ? BLUE : VERMILION, 0.65),
          Columns.of(side, CompositionBin::year),
          Columns.of(side, CompositionBin::size),
          Columns.of(
              side,
              row ->
                  radius
                      * Math.sqrt(Math.min(LARGEST_BUBBLE, sign * residual.applyAsDouble(row)))));
    }
    return panel;
  }

  private static Panel quantiles(String name, List<CompositionBin> rows) {
    double[] sorted =
        rows.stream()
            .mapToDouble(CompositionBin::oneStepAheadResidual)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int shown = Math.min(sorted.length, MOST_QUANTILES);
    int[] ranks =
        IntStream.range(0, shown)
            .map(i -> (int) ((long) i * (sorted.length - 1) / Math.max(1, shown - 1)))
            .toArray();
    // The standard normal's quantile at (rank + 1/2)/n.
    double[] normal =
        Arrays.stream(ranks)
            .mapToDouble(rank -> Math.sqrt(2) * Erf.erfInv((2.0 * rank + 1) / sorted.length - 1))
            .toArray();
    double[] ends = {-3, 3};
    return new Panel(name, Axis.of("Standard normal quantile"), Axis.of("Residual"))
        .line("", Pen.thin(GREY), ends, ends)
        .points(
            "",
            faint(BLUE, 0.65),
            normal,
            Arrays.stream(ranks).mapToDouble(rank -> sorted[rank]).toArray());
  }

  private ReportTable sampleSizes() {
    ReportTable table =
        new ReportTable(
            "Sample sizes of the size compositions",
            "The implied size is that of a multinomial sample which would scatter as much as the residuals do, as a harmonic mean over the years. The others are arithmetic means.",
            "Composition",
            "Samples",
            "As given",
            "As used in the likelihood",
            "Implied by the fit");
    Columns.groups(all, CompositionBin::composition)
        .forEach(
            (name, rows) -> {
              List<List<CompositionBin>> samples = samples(rows);
              table.row(
                  name,
                  samples.size(),
                  StatUtils.mean(Columns.of(samples, sample -> sample.get(0).sampleSize())),
                  StatUtils.mean(
                      Columns.of(samples, sample -> sample.get(0).effectiveSampleSize())),
                  1 / StatUtils.mean(Columns.of(samples, sample -> 1 / impliedSampleSize(sample))));
            });
    return table;
  }

  /** The sum of p*(1 - p), over the sum of (o - p)^2. */
  static double impliedSampleSize(List<CompositionBin> sample) {
    return sum(sample, row -> row.predicted() * (1 - row.predicted()))
        / sum(sample, row -> Math.pow(row.observed() - row.predicted(), 2));
  }
}
