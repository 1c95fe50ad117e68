package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.Sample;

/**
 * The contents of the data file.
 *
 * @param environment by series, then year from the first; 0 where none is given
 */
public record DataFile(
    Dimensions dimensions,
    List<List<CatchRow>> catches,
    List<IndexReader.Series> indices,
    List<List<FrameReader.Written>> frames,
    GrowthData growth,
    double[][] environment) {

  public static DataFile read(Tokens in, Dialect dialect, int peel) {
    Dimensions dimensions = DimensionsReader.read(in, peel);
    Labelling labels = new Labelling(in, dimensions, dialect.has(Field.LAYOUT_FLAGS));
    List<List<CatchRow>> catches = new CatchFrameReader(labels).read(dialect);
    List<IndexReader.Series> indices = new IndexReader(labels, dialect).read();
    List<List<FrameReader.Written>> frames = new FrameReader(labels).read();
    GrowthData growth = new GrowthDataReader(in, dimensions).read(dialect);
    in.section("");
    if (dialect.has(Field.MATURITY_OGIVES) && in.flag("maturity-ogive flag")) {
      throw in.error("maturity-ogive flag", "0 (maturity-ogive data are not implemented)");
    }
    double[][] environment =
        dialect.has(Field.ENVIRONMENT) ? environment(in, dialect, labels) : new double[0][];
    in.end();
    return new DataFile(dimensions, catches, indices, frames, growth, environment);
  }

  /** When, by whom and of which sex each catch, index and size composition was observed. */
  public Stream<Sample> samples() {
    return Stream.of(
            catches.stream().flatMap(List::stream).map(CatchRow::sample),
            indices.stream().flatMap(series -> series.rows().stream()).map(IndexRow::sample),
            frames.stream().flatMap(List::stream).map(row -> row.part().sample()))
        .flatMap(samples -> samples);
  }

  private static double[][] environment(Tokens in, Dialect dialect, Labelling labels) {
    in.section("environmental series");
    Dimensions dimensions = labels.dimensions();
    boolean keywords = dialect.has(Field.ENVIRONMENT_LAYOUT_FLAG) && labels.usesKeywords();
    int count = in.integer("number of series", 0, Limits.SERIES);
    List<String> names = new ArrayList<>();
    int rows = 0;
    for (int series = 0; series < count; series++) {
      if (keywords) {
        in.integer("series number");
      }
      int first = in.integer("first year", 1, Limits.LATEST_YEAR);
      rows += in.integer("last year", first, first + Limits.YEARS) - first + 1;
      names.add(keywords ? in.word("name") : "");
    }
    in.expect(
        List.of(
            CountedTable.implied(
                "environmental series",
                rows,
                keywords ? 4 : 3,
                "one for each year of the ranges that end on line " + in.place().line())));
    double[][] values = new double[count][dimensions.dataLastYear() - dimensions.firstYear() + 1];
    for (int row = 0; row < rows; row++) {
      int series = in.index("series", count);
      int year = in.integer("year");
      double value = in.real("value");
      if (keywords && !in.word("name").equals(names.get(series))) {
        throw in.error("name", names.get(series));
      }
      if (year >= dimensions.firstYear() && year <= dimensions.dataLastYear()) {
        values[series][year - dimensions.firstYear()] = value;
      } else {
        in.warn("the year " + year + " is outside the model, so its value is not used");
      }
    }
    return values;
  }
}
