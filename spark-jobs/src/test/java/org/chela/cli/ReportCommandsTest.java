package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that report and compare write. Reference points are GMACS's, from expected.csv. */
class ReportCommandsTest {
  private static final String THOUSAND_TONNES = "status-and-catch-specifications-1000-t.csv";
  private static final int OFL = 6;

  @TempDir Path folder;

  @Test
  void bristolBaysTablesAreInThousandTonnesAndMillionPounds() throws Exception {
    Path out = evaluated("bbrkc-2025");

    assertClose(lastRow(out, THOUSAND_TONNES).get(OFL), 5.85179282);
    assertClose(
        lastRow(out, "status-and-catch-specifications-million-lb.csv").get(OFL),
        5.85179282 * 2.20462262);
    List<String> basis = lastRow(out, "basis-for-the-ofl-1000-t.csv");
    assertThat(basis).startsWith("2025", "3b");
    assertClose(basis.get(2), 18.52440661);
    assertClose(basis.get(4), 0.90885649);
    assertThat(page(out)).contains("assumed to be in t", "evaluated at given values, not fitted");
    assertThat(Files.size(out.resolve("report.html"))).isLessThan(10_000_000);
    assertThat(Folders.files(out, ".svg")).isNotEmpty();
    for (String figure : Folders.files(out, ".svg").keySet()) {
      var svg =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(out.resolve(figure).toFile());
      assertThat(svg.getElementsByTagNameNS("http://www.w3.org/2000/svg", "text").getLength())
          .isPositive();
      assertThat(out.resolve(figure.replace(".svg", ".png"))).isNotEmptyFile();
    }
    assertThat(page(out))
        .contains("growth-matrix.png", "numbers-at-size.png", "indices-predicted-in-all-years.png")
        .contains("the recruits of 6 years later")
        .doesNotContain("tag-recaptures");
  }

  @Test
  void stMatthewsWrongLabelIsNotConvertedUntilTheUnitIsStated() throws IOException {
    Path out = evaluated("smbkc-2024");
    Path other = evaluated("nsrkc-2024");
    Path both = folder.resolve("both");

    assertThat(page(out)).contains("2023: below MSST", "2024: above MSST, below BMSY");
    assertThat(page(out)).contains("The weight unit looks wrong").doesNotContain("million lb");
    assertClose(
        lastRow(out, "status-and-catch-specifications-model-units.csv").get(OFL), 129.45547578);
    Reply.of("compare", out, other, "--out", both).exits(Main.DONE);
    assertThat(page(both)).contains("cannot be put in one unit").doesNotContain("Change in OFL");

    Reply.of("report", out, "--weight-unit", "t").exits(Main.DONE);
    Reply.of("report", out).exits(Main.DONE);
    assertThat(page(out)).contains("in t, as stated").doesNotContain("looks wrong");
    assertClose(lastRow(out, THOUSAND_TONNES).get(OFL), 0.12945548);
    assertThat(Folders.files(out, "model-units.csv")).isEmpty();
    Reply.of("compare", out, other, "--out", both).exits(Main.DONE);
    List<String> limits =
        rows(both, "reference-points-by-model.csv").stream()
            .filter(row -> row.get(0).equals("OFL"))
            .findFirst()
            .orElseThrow();
    assertClose(limits.get(1), 129.45547578);
    assertClose(limits.get(2), 576.67131927 * 0.45359237);
    assertThat(page(both)).contains("fits-to-indices.png", "selectivity.png");
    assertThat(page(other)).contains("tag-recaptures.png", "male in year 1 (");
  }

  @Test
  void aModelWithoutReferencePointsShowsItsBiomassAndNoAdvice() throws IOException {
    assertThat(page(evaluated("tanner-2025")))
        .contains("gives no reference points", "mature-male-biomass.svg")
        .doesNotContain("id=\"advice\"", "Basis for the OFL", "NaN");
  }

