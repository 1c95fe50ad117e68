package org.chela.report.sections.fits;

import static org.chela.report.chart.Palette.BLUE;
import static org.chela.report.chart.Palette.INK;
import static org.chela.report.chart.Palette.faint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.chela.report.chart.Axis;
import org.chela.report.chart.Columns;
import org.chela.report.chart.Figure;
import org.chela.report.chart.Panel;
import org.chela.report.chart.Pen;
import org.chela.report.html.Page;
import org.chela.report.sections.assessment.IndexedCurve;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.review.NumberText;

/** The sizes at which tagged crab were recaptured, with a panel for each time at liberty. */
record RecaptureFigures(ReportedModel assessment, Page page) {
  /** The crab of one size at release, counted by their size at recapture. */
  private record TagGroup(IndexedCurve observed, IndexedCurve predicted) {}

  /** Orders "male in year 9" before "male in year 10". */
  private static final Comparator<String> BY_SEX_AND_YEAR =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  void add() {
    page.addFolded(
        Figure.grid(
            "Tag recaptures",
            "Crab recaptured in each year after release, summed over the sizes at release.",
            3,
            panels(RecaptureFigures::pooled)));
    page.addFolded(
        Figure.grid(
            "Growth of tagged crab",
            "The mean change of size class between release and recapture, counting the crab that did not molt.",
            3,
            panels(RecaptureFigures::growth)));
  }

  private List<Panel> panels(BiFunction<String, List<TagGroup>, Panel> draw) {
    List<IndexedCurve> observed = assessment.curves("observed recaptures");
    List<IndexedCurve> predicted = assessment.curves("predicted recaptures");
    List<TagGroup> all = new ArrayList<>();
    for (int i = 0; i < observed.size(); i++) {
      all.add(new TagGroup(observed.get(i), predicted.get(i)));
    }
    all.sort(Comparator.comparingDouble(group -> group.observed.level()));
    return Columns.groups(all, group -> group.observed.family()).values().stream()
        .sorted(Comparator.comparing(groups -> groups.get(0).observed.family(), BY_SEX_AND_YEAR))
        .map(groups -> draw.apply(title(groups), groups))
        .toList();
  }

  private static String title(List<TagGroup> groups) {
    long crab = Math.round(StatUtils.sum(total(groups, TagGroup::observed)));
    return "%s (%s crab)"
        .formatted(groups.get(0).observed.family(), NumberText.fixed((double) crab, 0));
  }

  private static double[] total(List<TagGroup> groups, Function<TagGroup, IndexedCurve> counts) {
    return groups.stream()
        .map(counts)
        .map(IndexedCurve::y)
        .reduce(MathArrays::ebeAdd)
        .orElseThrow();
  }

  private static Panel pooled(String title, List<TagGroup> groups) {
    double[] sizes = groups.get(0).observed.x();
    return new Panel(title, Axis.of("Size at recapture (mm)"), Axis.fromZero("Crab"))
        .points("Observed", faint(INK, 0.75), sizes, total(groups, TagGroup::observed))
        .line("Predicted", Pen.solid(BLUE), sizes, total(groups, TagGroup::predicted));
  }

  private static Panel growth(String title, List<TagGroup> groups) {
    double[] sizes = Columns.of(groups, group -> group.observed.level());
    return new Panel(title, Axis.of("Size at release (mm)"), Axis.fromZero("Mean growth (mm)"))
        .points(
            "Observed",
            faint(INK, 0.75),
            sizes,
            Columns.of(groups, group -> meanGrowth(group.observed)))
        .line(
            "Predicted",
            Pen.solid(BLUE),
            sizes,
            Columns.of(groups, group -> meanGrowth(group.predicted)));
  }

  private static double meanGrowth(IndexedCurve counts) {
    return MathArrays.linearCombination(counts.x(), counts.y()) / Arrays.stream(counts.y()).sum()
        - counts.level();
  }
}
