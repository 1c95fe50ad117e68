package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Composition;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.GrowthData;
import org.chela.gmacs.spec.Observations;
import org.chela.gmacs.spec.Observations.CatchRow;
import org.chela.gmacs.spec.Observations.CatchSeries;
import org.chela.gmacs.spec.Observations.IndexRow;
import org.chela.gmacs.spec.Observations.IndexSeries;
import org.chela.gmacs.spec.Observations.Ogives;
import org.chela.gmacs.spec.Observations.Sample;

/**
 * The contents of the data file.
 *
 * @param projectionYears how many the files ask for, which the control file may depend on
 * @param environment by series, then year from the first; 0 where none is given
 */
public record DataFile(
    Dimensions dimensions,
    int projectionYears,
    List<List<CatchRow>> catches,
    boolean effortSetsF,
    List<IndexReader.Series> indices,
    List<List<FrameReader.Written>> frames,
    GrowthData growth,
    Optional<Ogives> ogives,
    double[][] environment) {
  /** How far past the last year an environmental series may run, from 2.20.39. */
  private static final int FUTURE_YEARS = 100;

  /** Reads what follows the dimensions. */
  public static DataFile read(Tokens in, Dialect dialect, Dimensions axes, int projectionYears) {
    Dimensions dimensions =
        in.places()
            .replace(
                axes,
                axes.withHorizon(
                    dialect.has(Change.PROJECTED_VARIATION, false) ? projectionYears : 0));
    Labelling labels = new Labelling(in, dimensions, dialect.has(Field.LAYOUT_FLAGS));
    CatchFrameReader.CatchFrames catches = new CatchFrameReader(labels, dialect).read();
    List<IndexReader.Series> indices = new IndexReader(labels, dialect).read();
    List<List<FrameReader.Written>> frames = new FrameReader(labels, dialect).read();
    GrowthData growth = new GrowthDataReader(in, dimensions).read(dialect);
    in.section("");
    Optional<Ogives> ogives =
        dialect.has(Field.MATURITY_OGIVES) && in.flag("maturity-ogive flag")
            ? Optional.of(new OgiveReader(labels, dialect).read(indices.size()))
            : Optional.empty();
    double[][] environment =
        dialect.has(Field.ENVIRONMENT) ? environment(in, dialect, labels) : new double[0][];
    in.end();
    return new DataFile(
        dimensions,
        projectionYears,
        catches.frames(),
        catches.effortSetsF(),
        indices,
        frames,
        growth,
        ogives,
        environment);
  }

  /** With the options that the control file gives the series. */
  public Observations observations(
      List<CatchSeries> catchSeries,
      List<IndexSeries> indexSeries,
      List<Composition> compositions,
      GrowthData weighted) {
    return new Observations(catchSeries, effortSetsF, indexSeries, compositions, weighted, ogives);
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
    int last =
        dimensions.dataLastYear()
            + (dialect.has(Change.PROJECTED_VARIATION, false) ? FUTURE_YEARS : 0);
    double[][] values = new double[count][last - dimensions.firstYear() + 1];
    for (int row = 0; row < rows; row++) {
      int series = in.index("series", count);
      int year = in.integer("year");
      double value = in.real("value");
      if (keywords && !in.word("name").equals(names.get(series))) {
        throw in.error("name", names.get(series));
      }
      if (year >= dimensions.firstYear() && year <= last) {
        values[series][year - dimensions.firstYear()] = value;
      } else {
        in.warn("the year " + year + " is outside the model, so its value is not used");
      }
    }
    return values;
  }
}
