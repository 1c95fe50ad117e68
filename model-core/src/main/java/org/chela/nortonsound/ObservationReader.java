package org.chela.nortonsound;

import static org.chela.nortonsound.spec.InputTables.YEAR;
import static org.chela.nortonsound.spec.Stock.CLASSES;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chela.input.Row;
import org.chela.input.Table;
import org.chela.nortonsound.spec.CompositionSource;
import org.chela.nortonsound.spec.Configuration;
import org.chela.nortonsound.spec.InputTables;
import org.chela.nortonsound.spec.Stock;
import org.chela.nortonsound.spec.Stock.Index;
import org.chela.nortonsound.spec.Stock.Measure;
import org.chela.nortonsound.spec.Stock.SurveyTiming;

/** Reads what the model is fitted to. The order of a table's rows does not matter. */
final class ObservationReader {
  private static final List<String> SURVEYS = List.of("NMFS", "ADFG", "NBS");
  private static final String SURVEY = "survey";
  private static final String SERIES = "series";
  private static final String MEASURED = "sample_size_crab";

  /** The 2019 models' second CPUE catchability starts with the small-boat fishery. */
  private static final int SMALL_BOAT_YEAR = 1993;

  private final InputTables tables;
  private final Configuration configuration;
  private final List<Stock.Catch> catches;
  private final ObservationChecks checks;

  ObservationReader(InputTables tables, Configuration configuration, List<Stock.Catch> catches) {
    this.tables = tables;
    this.configuration = configuration;
    this.catches = catches;
    this.checks = new ObservationChecks(tables, catches);
  }

  List<Index> indices() {
    List<Index> indices = new ArrayList<>(trawl());
    if (configuration.isOf2019()) {
      indices.addAll(cpueOf2019());
    } else {
      indices.addAll(cpue());
      indices.addAll(discards());
    }
    indices.sort(
        Comparator.comparing(Index::measure)
            .thenComparing(Index::series)
            .thenComparing(Index::year));
    return List.copyOf(indices);
  }

  /** The series that the configuration fits. A trawl composition has its survey's timing. */
  List<Stock.LengthSample> compositions(Stock.Classes classes, List<Index> indices) {
    List<String> cells = new ArrayList<>();
    for (String shell : List.of("new_", "old_")) {
      for (int size : classes.lowerSizes()) {
        cells.add(shell + size);
      }
    }
    List<String> columns = new ArrayList<>(List.of(SERIES, YEAR, SURVEY));
    columns.addAll(cells);
    Table table = Table.read(tables.file(InputTables.COMPOSITIONS), columns, List.of(MEASURED));
    List<Stock.LengthSample> compositions = new ArrayList<>();
    for (Row row : table.distinctRows(YEAR, r -> List.of(sampling(r), survey(r), sampledYear(r)))) {
      CompositionSource sampling = sampling(row);
      double[] values = cells.stream().mapToDouble(row::nonNegative).toArray();
      double measured = measured(table, row, Stock.sum(values));
      if (configuration.fits(sampling)) {
        checks.composition(row, sampling, sampledYear(row), values);
        compositions.add(
            new Stock.LengthSample(
                sampling,
                survey(row),
                sampledYear(row),
                sampling.sampleSize(measured),
                Stock.normalised(values),
                sampling == CompositionSource.TRAWL ? timing(row, indices) : SurveyTiming.NONE));
      }
    }
    compositions.sort(
        Comparator.comparing(Stock.LengthSample::sampling)
            .thenComparing(Stock.LengthSample::survey)
            .thenComparing(Stock.LengthSample::year));
    return List.copyOf(compositions);
  }

  List<Stock.Recoveries> tags() {
    String years = "years_at_liberty";
    String from = "release_class";
    String to = "recovery_class";
    Table table = Table.read(tables.file(InputTables.TAGS), years, from, to, "recovered_crab");
    Map<Integer, double[]> groups = new TreeMap<>();
    for (Row row :
        table.distinctRows(to, r -> List.of(r.count(years), r.count(from), r.count(to)))) {
      int release = row.integer(from, 1, CLASSES);
      int recovery = row.integer(to, release, CLASSES);
      int group = row.integer(years, 1, 20) * CLASSES + release - 1;
      int count = row.count("recovered_crab");
      if (count > 0) {
        groups.computeIfAbsent(group, key -> new double[CLASSES])[recovery - 1] = count;
      }
    }
    List<Stock.Recoveries> tags = new ArrayList<>();
    groups.forEach(
        (group, counts) ->
            tags.add(
                new Stock.Recoveries(
                    group % CLASSES,
                    group / CLASSES,
                    Stock.sum(counts),
                    Stock.normalised(counts))));
    return List.copyOf(tags);
  }

