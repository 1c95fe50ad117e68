package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.gmacs.OutputFilesTest.assertAgree;
import static org.chela.gmacs.OutputFilesTest.cells;
import static org.chela.gmacs.OutputFilesTest.lines;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chela.gmacs.output.ReportLayout;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.RecordedModel;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layouts of Gmacsall.out and gmacs.rep that authors' scripts count on. */
class ReportLayoutsTest {
  private static Settings version(String version) {
    return Settings.of(Map.of(GmacsInputs.VERSION_KEY, version));
  }

  /** The layouts are among those that gmacsr's reader lists. */
  @ParameterizedTest
  @CsvSource({
    "smbkc-m09, 2.01.M.09, 2.01.M.10",
    "smbkc-2024, 2.20.17, 2.20.17",
    "smbkc-2024, 2.20.18, 2.20.17",
    "smbkc-2024, 2.20.26, 2.20.21",
    "aigkc-east-2026, 2.20.29, 2.20.31",
    "nsrkc-2024-v32b, 2.20.32b, 2.20.33",
    "snow-2025, 2.20.34c, 2.20.34b",
    "bbrkc-2026, 2.20.37, 2.20.39",
    "bbrkc-2026, 3.00.01, 2.20.39"
  })
  void everyVersionGetsALayoutThatGmacsrKnows(String name, String version, String layout) {
    LocalFolder folder = new LocalFolder(Shared.path("reference/gmacs/" + name));
    assertThat(ReportLayout.of(GmacsInputs.read(folder, version(version), Set.of())).label())
        .isEqualTo(layout);
  }

  @Test
  void theLayoutBefore220IsThatOfGmacsLineForLine() {
    Path folder = Shared.path("reference/gmacs/aigkc-east-bridge/1-previous");
    RecordedModel model =
        new RecordedModel(new GmacsReader().read(new LocalFolder(folder), version("2.01.M.10")));
    List<List<String>> theirs =
        comparable(ReferenceCase.lines(folder.resolve("optimum/Gmacsall.out")));
    double[] estimate =
        theirs.stream()
            .filter(row -> row.size() > 8 && row.get(2).equals(":"))
            .mapToDouble(row -> Double.parseDouble(row.get(3)))
            .toArray();
    Map<String, byte[]> files = model.model().ownFormat().ofEstimate(estimate, false);
    assertAgree("Gmacsall.out", comparable(lines(files, "Gmacsall.out")), theirs, 1e-5);
  }

  /** Without the wording of comments, and without gradients and standard errors. */
  private static List<List<String>> comparable(List<String> report) {
    List<List<String>> rows = new ArrayList<>();
    for (List<String> cells : cells(report)) {
      List<String> row = new ArrayList<>(cells);
      if (row.get(0).matches("#.*|Maximum")) {
        row = List.of(row.get(0).startsWith("#---") ? "rule" : "comment");
      } else if (row.size() > 1 && row.get(1).startsWith("Rec_ini_size")) {
        // These act on nothing, so the reader keeps only that their phase is negative.
        row.set(4, row.get(4).replaceFirst("-\\d+", "fixed"));
      } else if (row.contains(":") && row.size() > 4 && row.get(row.size() - 1).matches("\\d+")) {
        row.subList(row.size() - (row.size() > 8 ? 3 : 2), row.size() - 1).clear();
      }
      rows.add(row);
    }
    return rows;
  }

  /** The names and their order are those of the Aleutian authors' gmacs.rep from 2.20.16. */
  @Test
  void theShortReportHasGmacssNamesAndNumbers() {
    ReferenceCase reference = ReferenceCase.of("aigkc-east-2024");
    RecordedModel model = reference.atPoint();
    List<String> ours =
        lines(model.model().ownFormat().ofEstimate(model.start(), false), "gmacs.rep");
    assertThat(
            ours.stream()
                .filter(line -> line.matches("[#A-Za-z].*"))
                .map(line -> line.split(" ", -1)[0]))
        .containsExactly(
            """
            maturity log_q_catch sdnr_MAR_cpue sdnr_MAR_lf Francis_weights slx_capture slx_retaind
            slx_discard Selectivity retained #growth_matrix_male_1 spr_syr spr_nyr spr_rbar proj_rbar
            spr_sexr spr_fofl spr_cofl_ret nloglike[1]: nloglike[2]: nloglike[3]: nloglike[4]:
            nloglike[5]: nlogPenalty priorDensity Catches_like Index_like Size_comp_like Recruit_pen
            Growth_like MeanF_pen MeanF_dev Rec_dev Sex_ratio Molt_prob_smooth Free_sel_smooth
            Initial_estimated_numbers_at_length Fevs Fdovs"""
                .split("\\s", -1));
    List<String> theirs = ReferenceCase.lines(reference.folder().resolve("optimum/Gmacsall.out"));
    for (String name : List.of("Francis_weights", "spr_cofl_ret", "nlogPenalty")) {
      assertAgree(name, below(ours, name), below(theirs, name), 1e-4);
    }
    List<String> netCatch = below(theirs, "Emphasis").get(0);
    assertAgree(
        "catch", below(ours, "Catches_like"), List.of(netCatch.subList(1, netCatch.size())), 1e-4);
  }

  private static List<List<String>> below(List<String> lines, String name) {
    return cells(
        lines.stream().dropWhile(line -> !line.startsWith(name)).skip(1).limit(1).toList());
  }

  @ParameterizedTest
  @CsvSource({"'', 2.20.26, true", "2.20.24, 2.20.24, false"})
  void chelasOwnOutputRepeatsAKnownVersionButProvesNoAssumedOne(
      String stated, String taken, boolean assumed) {
    LocalFolder folder = new LocalFolder(Shared.path("reference/gmacs/smbkc-2024"));
    RecordedModel model =
        new RecordedModel(
            new GmacsReader().read(folder, stated.isEmpty() ? Settings.NONE : version(stated)));
    List<InputFile> files = new ArrayList<>(folder.names().stream().map(folder::require).toList());
    model
        .model()
        .ownFormat()
        .ofEstimate(model.start(), false)
        .forEach((name, bytes) -> files.add(new InputFile(name, bytes)));
    GmacsInputs again = GmacsReader.inputs(new MemoryFolder("copy", files), Settings.NONE);
    assertThat(again.version()).isEqualTo(taken);
    assertThat(again.isAssumed()).isEqualTo(assumed);
  }
}
