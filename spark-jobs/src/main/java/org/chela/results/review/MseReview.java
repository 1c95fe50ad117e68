package org.chela.results.review;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chela.results.summary.MseSummary;
import org.chela.results.summary.MseSummary.MonteCarloMean;
import org.chela.results.summary.MseSummary.Performance;

/** What the closing table and the page both say of a closed-loop evaluation. */
public record MseReview(MseSummary mse) {
  /** What was simulated, as one sentence without its full stop. */
  public String design() {
    String assessment =
        switch (mse.assessment()) {
          case MseSummary.SAME -> "the assessment is the true model";
          case MseSummary.NONE -> "the true stock is known exactly";
          default -> "the assessment is " + mse.assessment();
        };
    return "%s of %d-%d, from %s; %s"
        .formatted(
            NumberText.count(mse.finished(), "replicate"),
            mse.firstYear(),
            mse.lastYear(),
            mse.source().equals("fit") ? "the estimates" : "posterior draws",
            assessment);
  }

  /** A heading row, and then one for each figure, with a column for each strategy. */
  public List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Strategy", Performance::strategy));
    rows.add(shares("Years with overfishing", Performance::probabilityOverfishing));
    rows.add(shares("Years overfished", Performance::probabilityOverfished));
    rows.add(shares("Ever overfished", Performance::probabilityEverOverfished));
    rows.add(shares("Years closed", Performance::probabilityClosure));
    rows.add(numbers("Mean retained catch", Performance::meanCatch));
    if (mse.strategies().size() > 1) {
      rows.add(numbers("Difference from the first", Performance::catchDifference));
    }
    rows.add(shares("Yearly change in catch", Performance::catchVariation));
    rows.add(numbers("Mean B/BMSY", Performance::meanStatus));
    rows.add(shares("Ever at BMSY", Performance::probabilityRebuilt));
    rows.add(
        row(
            "Years to reach BMSY",
            each ->
                (each.probabilityRebuilt().value() < 1 ? "over " : "")
                    + text(each.yearsToRebuild())));
    if (!mse.assessment().equals(MseSummary.NONE)) {
      rows.add(shares("Bias of the OFL", Performance::oflBias));
      rows.add(shares("Bias of biomass", Performance::biomassBias));
      rows.add(
          row(
              "Failed refits",
              each -> each.failedRefits() + " of " + NumberText.fixed(each.refits(), 0)));
    }
    return rows;
  }

  private List<String> shares(String label, Function<Performance, MonteCarloMean> figure) {
    return row(
        label,
        figure.andThen(
            mean ->
                Double.isNaN(mean.value())
                    ? NumberText.NONE
                    : NumberText.share(mean.value(), mean.error())));
  }

  private List<String> numbers(String label, Function<Performance, MonteCarloMean> figure) {
    return row(label, figure.andThen(MseReview::text));
  }

  private static String text(MonteCarloMean mean) {
    return NumberText.significant(mean.value(), 3)
        + (mean.error() > 0 ? " +/- " + NumberText.significant(mean.error(), 2) : "");
  }

  private List<String> row(String label, Function<Performance, String> cell) {
    return Stream.concat(Stream.of(label), mse.strategies().stream().map(cell)).toList();
  }

  void addTo(ReviewBuilder found) {
    if (mse.finished() < mse.replicates()) {
      found.add(
          Notice.Severity.WARNING,
          "In the closed loop, %d of %d replicates ran out of time or gave no numbers, and are left out. If those were the extreme ones, the risks are too low."
              .formatted(mse.replicates() - mse.finished(), mse.replicates()));
    }
    for (Performance each : mse.strategies()) {
      if (each.failedRefits() > 0) {
        found.add(
            Notice.Severity.WARNING,
            "In the closed loop under \"%s\", %d of %d refits failed, and the year before's advice was carried over."
                .formatted(each.strategy(), each.failedRefits(), each.refits()));
      }
      if (each.catchNotTaken().value() > 0) {
        found.add(
            Notice.Severity.WARNING,
            "In the closed loop under \"%s\", the true stock cannot give the TAC in %s of the years, and less is taken. The fleets then fish as hard as max-effort allows, which may kill many discards."
                .formatted(each.strategy(), NumberText.percent(each.catchNotTaken().value())));
      }
    }
    if (mse.source().equals("fit")) {
      found.note(
          "The closed loop takes the estimates as the truth, so its risks leave out the parameters' uncertainty.");
    }
  }
}
