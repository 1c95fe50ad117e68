package org.chela.nortonsound.spec;

import java.util.List;
import org.chela.checks.TableChecks;
import org.chela.checks.Warnings;
import org.chela.input.Folder;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Settings;
import org.chela.input.Table;

/** Opens the model's tables, each NAME.csv unless a setting gives another file. */
public final class InputTables {
  public static final String CLASSES = "length_classes";
  public static final String SUMMER = "summer_catch";
  public static final String WINTER = "winter_catch";
  public static final String TRAWL = "trawl_survey";
  public static final String CPUE = "summer_cpue";
  public static final String DISCARDS = "summer_discards";
  public static final String COMPOSITIONS = "compositions";
  public static final String TAGS = "tag_recoveries";
  public static final List<String> NAMES =
      List.of(CLASSES, SUMMER, WINTER, TRAWL, CPUE, DISCARDS, COMPOSITIONS, TAGS);
  public static final String YEAR = "year";

  private final Folder folder;
  private final Settings settings;
  private final Warnings warnings = new Warnings();

  public InputTables(Folder folder, Settings settings) {
    this.folder = folder;
    this.settings = settings;
  }

  /** The setting that names a table's file. */
  public static String key(String table) {
    return table.replace('_', '-');
  }

  public InputFile file(String table) {
    return file(table, table + ".csv");
  }

  public InputFile file(String table, String usualName) {
    return folder.require(settings.text(key(table)).orElse(usualName));
  }

  /** The rows of a table that has one a year. */
  public static List<Row> yearly(Table table) {
    return table.distinctRows(YEAR, row -> row.year(YEAR));
  }

  /** The report's winter 1981/82 is model year 1982, but the crab year 1981/82 is 1981. */
  public int winterYear(Row row) {
    boolean second =
        settings.choice(ModelOptions.WINTER_YEAR, List.of("first", "second")).equals("second");
    if (!row.isSeason(YEAR)) {
      return row.year(YEAR);
    }
    if (settings.text(ModelOptions.WINTER_YEAR).isEmpty()) {
      throw row.invalid(
          YEAR,
          "the year of that winter's 1 February, or the setting winter-year = \"first\" or"
              + " \"second\" to say which of a season's two years that is");
    }
    return row.year(YEAR) + (second ? 1 : 0);
  }

  public Warnings warnings() {
    return warnings;
  }

  public TableChecks checks() {
    return new TableChecks(warnings);
  }
}
