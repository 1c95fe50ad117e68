package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chela.model.Model;
import org.chela.model.SpatialSurvey.SurveyTotal;

/**
 * The models of the 2026 Norton Sound report, from the public files of 2024 with the changes that
 * the report describes. Comments are dropped, and white space reduced to single spaces.
 */
record NortonSound2026(SimulatedStock files) {
  private static final String DATA = "nsrkc24.dat";
  private static final String CONTROL = "nsrkc24.ctl";
  private static final String PROJECTION = "nsrkc24.prj";
  private static final String SELECTIVITY = "-3 -3 10 10 -4 -4 8";
  private static final String SURVEY_SLOPE = "0.092094 .*\n";

  /** Model 26.0. */
  static NortonSound2026 base() {
    SimulatedStock files = EditedCase.of("nsrkc-2024-v32b").files();
    for (String name : List.of(DATA, CONTROL, PROJECTION)) {
      files =
          files.withFile(
              name,
              files
                  .file(name)
                  .lines()
                  .map(line -> line.replaceAll("#.*", "").strip().replaceAll("\\s+", " "))
                  .filter(line -> !line.isEmpty())
                  .collect(Collectors.joining("\n", "", "\n")));
    }
    return new NortonSound2026(files).with2025().withoutShellCondition().withNewControls();
  }

  /** The catches and the survey are in the report's summary. Their timing is taken as before. */
  private NortonSound2026 with2025() {
    return edit(DATA, "\\A1976\n2024", "1976\n2025")
        .edit(DATA, "(.*\n)(Winter_Com )", "$1$1$2")
        .edit(DATA, "46 47 41 45", "47 48 42 46")
        .edit(DATA, "2024 2 1 1 4.830(.*)", "$0\n2025 2 1 1 2.657$1")
        .edit(DATA, "2024 2 2 1 4.751(.*)", "$0\n2025 2 2 1 1.897$1")
        .edit(DATA, "2024 2 2 1 5.9879(.*)", "$0\n2025 2 2 1 2.239$1")
        .edit(DATA, "2024 4 3 1 140.379(.*)", "$0\n2025 4 3 1 100.758$1")
        .edit(DATA, "^71\n", "72\n")
        .edit(DATA, "^3 2023 4 6 .*", "$0\n3 2025 4 6 1 0 1630 0.64 2 1.3 3")
        .edit(CONTROL, "2008 2025\n2008 2025", "2008 2026\n2008 2026")
        .edit(CONTROL, "1976\n2024", "1976\n2025")
        .edit(PROJECTION, text -> text.replace("2024", "2025"))
        .edit(PROJECTION, "^0.75$", "0.70");
  }

  /** The compositions come in pairs of new and old shell, which are added. */
  private NortonSound2026 withoutShellCondition() {
    return edit(DATA, "\\A((?:.*\n){4}.*)\n2\n", "$1\n1\n")
        .edit(DATA, "^16\n4 4 45 45 .*\n.*\n", "8\n4 45 14 8 6 14 6 27\n8 8 8 8 8 8 8 8\n")
        .edit(DATA, NortonSound2026::addShells)
        .edit(CONTROL, "(-100.0.*\n){8}", "")
        .edit(
            CONTROL,
            "^(1 ){15}1\n(.*\n){7}(1.0+ 0.10+ 10.0+ .*\n)+",
            """
            1 1 1 1 1 1 1 1
            0 0 0 0 0 0 0 0
            0 0 0 0 0 0 0 0
            1 2 3 4 5 6 7 8
            1 1 1 1 2 2 2 2
            1 1 1 1 1 1 1 1
            1 1 1 1 1 1 1 1
            0 0 0 0 0 0 0 0
            """
                + "1 0.1 10 0 0 999 -1\n".repeat(8));
  }

