package org.chela.gmacs.reader.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chela.gmacs.reader.data.DataFile;
import org.chela.gmacs.reader.dialect.Change;
import org.chela.gmacs.reader.dialect.Dialect;
import org.chela.gmacs.reader.dialect.Field;
import org.chela.gmacs.reader.text.CountedTable;
import org.chela.gmacs.reader.text.CountedTable.Count;
import org.chela.gmacs.reader.text.Limits;
import org.chela.gmacs.reader.text.Tokens;
import org.chela.gmacs.spec.Dimensions;
import org.chela.gmacs.spec.Growth.Tables;
import org.chela.gmacs.spec.YearRange;

/** The block groups and environmental treatments that open the control file. */
public final class TimeTables {
  private static final int MOST_DEGREE = 10;

  private final Tokens in;
  private final DataFile data;
  private final Dialect dialect;
  private final List<List<YearRange>> groups = new ArrayList<>();

  /** By treatment: one covariate for each coefficient. */
  private final List<List<double[]>> treatments = new ArrayList<>();

  public TimeTables(Tokens in, DataFile data, Dialect dialect) {
    this.in = in;
    this.data = data;
    this.dialect = dialect;
    readGroups();
    if (dialect.has(Field.ENVIRONMENTAL_TREATMENTS)) {
      readTreatments();
    } else {
      for (double[] series : data.environment()) {
        treatments.add(List.of(covered(series)));
      }
    }
  }

  /** Reads a block group's number; group 0 has no blocks. */
  public List<YearRange> group(String field) {
    int number = in.integer(field, 0, groups.size());
    List<YearRange> blocks = number == 0 ? List.of() : groups.get(number - 1);
    noteProjected(blocks.stream().anyMatch(block -> block.last() == YearRange.OPEN));
    return blocks;
  }

  /** Reads a treatment's number, which counts only if the parameter is linked. */
  List<double[]> covariates(boolean linked) {
    String field =
        dialect.has(Field.ENVIRONMENTAL_TREATMENTS)
            ? "environmental treatment"
            : "environmental series";
    if (!linked) {
      in.integer(field);
      return List.of();
    }
    noteProjected(true);
    return treatments.get(in.index(field, treatments.size()));
  }

  /** The blocks that each have a fixed table of growth, molting or maturing, in file order. */
  public List<Integer> tablePeriods(List<YearRange> blocks) {
    Dimensions dimensions = data.dimensions();
    List<Integer> fitted =
        Tables.periods(blocks, dimensions.withHorizon(0), dimensions.dataLastYear() + 1);
    Dimensions projected = dimensions.withHorizon(data.projectionYears());
    List<Integer> all = Tables.periods(blocks, projected, projected.lastVaryingYear() + 1);
    return dialect.has(Change.PROJECTION_YEARS, !all.equals(fitted)) ? all : fitted;
  }

  /** Notes that the version matters, if the model has a variation that may go on past its years. */
  private void noteProjected(boolean goesOn) {
    dialect.has(Change.PROJECTED_VARIATION, goesOn && data.projectionYears() > 0);
  }

  private void readGroups() {
    in.section("block groups");
    Count count = in.count("number of groups", 0, Limits.SERIES);
    Dimensions dimensions = data.dimensions();
    List<Count> sizes = in.counts("blocks in a group", count, 0, Limits.YEARS);
    in.expect(
        IntStream.range(0, sizes.size())
            .mapToObj(group -> CountedTable.of("block group " + (group + 1), sizes.get(group), 2))
            .toList());
    for (Count size : sizes) {
      in.section("block group " + (groups.size() + 1));
      List<YearRange> blocks = new ArrayList<>();
      for (int block = 0; block < size.value(); block++) {
        int first = in.integer("first year", 1, Limits.LATEST_YEAR);
        YearRange years = new YearRange(first, in.integer("last year", 0, Limits.LATEST_YEAR));
        if (years.last() != YearRange.OPEN && years.last() < first) {
          in.warn(
              "the block " + first + "-" + years.last() + " ends before it starts, so it is empty");
        } else if (first < dimensions.firstYear()
            || Math.max(first, years.last())
                > dimensions.dataLastYear() + dimensions.horizon() + 1) {
          in.warn(
              "the block "
                  + first
                  + "-"
                  + years.end(dimensions)
                  + " reaches outside the model years");
        }
        blocks.add(in.located(years));
      }
      groups.add(blocks);
    }
  }

  private void readTreatments() {
    in.section("environmental treatments");
    int count = in.integer("number of treatments", 0, Limits.SERIES);
    for (int terms : in.integers("terms in a treatment", count, 1, Limits.SERIES)) {
      List<double[]> covariates = new ArrayList<>();
      for (int term = 0; term < terms; term++) {
        double[] series =
            covered(data.environment()[in.index("series", data.environment().length)]);
        int degree = in.integer("degree", 1, MOST_DEGREE);
        double[] standardised = standardised(series);
        for (int power = 1; power <= degree; power++) {
          double[] covariate = new double[series.length];
          for (int i = 0; i < series.length; i++) {
            covariate[i] = StrictMath.pow(standardised[i], power);
          }
          covariates.add(covariate);
        }
      }
      treatments.add(covariates);
    }
  }

  /** A series through the years in which parameters vary, with 0 where it has no value. */
  private double[] covered(double[] series) {
    Dimensions dimensions = data.dimensions();
    return Arrays.copyOf(
        series, dimensions.dataLastYear() + dimensions.horizon() - dimensions.firstYear() + 1);
  }

  /**
   * (x - mean)/sd over the stated years, with divisor n. From 2.20.39, one year leaves x as it is.
   */
  private double[] standardised(double[] series) {
    Dimensions dimensions = data.dimensions();
    int last = dimensions.firstYear() + series.length - 1;
    int first = in.integer("first year for standardising", dimensions.firstYear(), last);
    int years = in.integer("last year for standardising", first, last) - first + 1;
    if (years == 1) {
      if (!dialect.has(Change.PROJECTION_YEARS)) {
        in.refuse("years for standardising", "years in which the series varies", "one value");
      }
      return series;
    }
    int from = first - dimensions.firstYear();
    double mean = 0;
    for (int i = from; i < from + years; i++) {
      mean += series[i] / years;
    }
    double variance = 0;
    for (int i = from; i < from + years; i++) {
      variance += (series[i] - mean) * (series[i] - mean) / years;
    }
    if (!(variance > 1e-24 * mean * mean)) {
      throw in.error("years for standardising", "years in which the series varies", "one value");
    }
    double[] result = new double[series.length];
    for (int i = 0; i < series.length; i++) {
      result[i] = (series[i] - mean) / Math.sqrt(variance);
    }
    return result;
  }
}