  @Test
  void aFitWithNoObjectiveStillHasAPageThatSaysSoFirst() throws IOException {
    Path analysis = Folders.toy(folder, "");
    Folders.write(folder.resolve("survey.txt"), "100\n-1\n200\n");
    Path out = folder.resolve("out");
    Reply.of("fit", analysis, "--out", out).exits(Main.NOT_CONVERGED);
    Reply.of("report", out).exits(Main.DONE);

    assertThat(page(out).substring(0, page(out).indexOf("OFL")))
        .contains("Not converged: do not use");
  }

  @Test
  void aRunOfSeveralModelsAlsoComparesThem() throws IOException {
    Path out = folder.resolve("out");
    Path analysis = Folders.toy(folder, "[models.one]\n[models.two]\n");
    Folders.write(analysis, "steps = []\n" + Files.readString(analysis));
    Reply.of("run", analysis, "--out", out).exits(Main.DONE);

    assertThat(page(out.resolve("two"))).contains("Simulated toy (two)");
    assertThat(rows(out, "reference-points-by-model.csv").get(0))
        .containsExactly("Quantity", "base", "one", "two");
  }

  @Test
  void misuseIsRefusedAndReplacesNothing() throws IOException {
    Path first = folder.resolve("a/out");
    Path second = folder.resolve("b/out");
    for (Path out : List.of(first, second)) {
      Reply.of("fit", Folders.toy(folder, ""), "--out", out).exits(Main.DONE);
    }
    Reply.of("report", first).exits(Main.DONE);
    String before = page(first);
    Path both = folder.resolve("both");

    Reply.of("report", folder.resolve("absent")).isRefused("expected a result folder");
    Reply.of("report", first, "--weight-unit", "tons").isRefused("1000_t", "found tons");
    Reply.of("compare", first, "--out", both).isRefused("two models or more");
    Reply.of("compare", first, first, "--out", both).isRefused("found this twice");
    Reply.of("compare", first, second, "--out", first).isRefused("it would replace");
    assertThat(page(first)).isEqualTo(before);
    assertThat(folder.resolve("absent")).doesNotExist();

    Reply.of("compare", first, second, "--out", both).exits(Main.DONE);
    assertThat(rows(both, "reference-points-by-model.csv").get(0))
        .containsExactly("Quantity", "a/out", "b/out");
  }

  /** A server may have no fonts, and then Java's font manager fails as it starts. */
  @Test
  void drawingNeedsNoFontsAndNoDisplay() throws Exception {
    Path out = folder.resolve("out");
    Reply.of("fit", Folders.toy(folder, ""), "--out", out).exits(Main.DONE);
    Path log = folder.resolve("classes.log");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder report =
        new ProcessBuilder(
            java,
            "-verbose:class",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "report",
            out.toString());
    report.environment().put("DISPLAY", "none");

    assertThat(report.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor())
        .isZero();
    assertThat(Files.readString(log))
        .contains("org.jfree.chart.plot.XYPlot")
        .contains("org.apache.fontbox.ttf.TTFParser")
        .doesNotContain("sun.font.SunFontManager", "sun.awt.X11.XToolkit");
  }

  private Path evaluated(String stock) {
    Path model = Shared.path("reference/gmacs/" + stock);
    Path out = folder.resolve(stock);
    Reply.of("evaluate", model, "--par", model.resolve("optimum/gmacs.par"), "--out", out)
        .exits(Main.DONE);
    Reply.of("report", out).exits(Main.DONE);
    return out;
  }

  private static String page(Path out) throws IOException {
    return Files.readString(out.resolve("report.html"));
  }

  private static List<List<String>> rows(Path out, String table) throws IOException {
    return Files.readAllLines(out.resolve("report_files").resolve(table)).stream()
        .map(line -> List.of(line.split(",", -1)))
        .toList();
  }

  private static List<String> lastRow(Path out, String table) throws IOException {
    List<List<String>> rows = rows(out, table);
    return rows.get(rows.size() - 1);
  }

  private static void assertClose(String field, double expected) {
    assertThat(Double.parseDouble(field)).isCloseTo(expected, withinPercentage(0.01));
  }
}