  private static String addShells(String data) {
    List<String[]> rows = new ArrayList<>();
    Map<String, String[]> newShell = new HashMap<>();
    for (String line : data.lines().toList()) {
      String[] fields = line.split(" ");
      if (fields.length == 16 && fields[0].matches("\\d{4}")) {
        String[] first =
            newShell.putIfAbsent(fields[0] + " " + fields[2] + " " + fields[4], fields);
        fields[5] = "0";
        if (first != null) {
          IntStream.range(8, 16)
              .forEach(
                  i ->
                      first[i] =
                          "" + (Double.parseDouble(first[i]) + Double.parseDouble(fields[i])));
          continue;
        }
      }
      rows.add(fields);
    }
    return rows.stream().map(row -> String.join(" ", row) + "\n").collect(Collectors.joining());
  }

  /** M is 0.23, the winter fisheries select as the summer one, and two bounds and phases move. */
  private NortonSound2026 withNewControls() {
    return edit(
            CONTROL, "^0.18000000 0.00000000 0.20000000 0 0.00000000 0.20000000", "0.23 0 1 0 0 1")
        .edit(
            CONTROL,
            "^8 -1 10 10 -4 -4 -1\n(.*)\n3 0 0 0 0 0 0",
            SELECTIVITY + "\n$1\n0 0 0 0 0 0 3")
        .edit(CONTROL, "^(128.8948.*\n(?:.*\n){4})(.*\n.*\n)", "$2$1")
        .edit(CONTROL, "^(72.50+ .* 7.250+) 3", "$1 5")
        .edit(CONTROL, "^(0.243015 -0.20+) 20.0+", "$1 1");
  }

  /**
   * The index takes the place of the ADF&G series, with its timing or else the NOAA survey's. The
   * NOAA series keeps its number but has no weight, so the CPUE periods remain series 4 to 6.
   */
  NortonSound2026 withIndex(List<SurveyTotal> index) {
    StringBuilder rows = new StringBuilder();
    for (SurveyTotal year : index) {
      var timing =
          Pattern.compile("(?m)^[23] " + year.year() + " 4 [56] 1 0 \\S+ \\S+ 2 (\\S+)")
              .matcher(files.file(DATA));
      assertThat(timing.find()).isTrue();
      rows.append(
          "2 %d 4 5 1 0 %s %s 2 %s 2\n"
              .formatted(year.year(), year.estimate() / 1000, year.cv(), timing.group(1)));
    }
    return edit(DATA, "(^2 \\d{4} 4 5 .*\n){14}", rows.toString())
        .edit(DATA, "^72\n", (72 - 14 + index.size()) + "\n")
        .edit(CONTROL, "((?:^0 1 1 0 0 0 0 0 0 0.3000\n){2}0 1) 1", "$1 0")
        .edit(CONTROL, "^(1.0+ 0.10+ 2.0+ .*\n0.777.*) 2$", "$1 -2");
  }

  /** Frees the second series' catchability, with bounds that leave the index's scale immaterial. */
  NortonSound2026 withCatchability() {
    return edit(CONTROL, "^1.0+ 0.10+ 2.0+ .* -2$", "1 0.1 10 0 0.1 10 2");
  }

  NortonSound2026 withSeparateSelectivities() {
    return edit(CONTROL, SELECTIVITY, "-3 -3 10 10 10 10 8").edit(CONTROL, SURVEY_SLOPE, "$0$0$0");
  }

  NortonSound2026 withFullSelectivity() {
    return edit(CONTROL, SELECTIVITY, "-3 -3 10 6 6 6 8").edit(CONTROL, SURVEY_SLOPE, "");
  }

  Model model() {
    return files.model();
  }

  private NortonSound2026 edit(String file, String pattern, String replacement) {
    Pattern lines = Pattern.compile(pattern, Pattern.MULTILINE);
    assertThat(lines.matcher(files.file(file)).find()).as(pattern).isTrue();
    return edit(file, text -> lines.matcher(text).replaceFirst(replacement));
  }

  private NortonSound2026 edit(String file, UnaryOperator<String> change) {
    return new NortonSound2026(files.withFile(file, change.apply(files.file(file))));
  }
}