  private List<Index> trawl() {
    String value = "abundance_thousand_crab";
    String time = "mid_survey_yr";
    String taken = "catch_fraction_before_survey";
    Table table =
        Table.read(tables.file(InputTables.TRAWL), YEAR, SURVEY, value, "cv", time, taken);
    List<Index> indices = new ArrayList<>();
    for (Row row : table.distinctRows(YEAR, r -> List.of(year(r), r.choice(SURVEY, SURVEYS)))) {
      SurveyTiming timing =
          new SurveyTiming(
              row.number(time, MalePopulation.SUMMER_TIME, MalePopulation::isInSummer),
              row.proportion(taken));
      String survey = row.choice(SURVEY, SURVEYS);
      indices.add(
          new Index(Measure.TRAWL, survey, year(row), row.positive(value), row.cv("cv"), timing));
    }
    tables.checks().index(table.rows(), value, "cv");
    return indices;
  }

  private List<Index> cpue() {
    List<Index> indices = new ArrayList<>();
    Table table = Table.read(tables.file(InputTables.CPUE), YEAR, "cpue_index", "cv", "q_period");
    List<Row> rows = observed(table, "cpue_index", "cv");
    for (Row row : rows) {
      String period = String.valueOf(row.integer("q_period", 1, 9));
      double value = row.positive("cpue_index");
      indices.add(
          new Index(Measure.CPUE, period, year(row), value, row.cv("cv"), SurveyTiming.NONE));
    }
    checks.cpue(rows, "cpue_index", "cv");
    checks.periods(rows, "q_period");
    return indices;
  }

  private List<Index> cpueOf2019() {
    List<Index> indices = new ArrayList<>();
    Table table =
        Table.read(
            tables.file(InputTables.CPUE, "summer_cpue_2019.csv"),
            YEAR,
            "cpue_index_full",
            "se_full");
    List<Row> rows = observed(table, "cpue_index_full", "se_full");
    for (Row row : rows) {
      double value = row.positive("cpue_index_full");
      double cv =
          (row.positive("se_full") + NegativeLogLikelihood.OFFSET)
              / (value + NegativeLogLikelihood.OFFSET);
      String period = year(row) < SMALL_BOAT_YEAR ? "1" : "2";
      indices.add(new Index(Measure.CPUE, period, year(row), value, cv, SurveyTiming.NONE));
    }
    checks.cpue(rows, "cpue_index_full", "se_full");
    return indices;
  }

  private List<Index> discards() {
    List<Index> indices = new ArrayList<>();
    String crab = "discarded_crab";
    List<Row> rows =
        observed(Table.read(tables.file(InputTables.DISCARDS), YEAR, crab, "cv"), crab, "cv");
    for (Row row : rows) {
      if (catches.get(year(row) - catches.get(0).year()).summer() == 0) {
        throw row.invalid(YEAR, "a year with a summer catch");
      }
      double value = row.positive(crab) / 1e3;
      indices.add(
          new Index(Measure.DISCARDS, "", year(row), value, row.cv("cv"), SurveyTiming.NONE));
    }
    tables.checks().catches(rows, crab);
    return indices;
  }

  /** A year with neither a value nor its error has no observation. */
  private static List<Row> observed(Table table, String value, String error) {
    return InputTables.yearly(table).stream()
        .filter(row -> !row.isMissing(value) || !row.isMissing(error))
        .toList();
  }

  private double measured(Table table, Row row, double total) {
    if (total == 0) {
      throw row.invalid(SERIES, "a row with some crab in it");
    }
    if (!table.has(MEASURED)) {
      if (total < 1.5) {
        throw row.invalid(SERIES, "counts of crab, or proportions with a column " + MEASURED);
      }
      return total;
    }
    int measured = row.integer(MEASURED, 1, Integer.MAX_VALUE);
    if (Stream.of(1, 100, measured).noneMatch(whole -> Math.abs(total / whole - 1) < 0.08)) {
      tables
          .warnings()
          .add(row.place() + ": the cells sum neither to 1, to 100 nor to " + MEASURED);
    }
    return measured;
  }

  private SurveyTiming timing(Row row, List<Index> indices) {
    return indices.stream()
        .filter(index -> index.series().equals(survey(row)) && index.year() == year(row))
        .findFirst()
        .orElseThrow(() -> row.invalid(YEAR, "a year of the " + survey(row) + " trawl survey"))
        .timing();
  }

  private static CompositionSource sampling(Row row) {
    List<String> labels =
        Stream.of(CompositionSource.values()).map(CompositionSource::label).toList();
    return CompositionSource.valueOf(row.choice(SERIES, labels).toUpperCase(Locale.ROOT));
  }

  private static String survey(Row row) {
    return sampling(row) == CompositionSource.TRAWL ? row.choice(SURVEY, SURVEYS) : "";
  }

  private int sampledYear(Row row) {
    return sampling(row).isInWinter() ? modelled(row, tables.winterYear(row)) : year(row);
  }

  private int year(Row row) {
    return modelled(row, row.year(YEAR));
  }

  private int modelled(Row row, int year) {
    int first = catches.get(0).year();
    int last = first + catches.size() - 1;
    if (year < first || year > last) {
      throw row.invalid(YEAR, "a year of the catch tables, " + first + " to " + last);
    }
    return year;
  }
}
