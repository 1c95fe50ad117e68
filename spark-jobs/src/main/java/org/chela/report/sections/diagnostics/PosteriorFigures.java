package org.chela.report.sections.diagnostics;

import static org.chela.results.review.NumberText.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Histogram;
import org.chela.report.chart.Palette;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.html.ReportTable.Cell;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.datasets.Datasets;
import org.chela.results.datasets.Rows;
import org.chela.store.Frame;

/** How the chains mix, and the posterior beside the estimate and the prior. */
public record PosteriorFigures(ReportedModel assessment, Page page) {
  private static final String CHAIN = ".chain";
  private static final int WORST = 4;
  private static final int MOST_MARGINALS = 12;
  private static final int MOST_CHAINS = 7;
  private static final int MOST_TRACE_POINTS = 500;
  private static final int RANK_BINS = 20;
  private static final double PRIOR_REACH = 2.5;

  public void add() {
    List<Rows.Marginal> parameters =
        assessment.posterior().stream()
            .filter(row -> row.kind().equals("parameter"))
            .sorted(Comparator.comparingDouble(PosteriorFigures::health))
            .toList();
    if (parameters.isEmpty()) {
      return;
    }
    page.section("Posterior");
    List<Rows.Marginal> worst = parameters.subList(0, Math.min(WORST, parameters.size()));
    Map<String, List<Rows.CurvePoint>> priors =
        Columns.groups(
            Columns.where(
                assessment.read(assessment.summary().fit(), Datasets.CURVES),
                point -> point.kind().equals("prior")),
            Rows.CurvePoint::name);
    Set<String> names = new LinkedHashSet<>(priors.keySet());
    names.retainAll(parameters.stream().map(Rows.Marginal::name).toList());
    parameters.forEach(row -> names.add(row.name()));
    List<String> marginals = names.stream().limit(MOST_MARGINALS).toList();
    Set<String> wanted = new LinkedHashSet<>(marginals);
    worst.forEach(row -> wanted.add(row.name()));
    wanted.add(CHAIN);
    Frame draws = assessment.results().read(Datasets.DRAWS, wanted::contains);

    mixing(worst, draws);
    Map<String, Rows.Estimate> estimates = new HashMap<>();
    assessment
        .read(assessment.summary().fit(), Datasets.ESTIMATES)
        .forEach(row -> estimates.put(row.parameter(), row));
    List<Panel> panels = new ArrayList<>();
    for (String name : marginals) {
      Rows.Estimate estimate = estimates.get(name);
      panels.add(
          marginal(
              name,
              draws.numbers(name),
              estimate == null ? Double.NaN : estimate.estimate(),
              priors.getOrDefault(name, List.of())));
    }
    page.add(
        new Figure(
            "Posterior against estimate and prior",
            "Up to %d parameters: those with a prior that is not uniform, then those that mix worst. A wide prior is drawn only near the posterior."
                .formatted(MOST_MARGINALS),
            panels,
            2,
            160,
            false));
    ReportTable table =
        new ReportTable(
            "Posterior of the parameters",
            "Those that mix worst come first.",
            "Parameter",
            "Median",
            "5%",
            "95%",
            "R-hat",
            "Bulk ESS",
            "Tail ESS");
    for (Rows.Marginal row : parameters) {
      table.row(
          row.name(),
          row.median(),
          row.q05(),
          row.q95(),
          Cell.of(row.rhat(), 3),
          Cell.of(row.essBulk(), 0),
          Cell.of(row.essTail(), 0));
    }
    page.add(table, true);
  }

  /** 1 at the nearer of the limits R-hat 1.01 and ESS 400; less is worse, and 0 is unmeasurable. */
  private static double health(Rows.Marginal row) {
    double health =
        Math.min(
            Math.min(row.essBulk(), row.essTail()) / 400, 0.01 / Math.max(1e-9, row.rhat() - 1));
    return Double.isNaN(health) ? 0 : health;
  }

