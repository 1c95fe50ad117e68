package org.chela.report.sections.advice;

import static org.chela.report.html.Markup.element;
import static org.chela.results.review.NumberText.fixed;
import static org.chela.results.review.NumberText.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.chela.model.Quantities;
import org.chela.report.chart.Interval;
import org.chela.report.html.Markup;
import org.chela.report.html.Page;
import org.chela.report.html.ReportTable;
import org.chela.report.sections.assessment.ReportedModel;
import org.chela.results.review.Notice;
import org.chela.results.review.NumberText;
import org.chela.results.review.Review;
import org.chela.results.review.SolutionTable;
import org.chela.results.summary.ReferencePoint;
import org.chela.results.summary.Summary;
import org.chela.results.units.WeightUnit;

/** The first screen: the verdict, then the advice, then what each check found. */
public record Opening(ReportedModel assessment, Page page) {
  private static final int MOST_OPEN_WARNINGS = 2;

  public void add() {
    Summary summary = assessment.summary();
    Review review = assessment.review();
    List<String> inputs = summary.model().doubts();
    List<String> details =
        review.notices().stream().flatMap(each -> each.details().stream()).toList();
    String reasons =
        list(review.notices().stream().map(Notice::text).toList())
            + folded("Details, and what to try", details, false)
            + folded(
                NumberText.count(inputs.size(), "warning") + " about the input files",
                inputs,
                inputs.size() <= MOST_OPEN_WARNINGS);
    page.html(verdict(assessment.level(), review.verdict(), reasons));
    solutions();
    if (summary.tier().isPresent()) {
      advice();
    } else if (summary.fit().isPresent()) {
      page.html(
          element(
              "p",
              "This model gives no reference points, so there is no OFL, ABC or stock status."));
    }
    StringBuilder checks = new StringBuilder("<dl id=\"checks\">");
    review
        .checks()
        .forEach((check, finding) -> checks.append(element("dt", check) + element("dd", finding)));
    if (!review.notRun().isEmpty()) {
      checks.append(element("dt", "Not run") + element("dd", String.join(", ", review.notRun())));
    }
    if (!assessment.weights().doubtful()) {
      checks.append(element("dt", "Unit") + element("dd", assessment.weights().explanation()));
    }
    page.html(checks + "</dl>");
  }

  public static String verdict(String level, String verdict, String markup) {
    return "<div id=\"verdict\" class=\"%s\">%s%s</div>"
        .formatted(level, element("strong", verdict), markup);
  }

  public static String folded(String heading, List<String> items, boolean open) {
    return items.isEmpty()
        ? ""
        : (open ? "<details open>" : "<details>")
            + element("summary", heading)
            + list(items)
            + "</details>";
  }

  public static String list(List<String> items) {
    return items.isEmpty()
        ? ""
        : items.stream()
            .map(item -> element("li", item))
            .collect(Collectors.joining("", "<ul>", "</ul>"));
  }

  private void solutions() {
    List<List<String>> rows = SolutionTable.of(assessment.summary()).rows();
    if (!rows.isEmpty()) {
      ReportTable table =
          new ReportTable(
              "Solutions",
              "The parameters are those in which the solutions differ most, on the scale on which they are estimated.",
              rows.get(0));
      rows.stream().skip(1).forEach(row -> table.row(row.toArray()));
      page.add(table, false);
    }
  }

  private void advice() {
    String year = assessment.limitYear().map(next -> " for " + next).orElse("");
    String buffer = fixed(100 * (1 - assessment.rule().abcShare()), 1).replace(".0", "");
    String cards =
        weight(ReferencePoint.OFL, "OFL" + year)
            + weight(ReferencePoint.ABC, "ABC, with a " + buffer + "% buffer");
    if (!Double.isNaN(assessment.point(ReferencePoint.STATUS))) {
      cards += weight(ReferencePoint.BIOMASS, "Mature male biomass" + year) + status();
    }
    page.html("<div id=\"advice\" class=\"%s\">%s</div>".formatted(assessment.level(), cards));
    String large =
        "Large figures are the "
            + (assessment.isBootstrapped() ? "formula's values." : "estimates.");
    page.note(
        assessment.interval(ReferencePoint.OFL).exists()
            ? large + " Intervals are " + assessment.intervalSource() + "."
            : "There is no measure of these figures' uncertainty.");
  }

  private String weight(ReferencePoint key, String heading) {
    double value = assessment.point(key);
    List<String> converted = new ArrayList<>();
    for (WeightUnit other : SpecificationTables.UNITS) {
      if (assessment.weights().unit().filter(unit -> unit != other).isPresent()) {
        String name = other == WeightUnit.THOUSAND_TONNES ? "thousand t" : other.label;
        converted.add(significant(value * assessment.weights().factor(other), 3) + " " + name);
      }
    }
    // Beside a number, "1,000 t" would read as more digits.
    String unit = assessment.weights().label().replace("1,000", "thousand");
    return card(key, heading, NumberText::significant, unit, List.of(String.join("; ", converted)));
  }

  private String status() {
    List<String> lines = new ArrayList<>();
    // The last fitted year can be below MSST though the projection is above it, so both are given.
    assessment
        .limitYear()
        .flatMap(year -> assessment.quantity(Quantities.indexed(Quantities.BIOMASS, year - 1)))
        .ifPresent(last -> lines.add(last.year() + ": " + standing(last.estimate())));
    lines.add(
        assessment.limitYear().map(String::valueOf).orElse("Projected")
            + ": "
            + standing(assessment.point(ReferencePoint.BIOMASS)));
    if (assessment.isSampled()) {
      lines.add(
          "Chance below MSST: "
              + NumberText.percent(
                  assessment.summary().advice().orElseThrow().probabilityOverfished()));
    }
    return card(
        ReferencePoint.STATUS,
        "Stock status, Tier " + assessment.tier(),
        v -> significant(v, 3),
        "of BMSY",
        lines);
  }

  private String standing(double biomass) {
    if (biomass < assessment.point(ReferencePoint.MSST)) {
      return "below MSST";
    }
    return biomass < assessment.point(ReferencePoint.BMSY)
        ? "above MSST, below BMSY"
        : "at or above BMSY";
  }

  private String card(
      ReferencePoint key,
      String heading,
      DoubleFunction<String> format,
      String unit,
      List<String> notes) {
    StringBuilder card =
        new StringBuilder("<div id=\"" + key + "\">").append(element("h3", heading));
    card.append("<p class=\"value\">").append(element("b", format.apply(assessment.point(key))));
    card.append(' ').append(Markup.escape(unit)).append("</p>");
    Interval interval = assessment.interval(key);
    if (interval.exists()) {
      card.append(
          element(
              "p class=\"interval\"",
              "90% interval "
                  + format.apply(interval.low())
                  + " to "
                  + format.apply(interval.high())));
    }
    if (assessment.isSampled()) {
      card.append(
          element(
              "p class=\"median\"",
              "Median " + format.apply(assessment.summary().distribution(key).median())));
    }
    notes.forEach(note -> card.append(element("p", note)));
    return card.append("</div>").toString();
  }
}
