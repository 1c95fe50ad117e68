package org.chela.gmacs.checks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Composition.Part;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Specification;

/** A catch frame, an index or a size-composition frame, reduced to what its rows are of. */
record DataSeries(SeriesKind kind, String name, List<SeriesLabels> rows) {
  static final String FLEET = "fleet";
  static final String SEX = "sex";
  static final String TYPE = "catch type";
  static final String MATURITY = "maturity";
  static final String SHELL = "shell condition";
  static final String UNIT = "unit";

  enum SeriesKind {
    CATCH,
    INDEX,
    SIZES
  }

  /** {@code byColumn} has each label in words. */
  record SeriesLabels(Sample sample, Map<String, String> byColumn) {
    /** Equal for two rows that observe the same thing at the same time. */
    List<Object> observation() {
      return List.of(sample, byColumn);
    }
  }

  static String catchName(int series) {
    return "catch frame " + (series + 1);
  }

  static String indexName(int series) {
    return "index " + (series + 1);
  }

  static String frameName(Composition.DataFrame frame) {
    return "size-composition frame " + (frame.number() + 1);
  }

  static List<DataSeries> of(Specification spec) {
    Observations data = spec.observations();
    Dimensions dimensions = spec.dimensions();
    List<DataSeries> all = new ArrayList<>();
    for (int i = 0; i < data.catches().size(); i++) {
      List<CatchRow> rows = data.catches().get(i).rows();
      all.add(
          new DataSeries(
              SeriesKind.CATCH,
              catchName(i),
              rows.stream().map(row -> labels(dimensions, row)).toList()));
    }
    for (int i = 0; i < data.indices().size(); i++) {
      List<IndexRow> rows = data.indices().get(i).rows();
      all.add(
          new DataSeries(
              SeriesKind.INDEX,
              indexName(i),
              rows.stream().map(row -> labels(dimensions, row)).toList()));
    }
    for (Composition composition : data.compositions()) {
      for (int i = 0; i < composition.frames().size(); i++) {
        List<SeriesLabels> rows = new ArrayList<>();
        for (Composition.Row row : composition.rows()) {
          rows.add(labels(dimensions, row.parts().get(i)));
        }
        all.add(new DataSeries(SeriesKind.SIZES, frameName(composition.frames().get(i)), rows));
      }
    }
    return all;
  }

  Stream<Sample> samples() {
    return rows.stream().map(SeriesLabels::sample);
  }

  private static SeriesLabels labels(Dimensions dimensions, CatchRow row) {
    SeriesLabels labels = labels(dimensions, row.sample());
    labels.byColumn().put(TYPE, word(row.fate()));
    labels.byColumn().put(UNIT, unit(row.inWeight()));
    return labels;
  }

  private static SeriesLabels labels(Dimensions dimensions, IndexRow row) {
    SeriesLabels labels = labels(dimensions, row.sample());
    labels.byColumn().put(MATURITY, state(row.maturity(), "mature", "immature"));
    labels.byColumn().put(UNIT, unit(row.inWeight()));
    return labels;
  }

  private static SeriesLabels labels(Dimensions dimensions, Part part) {
    SeriesLabels labels = labels(dimensions, part.sample());
    labels.byColumn().put(TYPE, word(part.fate()));
    labels.byColumn().put(SHELL, state(part.shell(), "new", "old"));
    labels.byColumn().put(MATURITY, state(part.maturity(), "mature", "immature"));
    return labels;
  }

  private static SeriesLabels labels(Dimensions dimensions, Sample sample) {
    Map<String, String> byColumn = new LinkedHashMap<>();
    byColumn.put(FLEET, dimensions.fleetNames().get(sample.fleet()));
    byColumn.put(SEX, word(sample.sexes()));
    return new SeriesLabels(sample, byColumn);
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static String unit(boolean inWeight) {
    return inWeight ? "weight" : "numbers";
  }

  private static String state(OptionalInt state, String first, String second) {
    return state.isEmpty() ? "both" : state.getAsInt() == 0 ? first : second;
  }
}
