package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chela.input.Folder;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.chela.model.PsvFile;
import org.chela.model.RecordedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** GMACS's own files, against those that GMACS wrote for the same assessments. */
class OutputFilesTest {
  private static final Pattern TITLE = Pattern.compile("(.*): (dataframe|matrix|vector|list)\\s*");
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*([eE][-+]?\\d+)?");
  private static final String PARAMETERS = "--Estimated parameters";

  /** Lines on the run itself, and the gradient, which ADMB takes on a scale of its own. */
  private static final Pattern UNCOMPARED =
      Pattern.compile(
          "(## GMACS|#--(Start|Finish|Runtime|Number|end)|Maximum gradient|#size_matrix).*");

  /**
   * Sections in which the reference is not what GMACS's documentation says, or is of another run.
   */
  private static final Map<String, List<String>> KNOWN_DIFFERENCES =
      Map.of(
          // Zeros for the predicted increments, and the median of a series that has a NaN.
          "snow-2025", List.of("growth_data", "sdnr_MAR_lf"),
          // Run with other variance flags.
          "aigkc-east-2026", List.of("priorDensity"),
          // From a build between 2.20.19 and 2.20.20, whose sums of 20 truncate to 19.
          "nsrkc-2024", List.of("Summary", "Sample_size_multipliers"),
          // Three estimated parameters are missing, which shifts the derived quantities too.
          "tanner-2024", List.of(PARAMETERS, "--Derived quatities"),
          // Stopped before the dynamic B0.
          "tanner-2025", List.of("Summary"));

  @ParameterizedTest
  @MethodSource("org.chela.gmacs.ReferenceCasesTest#optima")
  void reportHasTheSectionsAndNumbersOfGmacs(ReferenceCase reference) {
    RecordedModel model = reference.atPoint();
    Map<String, byte[]> files = model.model().ownFormat().ofEstimate(model.start(), false);
    Map<String, List<List<String>>> ours = sections(lines(files, "Gmacsall.out"), false);
    Map<String, List<List<String>>> theirs =
        sections(written(reference, "optimum/Gmacsall.out"), false);
    assertThat(ours.keySet()).containsExactlyElementsOf(theirs.keySet());
    KNOWN_DIFFERENCES.getOrDefault(reference.name(), List.of()).forEach(theirs::remove);
    theirs.forEach(
        (name, rows) -> assertAgree(name, ours.getOrDefault(name, List.of()), rows, 1e-5));
    assertThat(names(lines(files, "Gmacsall.out")))
        .filteredOn(name -> !name.startsWith("log_fdov[") || theirs.containsKey(PARAMETERS))
        .isEqualTo(names(written(reference, "optimum/Gmacsall.out")));
  }

  @Test
  void parameterFilesAndStandardErrorsAreThoseOfGmacs() {
    ReferenceCase reference = ReferenceCase.of("nsrkc-2024-v32b");
    RecordedModel model = reference.atPoint();
    Map<String, byte[]> files = model.model().ownFormat().ofEstimate(model.start(), true);
    List<List<String>> par = cells(lines(files, "gmacs.par"));
    List<List<String>> expected = cells(written(reference, "optimum/gmacs.par"));
    assertAgree(
        "header",
        List.of(par.get(0).subList(0, 15)),
        List.of(expected.get(0).subList(0, 15)),
        1e-9);
    assertAgree(
        "gmacs.par", par.subList(1, par.size()), expected.subList(1, expected.size()), 1e-11);
    // The one estimate on a bound has no standard error here.
    Predicate<List<String>> free =
        row -> !row.contains("-1.1510e+01") && !row.contains("-11.51035153");
    assertAgree(
        "gmacs.std",
        cells(lines(files, "gmacs.std")).stream().filter(free).toList(),
        cells(written(reference, "optimum/gmacs.std")).stream().filter(free).toList(),
        1e-3);
    Map<String, List<List<String>>> ours = sections(lines(files, "Gmacsall.out"), true);
    Map<String, List<List<String>>> theirs =
        sections(written(reference, "optimum/Gmacsall.out"), true);
    for (String name : List.of(PARAMETERS, "--Derived quatities", "Summary")) {
      assertAgree(
          name,
          ours.getOrDefault(name, List.of()).stream().filter(free).toList(),
          theirs.getOrDefault(name, List.of()).stream().filter(free).toList(),
          1e-3);
    }
  }