  private void mixing(List<Rows.Marginal> worst, Frame draws) {
    double[] chainOfDraw = draws.numbers(CHAIN);
    int chains = (int) chainOfDraw[chainOfDraw.length - 1];
    int length = chainOfDraw.length / chains;
    int stride = (length + MOST_TRACE_POINTS - 1) / MOST_TRACE_POINTS;
    double[] iterations =
        IntStream.iterate(1, i -> i <= length, i -> i + stride).asDoubleStream().toArray();
    List<Panel> panels = new ArrayList<>();
    for (Rows.Marginal row : worst) {
      double[] values = draws.numbers(row.name());
      double[] ranks = new NaturalRanking(NaNStrategy.MAXIMAL, TiesStrategy.AVERAGE).rank(values);
      Panel trace = new Panel(row.name(), Axis.whole("Iteration"), Axis.of("Value"));
      Panel rank =
          new Panel(
                  "R-hat %s, bulk ESS %s, tail ESS %s"
                      .formatted(
                          fixed(row.rhat(), 3), fixed(row.essBulk(), 0), fixed(row.essTail(), 0)),
                  Axis.fromZero("Rank among all chains' draws"),
                  Axis.fromZero("Draws"))
              .horizontal("", Pen.dotted(Palette.GREY), (double) length / RANK_BINS);
      for (int chain = 0; chain < Math.min(chains, MOST_CHAINS); chain++) {
        int first = chain * length;
        double[] counts = new double[RANK_BINS];
        for (int i = first; i < first + length; i++) {
          counts[(int) ((ranks[i] - 1) * RANK_BINS / ranks.length)]++;
        }
        Histogram steps = Histogram.steps(0, (double) ranks.length / RANK_BINS, counts);
        rank.line(
            "Chain " + (chain + 1), Pen.solid(Palette.colour(chain)), steps.x(), steps.density());
        trace.line(
            "",
            Pen.thin(Palette.faint(Palette.colour(chain), 0.75)),
            iterations,
            Arrays.stream(iterations).map(i -> values[first + (int) i - 1]).toArray());
      }
      panels.addAll(List.of(trace, rank));
    }
    String caption =
        "Chains that agree overlap on the left and stay near the dotted line on the right."
            + (stride > 1 ? " Traces show one draw in " + stride + "." : "")
            + (chains > MOST_CHAINS ? " The first " + MOST_CHAINS + " chains are drawn." : "");
    page.add(
        new Figure(
            "Traces and ranks of the parameters that mix worst", caption, panels, 2, 180, false));
  }

  private static Panel marginal(
      String name, double[] draws, double estimate, List<Rows.CurvePoint> prior) {
    Panel panel =
        new Panel(name, Axis.of("Value, as estimated"), Axis.density())
            .histogram("Posterior", Palette.faint(Palette.BLUE, 0.35), draws)
            .vertical("Estimate", Pen.solid(Palette.INK), estimate);
    var range = Arrays.stream(draws).summaryStatistics();
    double width = range.getMax() - range.getMin();
    var support = prior.stream().mapToDouble(Rows.CurvePoint::x).summaryStatistics();
    // A prior far wider than the posterior is cut, so that the posterior stays visible.
    double from = Math.max(support.getMin(), range.getMin() - PRIOR_REACH * width);
    double to = Math.min(support.getMax(), range.getMax() + PRIOR_REACH * width);
    double[] xs =
        IntStream.rangeClosed(0, 100).mapToDouble(i -> from + (to - from) * i / 100).toArray();
    double[] density = Arrays.stream(xs).map(x -> interpolate(prior, x)).toArray();
    return Arrays.stream(density).anyMatch(Double::isFinite)
        ? panel.line("Prior", Pen.dashed(Palette.VERMILION), xs, density)
        : panel;
  }

  /** NaN outside the curve. */
  private static double interpolate(List<Rows.CurvePoint> curve, double x) {
    for (int i = 1; i < curve.size(); i++) {
      Rows.CurvePoint left = curve.get(i - 1);
      Rows.CurvePoint right = curve.get(i);
      if (left.x() <= x && x <= right.x()) {
        return left.y() + (right.y() - left.y()) * (x - left.x()) / (right.x() - left.x());
      }
    }
    return Double.NaN;
  }
}
