package org.chela.gmacs.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chela.checks.Outlier;
import org.chela.checks.Warnings;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;
import org.chela.model.Parameter;

/** Looks for observations and errors that are impossible, or out of scale with their series. */
record ValueChecks(Specification spec, LocatedWarnings findings) {
  /** No survey or catch is published with a CV this large; it is a percentage. */
  private static final double PERCENTAGE_CV = 3;

  /** An extra CV below this is how control files switch it off. */
  private static final double NEGLIGIBLE_CV = 0.01;

  /** A sample size below this cannot dominate a fit, however small its neighbours are. */
  private static final double SMALL_SAMPLE = 30;

  void check() {
    Observations data = spec.observations();
    for (int i = 0; i < data.catches().size(); i++) {
      checkCatch(DataSeries.catchName(i), fitted(data.catches().get(i).rows(), CatchRow::sample));
    }
    for (int i = 0; i < data.indices().size(); i++) {
      checkIndex(DataSeries.indexName(i), fitted(data.indices().get(i).rows(), IndexRow::sample));
    }
    data.compositions().forEach(this::checkSizes);
  }

  private void checkCatch(String name, List<CatchRow> rows) {
    for (CatchRow row : rows) {
      if (row.discardMortality() < 0 || row.discardMortality() > 1) {
        findings.add(
            row.sample(),
            name,
            "the discard mortality "
                + Warnings.number(row.discardMortality())
                + " is not a share from 0 to 1; it may be a percentage");
      }
      // A floor on a catch's standard error gives tiny catches huge CVs, but not whole numbers.
      if (row.cv() == Math.rint(row.cv())) {
        findPercentage(name, row.sample(), row.cv());
      }
    }
    findStrays(name, rows, "discard mortality", CatchRow::discardMortality);
    findStrays(name, rows, "multiplier", CatchRow::multiplier);
    for (Stray<CatchRow, Double> stray : Stray.among(rows, CatchRow::cv)) {
      double ratio = stray.row().cv() / stray.usual();
      if (Math.max(ratio, 1 / ratio) >= Outlier.DECIMAL_POINT) {
        unlike(name, "CV", stray.row(), stray.row().cv(), stray.usual());
      }
    }
    for (List<CatchRow> alike :
        grouped(
            rows,
            row ->
                List.of(row.sample().fleet(), row.sample().sexes(), row.fate(), row.inWeight()))) {
      for (Outlier outlier :
          Outlier.ofCatch(alike.stream().mapToDouble(CatchRow::observed).toArray())) {
        findings.add(alike.get(outlier.position()).sample(), name, outlier.describe("catch"));
      }
    }
  }

  private void checkIndex(String name, List<IndexRow> rows) {
    boolean noCvs = rows.stream().allMatch(row -> row.cv() == 0);
    for (IndexRow row : rows) {
      if (row.cv() == 0 && !(noCvs && hasExtraCv(row))) {
        findings.add(
            row.sample(),
            name,
            "the CV is 0, so the row outweighs the others and the fit may not converge; its CV may be missing");
      }
      findPercentage(name, row.sample(), row.cv());
      if (row.timing() < 0) {
        findings.add(
            row.sample(),
            name,
            "the timing "
                + Warnings.number(row.timing())
                + " is before the season starts; its sign may be mistyped");
      }
    }
    for (List<IndexRow> alike :
        grouped(
            rows,
            row ->
                List.of(
                    row.sample().fleet(), row.sample().sexes(), row.maturity(), row.inWeight()))) {
      for (Outlier outlier : Outlier.of(alike.stream().mapToDouble(IndexRow::observed).toArray())) {
        findings.add(alike.get(outlier.position()).sample(), name, outlier.describe("observation"));
      }
      for (Outlier outlier : Outlier.of(alike.stream().mapToDouble(IndexRow::cv).toArray())) {
        findings.add(alike.get(outlier.position()).sample(), name, outlier.describe("CV"));
      }
      for (int i = 1; i < alike.size(); i++) {
        if (alike.get(i).observed() == alike.get(i - 1).observed()
            && alike.get(i).cv() == alike.get(i - 1).cv()) {
          copied(name, "observation and CV", alike.get(i).sample(), alike.get(i - 1).sample());
        }
      }
    }
  }

  private void checkSizes(Composition composition) {
    List<Composition.Row> rows = fitted(composition.rows(), Composition.Row::sample);
    if (rows.isEmpty()) {
      return;
    }
    String name = DataSeries.frameName(composition.frames().get(composition.frames().size() - 1));
    double[] sizes = rows.stream().mapToDouble(Composition.Row::sampleSize).toArray();
    double largest = Arrays.stream(sizes).max().orElseThrow();
    for (Outlier outlier : Outlier.of(sizes)) {
      if (outlier.isHigh() && outlier.value() == largest && largest > SMALL_SAMPLE) {
        findings.add(rows.get(outlier.position()).sample(), name, outlier.describe("sample size"));
      }
    }
    for (int i = 1; i < rows.size(); i++) {
      double[] proportions = proportions(rows.get(i));
      if (Arrays.stream(proportions).filter(share -> share > 0).count() > 2
          && Arrays.equals(proportions, proportions(rows.get(i - 1)))) {
        copied(name, "proportions", rows.get(i).sample(), rows.get(i - 1).sample());
      }
    }
  }

  private static double[] proportions(Composition.Row row) {
    return row.parts().stream()
        .flatMapToDouble(part -> Arrays.stream(part.proportions()))
        .toArray();
  }

  private void copied(String name, String values, Sample row, Sample previous) {
    findings.add(row, name, Warnings.copied(values, row.year(), previous.year()));
  }

  private boolean hasExtraCv(IndexRow row) {
    Parameter log =
        spec.observations()
            .indices()
            .get(row.extraCvSeries())
            .logExtraCv()
            .value()
            .base()
            .parameter();
    return log.isEstimated() || StrictMath.exp(log.start()) > NEGLIGIBLE_CV;
  }

  private void findPercentage(String name, Sample row, double cv) {
    if (cv >= PERCENTAGE_CV) {
      findings.add(
          row,
          name,
          "the CV "
              + Warnings.number(cv)
              + " leaves the row almost no weight; it may be a percentage or a standard error");
    }
  }

  private void findStrays(
      String name, List<CatchRow> rows, String column, Function<CatchRow, Double> value) {
    for (Stray<CatchRow, Double> stray : Stray.among(rows, value)) {
      unlike(name, column, stray.row(), value.apply(stray.row()), stray.usual());
    }
  }

  private void unlike(String name, String column, CatchRow row, double value, double usual) {
    findings.add(
        row.sample(),
        name,
        "the %s is %s, but that of the nearest rows is %s; it may be mistyped"
            .formatted(column, Warnings.number(value), Warnings.number(usual)));
  }

  /** In order of year, the rows that count in a run without a peel. */
  private <R> List<R> fitted(List<R> rows, Function<R, Sample> sample) {
    Dimensions whole = spec.dimensions().peeled(-spec.dimensions().peel());
    return rows.stream()
        .filter(row -> whole.isObserved(sample.apply(row).year(), sample.apply(row).season()))
        .sorted(Comparator.comparingInt(row -> sample.apply(row).year()))
        .toList();
  }

  private static <R> List<List<R>> grouped(List<R> rows, Function<R, Object> key) {
    return List.copyOf(
        rows.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
