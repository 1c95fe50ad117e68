package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.CountedTable.Count;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.Sample;
import org.chela.gmacs.spec.Observations.Sexes;

/** The abundance-index section of the data file. */
public final class IndexReader {
  private static final int CHECK_VALUE = 999;
  private static final int COLUMNS = 10;
  private static final int KEYWORD_COLUMNS = 7;

  /** A series before the control file gives its options. */
  public record Series(boolean retainedOnly, List<IndexRow> rows) {}

  private final Tokens in;
  private final Dimensions dimensions;
  private final Labelling labels;
  private final Dialect dialect;
  private final List<Series> series = new ArrayList<>();
  private int count;

  IndexReader(Labelling labels, Dialect dialect) {
    this.in = labels.in();
    this.dimensions = labels.dimensions();
    this.labels = labels;
    this.dialect = dialect;
  }

  public List<Series> read() {
    in.section("abundance indices");
    boolean keywords = labels.usesKeywords();
    Count number = in.count("number of series", 0, Limits.SERIES);
    count = number.value();
    if (keywords) {
      readKeywordFrames();
    } else {
      in.expectList("index type", number);
      readPositional();
    }
    for (int i = 0; i < count; i++) {
      if (series.get(i).rows().isEmpty()) {
        in.warn("index " + (i + 1) + " has no rows, so nothing informs its catchability");
      }
    }
    return series;
  }

  private void readPositional() {
    for (int type : in.integers("index type", count, 1, 2)) {
      series.add(new Series(type == 2, new ArrayList<>()));
    }
    int rows = in.rows(dialect.has(Field.INDEX_SERIES_COLUMN) ? COLUMNS + 1 : COLUMNS);
    for (int i = 0; i < rows; i++) {
      int leading = in.index("q index", count);
      Sample sample = labels.sample();
      IndexRow row = rest(sample, present(labels.state("maturity")), leading);
      series
          .get(dialect.has(Field.INDEX_SERIES_COLUMN) ? in.index("series", count) : leading)
          .rows()
          .add(row);
    }
    if (dialect.has(Field.INDEX_CHECK_VALUE)) {
      in.integer("check value", CHECK_VALUE, CHECK_VALUE);
    }
  }

  private void readKeywordFrames() {
    List<List<IndexRow>> rowsBySeries = new ArrayList<>();
    for (int frame = 0; frame < count; frame++) {
      rowsBySeries.add(new ArrayList<>());
    }
    for (int frame = 0; frame < count; frame++) {
      in.section("index frame " + (frame + 1));
      boolean unitsFirst = dialect.has(Change.INDEX_KEYWORD_ORDER);
      if (unitsFirst) {
        labels.inWeightWord();
      }
      boolean retainedOnly = in.keyword("index type", Map.of("sel", false, "sel+ret", true));
      if (!unitsFirst) {
        labels.inWeightWord();
      }
      series.add(new Series(retainedOnly, rowsBySeries.get(frame)));
      int fleet = labels.fleetWord();
      Sexes sexes = labels.sexesWord();
      OptionalInt maturity = present(labels.maturityWord());
      labels.shellWord();
      int rows = in.rows(KEYWORD_COLUMNS);
      for (int i = 0; i < rows; i++) {
        int leading = in.index("q index", count);
        IndexRow row = rest(labels.sample(fleet, sexes), maturity, leading);
        rowsBySeries.get(dialect.has(Field.INDEX_SERIES_COLUMN) ? frame : leading).add(row);
      }
    }
  }

  private OptionalInt present(OptionalInt maturity) {
    if (maturity.orElse(Dimensions.MATURE) >= dimensions.maturities()) {
      throw in.error("maturity", "mature or both, in a model of one maturity state");
    }
    return maturity;
  }

  private IndexRow rest(Sample sample, OptionalInt maturity, int extraCvSeries) {
    boolean counts = dimensions.isObserved(sample.year(), sample.season());
    double observed = counts ? in.positive("observation") : in.real("observation");
    double cv = counts ? in.nonNegative("CV") : in.real("CV");
    boolean inWeight = in.integer("units") == 1;
    double timing = in.real("timing");
    if (counts && sample.year() > dimensions.dataLastYear() && timing != 0) {
      throw in.error("timing", "0 in the year after the last");
    }
    labels.warnIfOutside(sample);
    return new IndexRow(sample, maturity, inWeight, observed, cv, timing, extraCvSeries);
  }
}
