package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.Model;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people save them, and what is said of bad ones. */
class InputFilesTest {
  private static final SimulatedStock STOCK = SimulatedStock.of();

  static Stream<Named<Function<String, byte[]>>> savings() {
    Charset windows = Charset.forName("windows-1252");
    return Stream.of(
        utf8("CRLF", text -> text.replace("\n", "\r\n")),
        utf8("CR", text -> text.replace('\n', '\r')),
        utf8("byte-order mark", text -> "\uFEFF" + text),
        utf8("tabs", text -> text.replace(' ', '\t').replace("\n", "\t\t\n")),
        utf8("non-breaking spaces", text -> text.replace(' ', '\u00A0')),
        utf8("typographic minus", text -> text.replace('-', '\u2212')),
        utf8("no final newline", String::strip),
        utf8("empty lines", text -> text.replace("\n", "\n \n\n")),
        utf8("end-of-file mark", text -> text.strip() + "\u001A"),
        utf8("notes after the end", text -> text + "old values: 1, 2, 3"),
        utf8("comment against a number", text -> text.replace(" 0.2\n", " 0.2##\n")),
        utf8("codes as reals", text -> text.replace(" -1 ", " -1.0000 ")),
        Named.of("UTF-16", text -> text.getBytes(StandardCharsets.UTF_16)),
        Named.of("UTF-16 without a mark", text -> text.getBytes(StandardCharsets.UTF_16LE)),
        Named.of(
            "Windows-1252",
            text ->
                ("# 5\u00B0C \u2026 \u201Cwarm\u201D\n"
                        + text.replace('-', '\u2013').replace(' ', '\u00A0'))
                    .getBytes(windows)));
  }

  private static Named<Function<String, byte[]>> utf8(String name, UnaryOperator<String> change) {
    return Named.of(name, text -> change.apply(text).getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @MethodSource("savings")
  void everyWayOfSavingGivesTheSameResults(Function<String, byte[]> saving) {
    List<InputFile> files =
        SimulatedStock.FILES.stream()
            .map(name -> new InputFile(name, saving.apply(STOCK.file(name))))
            .toList();
    Model model = SimulatedStock.read(new MemoryFolder("stock", files));
    assertThat(SimulatedStock.results(model, SimulatedStock.point(model)))
        .isEqualTo(STOCK.results());
    assertThat(model.description().doubts()).isEmpty();
  }

  @Test
  void namesMayDifferInCaseAndPathsMayHaveSpaces(@TempDir Path root) throws IOException {
    Path folder = Files.createDirectory(root.resolve("my stock (2025)"));
    for (String name : SimulatedStock.FILES) {
      Files.writeString(folder.resolve(name.toUpperCase(Locale.ROOT)), STOCK.file(name));
    }
    OptionsTest.assertMatches(
        new GmacsReader().read(new LocalFolder(folder), Settings.NONE), "base");
  }

  @Test
  void aMissingFileIsNamedWithTheLineThatAsksForIt() {
    assertRefused(
        STOCK.withFile("gmacs.dat", STOCK.file("gmacs.dat").replace("stock.ctl", "stok.ctl")),
        "gmacs.dat, line 3: control file name: expected a file in stock, found stok.ctl");
  }

  @Test
  void aTruncatedFileNamesTheFieldThatIsMissing() {
    String data = STOCK.file("stock.dat");
    assertRefused(
        STOCK.withFile("stock.dat", data.substring(0, data.indexOf("2871"))),
        "stock.dat, line "
            + line("stock.dat", "2871")
            + ": abundance indices, observation: expected a number, found the end of the file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stock.dat | 539 | NA | catch frame 1, observation: expected a number, found NA",
        "stock.dat | 14.5 | 14,5 | abundance indices, observation: expected a number with a decimal point",
        "stock.dat | 2871 | 2,871 | abundance indices, observation: expected a number with a decimal point",
        "stock.dat | 8 4 4 | 99999999 4 4 | catch, rows of a frame: expected a whole number from 0 to 100000",
        "stock.dat | 3 3 2 1 1 5 | 3 3 2 1 1 5000 | dimensions, number of size classes: expected a whole number from 2 to 200",
        "stock.dat | 0.3 0 0.7 | 0.3 0 0.6 | dimensions, shares of M in a year: expected a sum of 1, found 0.9",
        "stock.dat | 2 2004 2 1 1 | 2 2004 2 4 1 | abundance indices, fleet: expected a whole number from 1 to 3, found 4",
        "stock.ctl | 0.03 -1 1 | slope -1 1 | parameter growth[male,slope], initial value: expected a number, found slope",
        "stock.ctl | 0.03 -1 1 | 0.03 1 -1 | parameter growth[male,slope], upper bound: expected at least the lower bound 1",
        "stock.ctl | 0 1 1 0 3 | 1 1 1 0 3 | catchability of index 1, analytic flag: expected 0 (analytic catchability is not implemented",
        "stock.prj | 0.35 3 | 0.35 three | reference points, tier: expected a number, found three",
        "stock.prj | 0.35 3 | 0.35 5 | reference points, tier: expected a whole number from 3 to 4, found 5"
      })
  void aFaultIsLocated(String file, String good, String bad, String message) {
    assertRefused(
        STOCK.withFile(file, STOCK.file(file).replace(good, bad)),
        file + ", line " + line(file, good) + ": " + message);
  }

  @Test
  void optionsThatAreNotImplementedAreRefusedByName() {
    assertRefused(
        LayoutsTest.inLayoutOf(35, STOCK)
            .with("growth data", "0 0 1 binomial 1 1 80 100 1  2005 1 1 1 90 1 40 0.3 0"),
        "maturity ogives of versions before 2.20.36 are not implemented");
    assertRefused(
        LayoutsTest.inLayoutOf(14, STOCK).with("compression", "1 1 1"),
        "tail compression of 2.20.14");
    assertRefused(
        SimulatedStock.of("two-states", "beverton-holt"),
        "not implemented for two maturity states");
    assertRefused(
        SimulatedStock.of("dirichlet", "tail-compression"), "0 with a Dirichlet likelihood");
    assertRefused(
        SimulatedStock.of("spline").edit("survey selectivity", text -> text.replace("0 -1", "0 2")),
        "expected fixed positions");
  }

  private static long line(String file, String text) {
    return STOCK.file(file).lines().takeWhile(line -> !line.contains(text)).count() + 1;
  }

  private static void assertRefused(SimulatedStock stock, String message) {
    assertThatThrownBy(() -> stock.model().description())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
