package org.chela.surveyindex;

import java.util.List;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Row;
import org.chela.input.Table;

/**
 * One tow of a survey.
 *
 * @param swept the area swept, in the model's unit of area
 * @param place its file and line
 */
record Haul(int year, String survey, Position position, double swept, double caught, String place) {
  private static final int MOST = 20_000;

  /** Without a column for the survey, all hauls belong to one. */
  static List<Haul> read(InputFile file) {
    Table table =
        Table.read(
            file,
            List.of("year", "latitude", "longitude", "area_swept", "catch"),
            List.of("survey"));
    if (table.rows().size() > MOST) {
      throw new InputException(
          "%s: expected at most %d hauls, found %d"
              .formatted(file.name(), MOST, table.rows().size()));
    }
    return table.rows().stream().map(row -> of(row, table.has("survey"))).toList();
  }

  private static Haul of(Row row, boolean named) {
    return new Haul(
        row.year("year"),
        named ? row.label("survey") : "SURVEY",
        Position.read(row),
        row.positive("area_swept"),
        row.nonNegative("catch"),
        row.place());
  }

  double density() {
    return caught / swept;
  }
}
