package org.chela.nortonsound;

import static org.chela.nortonsound.spec.Stock.CLASSES;

import java.util.Comparator;
import java.util.List;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Settings;
import org.chela.input.Table;
import org.chela.model.Model;
import org.chela.model.ModelReader;
import org.chela.nortonsound.spec.CompositionSource;
import org.chela.nortonsound.spec.InputTables;
import org.chela.nortonsound.spec.ModelOptions;
import org.chela.nortonsound.spec.Stock;

/** Reads the Norton Sound length-based model from CSV tables. */
public final class NortonSoundReader implements ModelReader {
  private static final int LAST_YEAR_OF_2019 = 2018;

  /** For the service loader. */
  public NortonSoundReader() {}

  @Override
  public String kind() {
    return NortonSoundModel.KIND;
  }

  @Override
  public Model read(Folder folder, Settings settings) {
    ModelOptions options = ModelOptions.read(settings);
    InputTables tables = new InputTables(folder, settings);
    Stock.Classes classes = classes(tables.file(InputTables.CLASSES));
    List<Stock.Catch> catches = SeasonalCatchReader.read(tables);
    ObservationReader observations =
        new ObservationReader(tables, options.configuration(), catches);
    List<Stock.Index> indices = observations.indices();
    Stock all =
        new Stock(
            classes,
            catches,
            indices,
            observations.compositions(classes, indices),
            observations.tags());
    Stock stock = all.through(lastYear(all, options, settings));
    for (CompositionSource sampling : CompositionSource.values()) {
      if (options.configuration().fits(sampling)
          && stock.compositions().stream().noneMatch(each -> each.sampling() == sampling)) {
        tables
            .warnings()
            .add(
                "model "
                    + options.configuration().label
                    + " fits the "
                    + sampling.label()
                    + " compositions, but there are none");
      }
    }
    return NortonSoundModel.of(options, stock, tables.warnings().list());
  }

  private static int lastYear(Stock stock, ModelOptions options, Settings settings) {
    if (options.firstTargetYear() < stock.firstYear()
        || options.firstTargetYear() > stock.lastYear()) {
      throw settings.invalid(
          ModelOptions.FIRST_TARGET_YEAR,
          "a year from " + stock.firstYear() + " to " + stock.lastYear());
    }
    int earliest = NortonSoundModel.earliestLastYear(options, stock);
    if (stock.lastYear() < earliest) {
      throw new InputException(
          InputTables.SUMMER
              + ": expected catches up to "
              + earliest
              + ", found "
              + stock.lastYear());
    }
    int usual =
        options.configuration().isOf2019()
            ? Math.min(LAST_YEAR_OF_2019, stock.lastYear())
            : stock.lastYear();
    return settings.integer(ModelOptions.LAST_YEAR, usual, earliest, stock.lastYear());
  }

  private static Stock.Classes classes(InputFile file) {
    String lower = "lower_mm";
    List<Row> rows =
        Table.read(file, lower, "mid_mm", "weight_lb", "legal_proportion", "mature")
            .distinctRows(lower, row -> row.count(lower))
            .stream()
            .sorted(Comparator.comparingInt(row -> row.count(lower)))
            .toList();
    if (rows.size() != CLASSES) {
      throw new InputException(
          file.name() + ": expected " + CLASSES + " length classes, found " + rows.size());
    }
    double[] midpoints = rows.stream().mapToDouble(row -> row.positive("mid_mm")).toArray();
    int width = rows.get(1).count(lower) - rows.get(0).count(lower);
    for (int i = 1; i < CLASSES; i++) {
      if (Math.abs(midpoints[i] - midpoints[i - 1] - width) > 1e-6) {
        throw rows.get(i).invalid("mid_mm", width + " mm more than the class before");
      }
    }
    rows.get(0).number("mature", "0 in the smallest class", value -> value == 0);
    rows.get(CLASSES - 1).number("mature", "1 in the largest class", value -> value == 1);
    return new Stock.Classes(
        rows.stream().mapToInt(row -> row.count(lower)).toArray(),
        midpoints,
        rows.stream().mapToDouble(row -> row.positive("weight_lb") / 1e3).toArray(),
        rows.stream().mapToDouble(row -> row.proportion("legal_proportion")).toArray(),
        rows.stream().mapToDouble(row -> row.integer("mature", 0, 1)).toArray());
  }
}
