package org.chela.datalimited;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chela.checks.TableChecks;
import org.chela.checks.Warnings;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Settings;
import org.chela.input.Table;

/** One survey's estimate of mature male biomass, in tonnes. */
record Survey(int year, double biomass, double cv) {
  static final int FEWEST = 2;

  /** Of ln biomass. */
  double variance() {
    return StrictMath.log1p(cv * cv);
  }

  /** The surveys from {@code first-year} on, in order. A year without a biomass had no survey. */
  static List<Survey> read(Folder folder, Settings settings, Warnings warnings) {
    InputFile file = folder.require(settings.text("survey").orElse("survey_mmb.csv"));
    int firstYear = settings.integer("first-year", 1800, 1800, 2999);
    List<Survey> surveys = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    Table table = Table.read(file, "year", "mmb_t", "cv");
    for (Row row : table.distinctRows("year", each -> each.year("year"))) {
      if (row.year("year") >= firstYear && !(row.isMissing("mmb_t") && row.isMissing("cv"))) {
        surveys.add(new Survey(row.year("year"), row.positive("mmb_t"), row.cv("cv")));
        rows.add(row);
      }
    }
    if (surveys.size() < FEWEST) {
      String span = settings.text("first-year").map(year -> " from " + year).orElse("");
      throw new InputException(
          file.name() + ": expected at least two surveys" + span + ", found " + surveys.size());
    }
    new TableChecks(warnings).index(rows, "mmb_t", "cv");
    surveys.sort(Comparator.comparingInt(Survey::year));
    return List.copyOf(surveys);
  }
}
