package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chela.input.InputException;
import org.chela.model.Model;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The options of versions before 2.20.13, against runs of GMACS 2.01.M.10 and 2.20.12. */
class OlderOptionsTest {
  private static final String CONTROL = "sm_22_M09.ctl";
  private static final Map<String, String> FILES =
      Map.of("", CONTROL, "data", "sm_22_M09.dat", "projection", "sm_22_M09.prj");
  private static final Pattern EDIT = Pattern.compile("(?:(\\w+):)?(\\d+) ?(.*)");

  static Stream<Named<List<String>>> options() throws IOException {
    try (InputStream in = OlderOptionsTest.class.getResourceAsStream("older-options.txt")) {
      return Stream.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n== ", -1))
          .skip(1)
          .map(
              text ->
                  Named.of(text.substring(0, text.indexOf(' ')), text.strip().lines().toList()));
    }
  }

  private static EditedCase edited(List<String> edits) {
    EditedCase model = EditedCase.of("smbkc-m09");
    for (String text : edits) {
      Matcher edit = EDIT.matcher(text);
      assertThat(edit.matches()).as(text).isTrue();
      model =
          model.replaced(
              FILES.get(Objects.requireNonNullElse(edit.group(1), "")),
              Integer.parseInt(edit.group(2)),
              edit.group(3));
    }
    return model;
  }

  private static Evaluated atPoint(Model model) {
    return new Evaluated(model, SimulatedStock.point(model));
  }

  @ParameterizedTest
  @MethodSource("options")
  void eachOptionGivesTheResultsOfGmacs(List<String> lines) {
    String[] heading = lines.get(0).split(" ", -1);
    Evaluated at = atPoint(edited(lines.subList(1, lines.size())).model());
    assertThat(at.result("objective")).isCloseTo(Double.parseDouble(heading[1]), within(1e-6));
    assertThat(at.result("ofl_retained")).isCloseTo(Double.parseDouble(heading[2]), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "504 1, 'line 504: natural mortality, type', types 1 and 5 are not implemented",
    "581 3, 'line 581: general controls, phase of rec_ini', a negative one",
    "480 1 1 1, 'line 480: size-composition options, tail compression', not implemented",
    "411 0.003 0 5 3 0 0 9 1 1 1, 'line 411: parameter q[2], analytic flag', not implemented"
  })
  void anOptionThatIsNotImplementedIsRefusedByName(String edit, String place, String reason) {
    assertThatThrownBy(edited(List.of(edit))::model)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, reason);
  }

  @Test
  void dataInYearsThatNoPeriodCoversGetAWarning() {
    assertThat(
            edited(List.of("308 4 11 1 0 0.7 0.001 1 0 0 1 4 1980 2021 0 0 0 1978 1978 0"))
                .warnings())
        .anyMatch(
            warning ->
                warning.contains("no period of the selectivity")
                    && warning.contains("[1978, 1979]"));
  }

  /** Only the OFL and the mean-F penalty of the simulated stock differ from 2.20.32b's. */
  @ParameterizedTest
  @CsvSource({
    "base, 127.00223665, 425.6501",
    "moving-season, 124.03309926, 436.4209",
    "tier-4-two-fleets, 124.03309926, 223.2747"
  })
  void theSimulatedStockGivesTheResultsOfVersion12(
      String variant, double objective, double retained) {
    Evaluated at = atPoint(LayoutsTest.inLayoutOf(12, SimulatedStock.of(variant)).model());
    assertThat(at.result("objective")).isCloseTo(objective, within(1e-6));
    assertThat(at.result("ofl_retained")).isCloseTo(retained, within(1e-4));
  }

  /** These have no ramp, so every year has the whole bias correction. */
  @ParameterizedTest
  @CsvSource({"7, 2.20.07", "10, 2.20.10", "11, 2.20.11"})
  void earlierLayoutsHoldTheSameModel(int minor, String version) {
    SimulatedStock stock =
        SimulatedStock.of("base")
            .with("bias ramp", "0 0 3000 3000")
            .edit("penalties", text -> text.replace("100 0.5 ", "100 0 "));
    Model earlier = LayoutsTest.inLayoutOf(minor, stock).model();
    assertThat(earlier.description().facts().get("arithmetic")).startsWith("GMACS " + version);
    Evaluated later = atPoint(LayoutsTest.inLayoutOf(12, stock).model());
    assertThat(new Evaluated(earlier, later.values()).result("objective"))
        .isCloseTo(later.result("objective"), within(1e-9));
  }

  @Test
  void checkGivesBothOflsWhereTheFilesLeaveTheVersionOpen() {
    SimulatedStock stock = LayoutsTest.inLayoutOf(16, SimulatedStock.of("tier-4-two-fleets"));
    String shared =
        String.format(
            Locale.ROOT,
            "%.2f under 2.20.26",
            Evaluated.of(stock, "gmacs-version", "2.20.26").result("ofl"));
    String whole =
        String.format(
            Locale.ROOT,
            "%.2f under 2.20.17",
            Evaluated.of(stock, "gmacs-version", "2.20.17").result("ofl"));
    assertThat(stock.model().description().doubts())
        .anyMatch(warning -> warning.contains("the OFL is " + shared + " and " + whole));
    assertThat(stock.model("gmacs-version", "2.20.17").description().doubts())
        .noneMatch(warning -> warning.contains("--gmacs-version"));
  }
}
