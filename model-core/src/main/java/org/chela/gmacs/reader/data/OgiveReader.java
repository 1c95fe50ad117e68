package org.chela.gmacs.reader.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Observations.OgiveRow;
import org.chela.gmacs.spec.Observations.Ogives;
import org.chela.gmacs.spec.Observations.Sample;

/** The male maturity ogives of the data file. */
record OgiveReader(Labelling labels, Dialect dialect) {
  private static final int COLUMNS = 10;

  /** {@code indices} is the number of index series. */
  Ogives read(int indices) {
    Tokens in = labels.in();
    Dimensions dimensions = labels.dimensions();
    boolean namesFleets = dialect.has(Change.OGIVE_FLEETS);
    if (!namesFleets) {
      in.refuse(
          "maturity-ogive flag",
          "0 (the maturity ogives of versions before 2.20.36 are not implemented)");
    }
    if (dimensions.maturities() == 1 || dimensions.shells() == 1) {
      in.refuse(
          "maturity-ogive flag",
          "0 in a model without two maturity states and two shell conditions");
    }
    in.section("maturity ogives");
    in.keyword("likelihood", Map.of("binomial", true));
    double emphasis = in.nonNegative("likelihood weight");
    double[] edges =
        DimensionsReader.edges(in, "bin edge", in.integer("number of bins", 1, Limits.CLASSES));
    if (!namesFleets) {
      in.reals("value", in.rows(COLUMNS - 1) * (COLUMNS - 1));
      return new Ogives(edges, List.of(), emphasis);
    }
    int count = in.rows(COLUMNS);
    List<OgiveRow> rows = new ArrayList<>();
    Map<Integer, OgiveRow> firstOfYear = new HashMap<>();
    for (int i = 0; i < count; i++) {
      OgiveRow row = row(indices, edges.length - 1);
      OgiveRow first = firstOfYear.computeIfAbsent(row.sample().year(), year -> row);
      if (!first.sample().equals(row.sample()) || first.series() != row.series()) {
        in.warn("the row takes the season, fleet and index of its year's first row, as in GMACS");
      }
      labels.warnIfOutside(first.sample());
      rows.add(
          new OgiveRow(
              first.sample(), first.series(), row.bin(), row.sampleSize(), row.observed()));
    }
    return new Ogives(edges, rows, emphasis);
  }

  private OgiveRow row(int indices, int bins) {
    Tokens in = labels.in();
    Sample sample = labels.maleSample();
    int series = in.index("index series", indices);
    in.real("catchability number");
    in.real("size");
    OgiveRow row =
        new OgiveRow(
            sample,
            series,
            in.index("bin", bins),
            in.nonNegative("sample size"),
            in.real("proportion mature", 0, 1));
    in.real("uncertainty");
    return row;
  }
}
