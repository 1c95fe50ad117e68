package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.model.Conversion;
import org.chela.model.Conversion.VersionResult;
import org.chela.model.Model;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Converted files, against the same model written in the newer layout and against GMACS. */
class ConvertedFilesTest {
  private static final SimulatedStock STOCK = SimulatedStock.of();

  private static Conversion convert(SimulatedStock stock, String from, String to) {
    return new GmacsReader()
        .convert(stock.folder(), Settings.of(Map.of("gmacs-version", from)), to, Optional.empty());
  }

  private static SimulatedStock stock(Conversion conversion) {
    Map<String, String> files = new LinkedHashMap<>();
    conversion.files().forEach(file -> files.put(file.name(), file.text()));
    return new SimulatedStock(files);
  }

  private static Conversion reference(String name, String from, String to) {
    Path folder = Shared.path("reference/gmacs/" + name);
    return new GmacsReader()
        .convert(
            new LocalFolder(folder),
            Settings.of(Map.of("gmacs-version", from)),
            to,
            new LocalFolder(folder.resolve("optimum")).find("gmacs.par"));
  }

  @ParameterizedTest
  @CsvSource({"07, 14", "12, 16", "14, 27", "16, 29", "26, 32", "28, 34", "31, 37"})
  void anOlderLayoutBecomesTheSameStockInTheNewer(String from, int to) {
    SimulatedStock old = LayoutsTest.inLayoutOf(Integer.parseInt(from), STOCK);
    String version = "2.20." + to;
    SimulatedStock expected = from.equals("07") ? STOCK.with("bias ramp", "0 0 9999 9999") : STOCK;
    assertThat(stock(convert(old, "2.20." + from, version)).results("gmacs-version", version))
        .isEqualTo(LayoutsTest.inLayoutOf(to, expected).results("gmacs-version", version));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "peeled", "terminal-molt", "weights-by-year", "keyword-environment", "mortality-steps",
        "mortality-spline", "growth-blocks", "growth-table", "tabulated-retention", "mirrors",
        "tags-by-size", "selectivity-deviations-2", "tail-compression"
      })
  void anOptionSurvives(String variant) {
    SimulatedStock old = SimulatedStock.of(variant);
    assertThat(stock(convert(old, "2.20.32b", "2.20.34a")).results("gmacs-version", "2.20.34a"))
        .isEqualTo(LayoutsTest.inLayoutOf(34, old).results("gmacs-version", "2.20.34a"));
  }

  /** None of these versions changes the objective of the stock, whose catch rows all count. */
  @ParameterizedTest
  @CsvSource({
    "base, 2.20.35a", "weights-by-year, 2.20.39", "shares-by-year, 3.00.01",
    "weights-by-year, 2.20.40", "terminal-molt, 3.00.01", "growth-table, 2.20.47"
  })
  void theNewestLayoutsKeepTheObjective(String variant, String to) {
    SimulatedStock old = SimulatedStock.of(variant);
    Model converted = stock(convert(old, "2.20.32b", to)).model("gmacs-version", to);
    assertThat(converted.parameters()).isEqualTo(old.model().parameters());
    assertThat(SimulatedStock.results(converted, SimulatedStock.point(converted)).get("objective"))
        .isCloseTo(old.results().get("objective"), within(1e-9));
  }

  @Test
  void theMendedOflIsReported() {
    List<VersionResult> results = reference("snow-2025", "2.20.34", "3.00.01").results();
    VersionResult last = results.get(results.size() - 1);
    assertThat(results.get(0).ofl().orElseThrow()).isCloseTo(44.00068265, within(1e-4));
    assertThat(last.change()).isEqualTo("the mortality rate in the OFL's catch");
    assertThat(last.ofl()).isNotEqualTo(results.get(0).ofl());
  }

  @Test
  void everyLineOfValuesIsNamedOrLiesUnderAHeading() {
    for (InputFile file : convert(STOCK, "2.20.32b", "2.20.32b").files()) {
      boolean inTable = false;
      for (String line : file.text().lines().toList()) {
        inTable = line.startsWith("#") ? line.contains(" | ") : inTable && !line.isEmpty();
        assertThat(inTable || line.isEmpty() || line.contains("# ")).as(line).isTrue();
      }
    }
  }

  @Test
  void aPinFileKeepsItsValues() {
    SimulatedStock old = LayoutsTest.inLayoutOf(20, STOCK);
    double[] point = SimulatedStock.point(old.model());
    Conversion conversion =
        convert(old.withFile("gmacs.pin", SimulatedStock.pin(point)), "2.20.20", "2.20.32b");
    assertThat(SimulatedStock.starts(stock(conversion).model())).isEqualTo(point);
  }

  @Test
  void aStaleParFileIsLeftOutAndAStalePinFileIsRefused() {
    Conversion conversion = convert(STOCK.withFile("gmacs.par", "1 2 3"), "2.20.32b", "2.20.34");
    assertThat(stock(conversion).files()).doesNotContainKey("gmacs.par");
    assertThat(conversion.notes()).anyMatch(note -> note.contains("gmacs.par does not fit"));
    assertThatThrownBy(() -> convert(STOCK.withFile("gmacs.pin", "1 2 3"), "2.20.32b", "2.20.34"))
        .hasMessageContaining("gmacs.pin");
  }

  @ParameterizedTest
  @CsvSource({
    "selectivity-deviations-1, 2.20.32b, 'has annual deviations, which fail in this GMACS'",
    "growth-deviations, 2.20.34, 'has annual deviations, which fail in GMACS from 2.20.32 on'",
    "recruitment-blocks, 2.20.37, the blocks of log_rbar",
    "base, 2.20.31, no older than the model's",
    "base, 2.20.99, expected a version of GMACS from 2.20.13 to",
    "base, latest, found latest"
  })
  void whatTheTargetCannotExpressIsRefusedByName(String variant, String to, String words) {
    assertThatThrownBy(() -> convert(SimulatedStock.of(variant), "2.20.32b", to))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  /**
   * The first objective is the author's. The second is GMACS 2.20.32b's, on the converted files.
   */
  @ParameterizedTest
  @CsvSource({
    "nsrkc-2024, 2.20.20, 4182.60850617, 4182.60850617",
    "smbkc-2024, 2.20.17, -410.26683877, -410.26683877",
    "bbrkc-2024, 2.20.17, -27118.13745773, -27019.24020223",
    "tanner-2024, 2.20.19, 11468.93554029, 13209.79771483",
    "smbkc-m09, 2.01.M.09, -360.42601126, -363.92064477",
    "bbrkc-m09, 2.01.M.09, -25346.50464655, -20226.80045521"
  })
  void aReferenceCaseGivesTheObjectivesOfGmacs(
      String name, String from, double before, double after) {
    Conversion conversion = reference(name, from, "2.20.32b");
    List<VersionResult> results = conversion.results();
    assertThat(results.get(0).objective()).isCloseTo(before, within(1e-5));
    assertThat(results.get(results.size() - 1).objective()).isCloseTo(after, within(1e-5));

    SimulatedStock converted = stock(conversion);
    Model model = converted.model();
    double[] values = model.readValues(converted.folder().require("gmacs.par"));
    assertThat(SimulatedStock.results(model, values).get("objective"))
        .isCloseTo(after, within(1e-5));
  }

  @Test
  void theVersionThatMovesTheObjectiveIsNamed() {
    assertThat(reference("bbrkc-2024", "2.20.17", "2.20.29").results())
        .map(result -> result.version() + ": " + result.change())
        .containsExactly(
            "2.20.17: ", "2.20.20: the weighting of joined size compositions", "2.20.29: ");
  }

  @Test
  void maturingByClassIsRefused() {
    // Where the case is absent this skips the test; the assertion would catch that as a failure.
    var unused = Shared.path("reference/gmacs/snow-m09");
    assertThatThrownBy(() -> reference("snow-m09", "2.01.M.09", "2.20.32b"))
        .hasMessageContaining("maturing has a parameter for each size class");
  }
}
