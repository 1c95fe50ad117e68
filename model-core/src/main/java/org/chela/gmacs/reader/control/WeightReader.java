package org.chela.gmacs.reader.control;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;

/** Weight at size: from a power law, as one table, or as a table for each year. */
final class WeightReader {
  private static final int POWER_LAW = 1;
  private static final int BY_YEAR = 3;

  private WeightReader() {}

  /** By sex and maturity state, then year, then class. */
  static double[][][] read(Tokens in, Dialect dialect, DataFile data) {
    in.section("weight at size");
    Dimensions dimensions = data.dimensions();
    int method = in.integer("method", POWER_LAW, BY_YEAR);
    boolean byState = dialect.has(Field.WEIGHTS_BY_STATE);
    int states = dimensions.sexes() * dimensions.maturities();
    double[][][] weights =
        new double[byState ? states : dimensions.sexes()]
            [dimensions.dataLastYear() - dimensions.firstYear() + 2][];
    int written = method == BY_YEAR ? expectYears(in, dialect, data, weights.length) : 1;
    double[] coefficients =
        in.reals("coefficient", method == POWER_LAW && !byState ? weights.length : 0);
    for (int row = 0; row < weights.length; row++) {
      double[][] years = new double[written][];
      if (method == POWER_LAW) {
        double a = byState ? in.real("coefficient") : coefficients[row];
        double b = in.real("exponent");
        years[0] =
            Arrays.stream(dimensions.midpoints())
                .map(size -> a * StrictMath.pow(size, b))
                .toArray();
      } else {
        Arrays.setAll(years, year -> in.reals("weight", dimensions.classes()));
      }
      Arrays.setAll(weights[row], year -> years[Math.min(year, written - 1)]);
    }
    if (method == BY_YEAR && dimensions.sexes() == 2 && !dialect.has(Field.FUNCTIONAL_MATURITY)) {
      in.warn(
          "females have their own yearly weights"
              + Dialect.unlike(dialect.version(), "gives them the males'"));
    }
    return byState
        ? weights
        : IntStream.range(0, states)
            .mapToObj(state -> weights[state / dimensions.maturities()])
            .toArray(double[][][]::new);
  }

  /** How many rows each yearly table has. From 2.20.39, they run through the projection years. */
  private static int expectYears(Tokens in, Dialect dialect, DataFile data, int tables) {
    Dimensions dimensions = data.dimensions();
    int projected = dimensions.lastYear() + data.projectionYears() + 1;
    CountedTable table = CountedTable.yearly("weight at size", tables, dimensions, in.places());
    if (dialect.has(Change.PROJECTION_YEARS, projected != dimensions.dataLastYear() + 1)) {
      table =
          CountedTable.implied(
              table.name(),
              tables * (projected - dimensions.firstYear() + 1),
              dimensions.classes(),
              tables
                  + " for each year from "
                  + dimensions.firstYear()
                  + " to "
                  + projected
                  + ", the year after the last projected one");
    }
    in.expect(
        List.of(
            table,
            rowForEachSex("proportion mature", dimensions),
            rowForEachSex("proportion legal", dimensions)));
    return table.rows() / tables;
  }

  private static CountedTable rowForEachSex(String name, Dimensions dimensions) {
    return CountedTable.implied(name, dimensions.sexes(), dimensions.classes(), "one for each sex");
  }
}
