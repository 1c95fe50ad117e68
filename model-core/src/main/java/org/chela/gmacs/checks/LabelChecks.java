package org.chela.gmacs.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.chela.gmacs.checks.DataSeries.SeriesKind;
import org.chela.gmacs.checks.DataSeries.SeriesLabels;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;

/** Looks for rows whose year, fleet, unit or other label does not fit their series. */
record LabelChecks(Specification spec, LocatedWarnings findings) {
  void check(List<DataSeries> all) {
    all.forEach(this::findStrayLabels);
    all.forEach(this::findStraySeasons);
    findStrayIndexNumbers(
        all.stream().filter(series -> series.kind() == SeriesKind.INDEX).toList());
    all.forEach(this::findRepeats);
    all.forEach(this::findYearsOutOfOrder);
    spec.observations().compositions().forEach(this::findUnequalYears);
  }

  private void findStrayLabels(DataSeries series) {
    List<SeriesLabels> rows = series.rows();
    for (String column : rows.isEmpty() ? Set.<String>of() : rows.get(0).byColumn().keySet()) {
      Function<SeriesLabels, String> label = row -> row.byColumn().getOrDefault(column, "");
      for (Stray<SeriesLabels, String> stray : Stray.among(rows, label)) {
        SeriesLabels row = stray.row();
        findings.add(
            row.sample(),
            series.name(),
            "the "
                + column
                + " of "
                + row.sample().year()
                + " is "
                + label.apply(row)
                + ", but that of the nearest rows is "
                + stray.usual()
                + "; "
                + cause(series, column, row));
      }
    }
  }

  /** A survey's dates vary, so it may rightly fall in a neighbouring season. */
  private void findStraySeasons(DataSeries series) {
    for (Stray<SeriesLabels, Integer> stray :
        Stray.among(series.rows(), row -> row.sample().season())) {
      Sample row = stray.row().sample();
      if (series.kind() != SeriesKind.CATCH && Math.abs(row.season() - stray.usual()) == 1) {
        continue;
      }
      findings.add(
          row,
          series.name(),
          "the season of "
              + row.year()
              + " is "
              + (row.season() + 1)
              + ", but that of the nearest rows is "
              + (stray.usual() + 1)
              + "; it may be mistyped");
    }
  }

  private static String cause(DataSeries series, String column, SeriesLabels row) {
    String mistyped = "its code may be mistyped";
    if (column.equals(DataSeries.UNIT)) {
      return mistyped + " (1 is weight, 2 is numbers)";
    }
    if (series.kind() == SeriesKind.INDEX) {
      return "the row's index number or " + column + " may be mistyped";
    }
    int position = series.rows().indexOf(row);
    return Math.min(position, series.rows().size() - 1 - position) < Stray.MOST_ROWS
        ? "the frames' counts of rows may be wrong, or " + mistyped
        : mistyped;
  }

  /** Eras of one fleet's CPUE have equal labels, so only its place in the file betrays a row. */
  private void findStrayIndexNumbers(List<DataSeries> indices) {
    List<Map.Entry<Sample, DataSeries>> inFile =
        indices.stream()
            .flatMap(series -> series.samples().map(row -> Map.entry(row, series)))
            .sorted(Comparator.comparingInt(row -> findings.line(row.getKey())))
            .toList();
    Map<String, List<List<Sample>>> runs = new LinkedHashMap<>();
    String previous = "";
    for (Map.Entry<Sample, DataSeries> row : inFile) {
      String name = row.getValue().name();
      List<List<Sample>> own = runs.computeIfAbsent(name, key -> new ArrayList<>());
      if (!name.equals(previous)) {
        own.add(new ArrayList<>());
      }
      own.get(own.size() - 1).add(row.getKey());
      previous = name;
    }
    runs.forEach(
        (name, own) -> {
          own.sort(Comparator.comparingInt(List::size));
          if (own.size() == 2 && own.get(0).size() == 1 && own.get(1).size() >= Stray.MAJORITY) {
            Sample row = own.get(0).get(0);
            findings.add(
                row,
                name,
                "the row of "
                    + row.year()
                    + " stands apart from the rest of its index; its index number may be mistyped");
          }
        });
  }

  private void findRepeats(DataSeries series) {
    Map<List<Object>, Sample> seen = new HashMap<>();
    for (SeriesLabels row : series.rows()) {
      Sample earlier = seen.putIfAbsent(row.observation(), row.sample());
      if (earlier != null) {
        findings.add(
            row.sample(),
            series.name(),
            "the year "
                + earlier.year()
                + " repeats that of line "
                + findings.line(earlier)
                + ", and both rows are fitted; a copied row may have kept its year");
      }
    }
  }

  /** Only a single step back counts: a series in another order was meant so. */
  private void findYearsOutOfOrder(DataSeries series) {
    Map<Map<String, String>, Sample> previous = new HashMap<>();
    List<List<Sample>> falls = new ArrayList<>();
    for (SeriesLabels row : series.rows()) {
      Sample before = previous.put(row.byColumn(), row.sample());
      if (before != null && row.sample().year() < before.year()) {
        falls.add(List.of(before, row.sample()));
      }
    }
    if (falls.size() == 1) {
      Sample before = falls.get(0).get(0);
      Sample row = falls.get(0).get(1);
      findings.add(
          row,
          series.name(),
          "the year "
              + row.year()
              + " comes after "
              + before.year()
              + " on line "
              + findings.line(before)
              + "; one of them may be mistyped");
    }
  }

  private void findUnequalYears(Composition composition) {
    for (Composition.Row row : composition.rows()) {
      Sample first = row.parts().get(0).sample();
      for (int i = 1; i < row.parts().size(); i++) {
        Sample other = row.parts().get(i).sample();
        if (other.year() != first.year()) {
          findings.add(
              other,
              DataSeries.frameName(composition.frames().get(i)),
              "the row of "
                  + other.year()
                  + " is joined to the row of "
                  + first.year()
                  + " on line "
                  + findings.line(first)
                  + "; a year may be mistyped, or a row missing");
        }
      }
    }
  }
}