  /** The values are those of the authors' gmacs.par, where M comes before selectivity. */
  @Test
  void mendedNamesStandBesideTheirOwnValues() {
    ReferenceCase reference = ReferenceCase.of("nsrkc-2024-v32b");
    RecordedModel model = reference.atPoint(reference.model(Map.of("arithmetic", "shifted-names")));
    assertThat(
            String.join(
                "\n",
                lines(model.model().ownFormat().ofEstimate(model.start(), false), "Gmacsall.out")))
        .contains(
            "\n30 m[male,class7]: ",
            "\n53 Ret_Summer_Com_male_Logistic_cv_block_group_1_block_1: 0.87541107 ")
        .doesNotContain("Log_vn_aggregated");
  }

  @Test
  void mendedTablesKeepImmatureFemalesApart() {
    RecordedModel model = SimulatedStock.of("two-states").recorded("arithmetic", "female-tables");
    Map<String, List<List<String>>> report =
        sections(
            lines(model.model().ownFormat().ofEstimate(model.start(), false), "Gmacsall.out"),
            false);
    Function<String, Double> smallest =
        name -> Double.parseDouble(report.getOrDefault("N(" + name + ")", List.of()).get(2).get(1));
    assertThat(smallest.apply("females_immature"))
        .isPositive()
        .isCloseTo(smallest.apply("females") - smallest.apply("females_mature"), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nsrkc-2024-v32b", "bbrkc-2025"})
  void drawFilesAreThoseOfGmacs(String name) {
    ReferenceCase reference = ReferenceCase.of(name);
    Map<String, byte[]> files = drawFiles(reference);
    for (String file :
        List.of(
            "mcoutREF.rep",
            "mcoutSSB.rep",
            "mcoutREC.rep",
            "mcoutPROJSSB.rep",
            "mcoutPROJCAT.rep")) {
      assertAgree(
          file, cells(lines(files, file)), cells(written(reference, "draws/" + file)), 1e-4);
    }
  }

  /** The expected lines are from GMACS 2.20.32b's -mceval on the same draws. */
  @Test
  void leadingParametersAndYearlyDecisionsAreThoseOfGmacs() {
    Map<String, byte[]> files = drawFiles(ReferenceCase.of("nsrkc-2024-v32b"));
    List<String> decisions =
        lines(files, "mcoutDIAG.rep").stream().filter(line -> line.contains("Decision")).toList();
    assertThat(lines(files, "mcout.rep")).hasSize(10);
    assertThat(decisions).hasSize(10 * 2 * 11);
    List<String> expected =
        List.of(
            "T_pars_est 7 9.1384 6.28296 72.6361 0.145058 -0.1 0.75 0.001 -0.179193 0.886073 0.742587 0.825106 0.364022 -0.496855 -0.778935"
                + " -100".repeat(8),
            "2025 OFL 571.997 Total ABC 428.998 Retained ABC 420.076 StateTAC 1e+20 Final Decision: 1 428.998",
            "2035 OFL 1883.37 Total ABC 1412.53 Retained ABC 1337.87 StateTAC 1e+20 Final Decision: 1 1412.53");
    List<String> found =
        List.of(lines(files, "mcout.rep").get(1), decisions.get(0), decisions.get(10));
    assertAgree("mcout", cells(found), cells(expected), 1e-4);
  }

  /** Those in the table of parameters. */
  private static List<String> names(List<String> report) {
    return report.stream()
        .dropWhile(line -> !line.startsWith(PARAMETERS))
        .takeWhile(line -> !line.startsWith(">EOD<"))
        .filter(line -> line.matches("\\d.*\\s*"))
        .map(line -> line.substring(line.indexOf(' ') + 1, line.indexOf(':')))
        .toList();
  }

  private static Map<String, byte[]> drawFiles(ReferenceCase reference) {
    Folder draws = new LocalFolder(reference.folder().resolve("draws"));
    Folder inputs = new LocalFolder(reference.folder());
    Model model =
        SimulatedStock.read(
            new MemoryFolder(
                reference.name(),
                inputs.names().stream()
                    .map(file -> draws.open(file).orElseGet(() -> inputs.require(file)))
                    .toList()));
    InputFile psv = draws.require("gmacs.psv");
    Map<String, byte[]> files =
        model
            .ownFormat()
            .ofDraws(PsvFile.read(psv, new RecordedModel(model).estimated()), Settings.NONE, 1);
    assertThat(files.get("gmacs.psv")).isEqualTo(psv.bytes());
    return files;
  }

  static List<String> lines(Map<String, byte[]> files, String name) {
    return new String(files.getOrDefault(name, new byte[0]), StandardCharsets.UTF_8)
        .lines()
        .toList();
  }

  private static List<String> written(ReferenceCase reference, String file) {
    return ReferenceCase.lines(reference.folder().resolve(file));
  }

  static List<List<String>> cells(List<String> lines) {
    return lines.stream()
        .filter(line -> !line.isBlank())
        .map(line -> List.of(line.strip().split("\\s+", -1)))
        .toList();
  }

  /** By title, without parameter names and gradients, and without standard errors unless wanted. */
  private static Map<String, List<List<String>>> sections(List<String> lines, boolean errors) {
    Map<String, List<List<String>>> sections = new LinkedHashMap<>();
    String name = "heading";
    for (String line :
        lines.stream()
            .filter(line -> !line.isBlank() && !UNCOMPARED.matcher(line).matches())
            .toList()) {
      Matcher title = TITLE.matcher(line);
      name = title.matches() ? title.group(1) : name;
      List<List<String>> rows = sections.computeIfAbsent(name, first -> new ArrayList<>());
      List<String> row =
          new ArrayList<>(
              cells(List.of(name.equals(PARAMETERS) ? line.replaceFirst(" .*:", "") : line))
                  .get(0));
      if (name.equals(PARAMETERS) && rows.size() > 1 && row.size() > 8) {
        row.subList(7, errors ? 8 : 9).clear();
      } else if (name.startsWith("--Derived") && !errors && row.size() > 4) {
        row.remove(row.size() - 2);
      } else if (name.equals("Summary") && rows.size() > 1 && row.size() == rows.get(1).size()) {
        List<String> header = rows.get(1);
        // A log that is not asked for holds whatever was in GMACS's memory.
        IntStream.range(0, row.size())
            .filter(i -> header.get(i).contains(errors ? "DynB0" : "log("))
            .forEach(i -> row.set(i, ""));
      }
      rows.add(row);
    }
    return sections;
  }

  /** Words are equal; numbers agree to a share of their size, or to the last decimal printed. */
  static void assertAgree(
      String name, List<List<String>> ours, List<List<String>> theirs, double share) {
    assertThat(ours).as(name).hasSameSizeAs(theirs);
    for (int row = 0; row < ours.size(); row++) {
      List<String> mine = ours.get(row);
      List<String> expected = theirs.get(row);
      if (mine.size() != expected.size()
          || !IntStream.range(0, mine.size())
              .allMatch(i -> agree(mine.get(i), expected.get(i), share))) {
        assertThat(mine).as("%s, row %d", name, row).isEqualTo(expected);
      }
    }
  }

  private static boolean agree(String ours, String theirs, double share) {
    if (ours.equals(theirs.replace("-nan", "nan"))) {
      return true;
    }
    if (!NUMBER.matcher(ours).matches() || !NUMBER.matcher(theirs).matches()) {
      return false;
    }
    BigDecimal expected = new BigDecimal(theirs);
    double rounding = theirs.contains(".") ? 1.1 * expected.ulp().doubleValue() : 0;
    return Math.abs(Double.parseDouble(ours) - expected.doubleValue())
        <= rounding + share * Math.abs(expected.doubleValue());
  }
}
