package org.chela.gmacs.checks;

import java.util.List;
import java.util.stream.IntStream;
import org.chela.gmacs.checks.DataSeries.SeriesKind;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;
import org.chela.gmacs.spec.YearRange;

/** Looks for what a yearly update left behind: catches and deviations that stop too soon. */
record CoverageChecks(Specification spec, LocatedWarnings findings) {
  /** A series with a row in each of this many years is expected to go on. */
  private static final int UNBROKEN_YEARS = 5;

  void check(List<DataSeries> all) {
    findShortRecruitment();
    List<DataSeries> catches =
        all.stream().filter(series -> series.kind() == SeriesKind.CATCH).toList();
    List<Sample> rows = catches.stream().flatMap(DataSeries::samples).toList();
    int last = spec.dimensions().dataLastYear();
    if (!rows.isEmpty() && rows.stream().noneMatch(row -> row.year() == last)) {
      findings.add(
          spec.dimensions(),
          "",
          "the last year is "
              + last
              + ", but no fleet has a catch row in it, so it is a year without fishing; the year may have been raised before the catches were added");
      return;
    }
    all.stream()
        .filter(series -> series.kind() != SeriesKind.CATCH)
        .forEach(series -> findSamplesWithoutCatch(series, rows));
    catches.forEach(series -> findEndedCatch(series, rows));
  }

  private void findShortRecruitment() {
    YearRange years = spec.recruitment().years();
    int last = spec.dimensions().dataLastYear();
    if (years.last() < last && spec.recruitment().phase() > 0) {
      findings.add(
          years,
          "",
          "recruitment deviations end in "
              + years.last()
              + ", but the last year is "
              + last
              + ", so later recruitment is held at its mean; this year may not have been raised with the data's");
    }
  }

  private void findSamplesWithoutCatch(DataSeries series, List<Sample> catches) {
    for (Sample row : series.samples().toList()) {
      List<Integer> fished = years(catches, row.fleet());
      if (spec.dimensions().isFitted(row.year())
          && !fished.isEmpty()
          && !fished.contains(row.year())) {
        findings.add(
            row,
            series.name(),
            spec.dimensions().fleetNames().get(row.fleet())
                + " is sampled in "
                + row.year()
                + " but has no catch row in that year, so it removes no crab; the row may be missing");
      }
    }
  }

  /** A fishery that may be closed counts only if another of its series goes on. */
  private void findEndedCatch(DataSeries series, List<Sample> catches) {
    int last = spec.dimensions().dataLastYear();
    List<Sample> own = series.samples().toList();
    for (Sample row : own) {
      List<Integer> years = years(own, row.fleet());
      boolean closed = mayClose(row.fleet()) && !years(catches, row.fleet()).contains(last);
      if (row.year() == last - 1
          && !years.contains(last)
          && !closed
          && IntStream.range(last - UNBROKEN_YEARS, last).allMatch(years::contains)) {
        findings.add(
            row,
            series.name(),
            "the catch of "
                + spec.dimensions().fleetNames().get(row.fleet())
                + " ends in "
                + row.year()
                + ", a year before the model does; the row of "
                + last
                + " may be missing");
      }
    }
  }

  /** Bycatch rows with effort are those of another crab fishery, which has its own closures. */
  private boolean mayClose(int fleet) {
    return spec.management().directed().get(fleet)
        || spec.observations().catches().stream()
            .flatMap(series -> series.rows().stream())
            .anyMatch(row -> row.sample().fleet() == fleet && row.effort() > 0);
  }

  private static List<Integer> years(List<Sample> rows, int fleet) {
    return rows.stream().filter(row -> row.fleet() == fleet).map(Sample::year).toList();
  }
}
