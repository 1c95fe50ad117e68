package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.Folders.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.chela.testing.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The management record, earlier assessments and summed areas. */
class RecordTest {
  /** Simulated, for the {@link Toy}, whose OFL is 20 t. */
  private static final String RECORD =
      """
      Year,Unit,Biomass,TAC,Total catch,OFL,ABC
      2007/08,t,110,15,23,22,16.5
      2008/09,kg,NA,14000,15000,21000,16800
      """;

  @TempDir Path folder;

  /** The fields of one line of a table of the report. */
  private static List<String> line(Path out, String table, int line) throws IOException {
    return List.of(
        Files.readAllLines(out.resolve("report_files/" + table + ".csv")).get(line).split(",", -1));
  }

  private static double field(List<String> line, int column) {
    return Double.parseDouble(line.get(column));
  }

  /** The record is in million lb; the 2026 report's Tables 1 and 3 give the same in thousand t. */
  @Test
  void theExamplesRecordGivesThePublishedTables() throws IOException {
    Reply.of(
            "record",
            Shared.root().resolve("conf/norton-sound.toml"),
            "--out",
            folder,
            "--master",
            "no-such-master")
        .exits(0);
    Reply.of("report", folder).exits(0);

    List<String> status = line(folder, "status-and-catch-specifications-1000-t", 3);
    assertThat(status).startsWith("2023").endsWith("no");
    double[] published = {1.20, 2.40, 0.178, 0.192, 0.201, 0.292, 0.204};
    for (int i = 0; i < published.length; i++) {
      assertThat(field(status, i + 1)).isCloseTo(published[i], withinPercentage(0.5));
    }
    List<String> basis = line(folder, "basis-for-the-ofl-1000-t", 3);
    assertThat(basis).startsWith("2023", "4a").endsWith("0.18", "1980-2022", "0.18");
    assertThat(field(basis, 2)).isCloseTo(1.98, within(0.005));

    List<String> coming = line(folder, "status-and-catch-specifications-million-lb", 4);
    assertThat(coming).startsWith("2024");
    assertThat(1000 * field(coming, 6))
        .isCloseTo(summary(folder).number("referencePoints.ofl"), within(1e-6));
  }

  @Test
  void overfishingIsFoundAndAChangedRecordReplacesTheStoredOne() {
    Path out = folder.resolve("out");
    Path analysis = toy(folder, "[record]\nspecifications = 'record.csv'");
    write(folder.resolve("record.csv"), RECORD);
    assertThat(Reply.of("record", analysis, "--out", out).exits(0).out())
        .contains("overfishing occurred in 2007:");
    write(folder.resolve("record.csv"), RECORD.replace(",23,", ",22,"));
    assertThat(Reply.of("record", analysis, "--out", out).exits(0).out())
        .contains("no overfishing in 2 recorded years");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",t,|,tons,|line 2|one of kg",
        "22,16.5|16.5,22|line 2|not above the OFL",
        "2008/09|2007/08|line 3|year",
        "OFL|limit|record.csv|named ofl"
      })
  void aSlipIsLocated(String right, String wrong, String place, String expected) {
    Path file = write(folder.resolve("record.csv"), RECORD.replace(right, wrong));
    Reply.of("record", toy(folder, ""), "--specifications", file, "--out", folder.resolve("out"))
        .isRefused(place, expected);
  }

  @Test
  void earlierAssessmentsComeFromFilesAndFoldersAndAWrongUnitIsNoticed() throws IOException {
    Path old = folder.resolve("last-year");
    Path out = folder.resolve("out");
    Reply.of("fit", toy(folder, "fix = { log_q = -0.6931471805599453 }"), "--out", old).exits(0);
    Path series =
        write(folder.resolve("earlier.csv"), "assessment,year,biomass,unit\n2006,2005,0.09,1000 t");
    Path record = write(folder.resolve("record.csv"), RECORD.replace(",t,", ",kt,"));
    Reply.of(
            "record",
            toy(folder, ""),
            "--earlier",
            series + "," + old,
            "--specifications",
            record,
            "--out",
            out)
        .exits(0);
    assertThat(
            Folders.column(
                out, "select distinct assessment || ' ' || round(biomass) from {earlier_biomass}"))
        .containsExactlyInAnyOrder("2006 90.0", "last-year 200.0");
    Reply.of("report", out).exits(0);
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("historical-retrospective.svg", "times the record's");
  }

  @Test
  void twoAreasAreSummed() throws IOException {
    Path out = folder.resolve("out");
    Path sum = folder.resolve("sum");
    Reply.of(
            "fit",
            toy(folder, "[models.west]\nfix = { log_q = -0.6931471805599453 }"),
            "--out",
            out)
        .exits(0);
    Path record = write(folder.resolve("record.csv"), RECORD);
    Reply.of("compare", out, "--record", record, "--out", sum).isRefused("--sum");
    Reply.of("compare", out, "--sum", "--record", record, "--out", sum).exits(0);
    assertThat(line(sum, "status-and-catch-specifications-1000-t", 1))
        .startsWith("2007")
        .endsWith("yes");
    List<String> coming = line(sum, "status-and-catch-specifications-1000-t", 3);
    assertThat(field(coming, 6)).isCloseTo(0.060, within(1e-8));
    assertThat(field(coming, 7)).isCloseTo(0.048, within(1e-8));
  }
}
