package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The slips of a yearly update, made in real assessments. */
class SlipsTest {
  private static final String ST_MATTHEW = "smbkc-2024";
  private static final String NORTON_SOUND = "nsrkc-2024-v32b";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "124 | 0.03 1 2 | 0.03 1 1 | the unit of 2015 is weight, but that of the nearest rows is numbers | code may be mistyped",
        "279 | 0.465 1 | 0.465 2 | the unit of 2024 is numbers, but that of the nearest rows is weight | code may be mistyped",
        "279 | ^1 | 2 | index 2, the fleet of 2024 is NMFS_Trawl | index number",
        "279 | 2024 | 2023 | the year 2023 repeats that of line 278 | copied row",
        "124 | 2015 | 2014 | the year 2014 repeats that of line 123 | copied row",
        "371 | 2024 | 2023 | the year 2023 repeats that of line 370 | copied row",
        "219 | '0 0.5 ' | '0 50 ' | the discard mortality 50 is not a share | percentage",
        "219 | 0.415 | 415 | the catch 415 is far above | its unit",
        "279 | 0.465 | 0 | the CV is 0 | may be missing",
        "219 | '0 0.5 ' | '0 0.05 ' | the discard mortality is 0.05, but that of the nearest rows is 0.5 | mistyped",
        "219 | 0.415 | 0.000415 | the catch 0.000415 is far below | its unit",
        "219 | 0.31 | 31 | the CV 31 leaves the row almost no weight | percentage",
        "219 | 0.31 | 0.031 | the CV is 0.031, but that of the nearest rows is 0.31 | mistyped",
        "219 | 2 1 1 0 | 2 1 1000 0 | the multiplier is 1000, but that of the nearest rows is 1 | mistyped",
        "219 | 0.31 2 | 0.31 1 | the catch type of 2023 is retained | code may be mistyped",
        "124 | 2015 3 | 2015 2 | the season of 2015 is 2, but that of the nearest rows is 3 | mistyped",
        "279 | 1833.665 | 18336.65 | the observation 18336.65 is far above | decimal point",
        "279 | 0.465 | 46.5 | the CV 46.5 leaves the row almost no weight | percentage",
        "279 | 0.465 | 0.0465 | the CV 0.0465 is far below | decimal point",
        "278 | 0.439 1 0 | 0.439 1 -0.5 | the timing -0.5 is before the season starts | sign",
        "279 | 1833.665 0.465 | 2114.867 0.439 | the observation and CV of 2024 are those of 2023 | copied row",
        "279 | 2024 | 2020 | the year 2020 comes after 2023 on line 278 | mistyped",
        "371 | 14.5 | 1450 | the sample size 1450 is far above | decimal point",
        "371 | 0.2040 0.2555 0.5405 | 0.3211 0.2974 0.3815 | the proportions of 2024 are those of 2023 | copied row",
        "371 | 2024 1 4 | 2024 1 5 | the fleet of 2024 is ADFG_Pot | code may be mistyped"
      })
  void aMistypedRowIsNamed(int line, String written, String typed, String finding, String cause) {
    assertThat(added(ST_MATTHEW, EditedCase.of(ST_MATTHEW).typed("sm24.dat", line, written, typed)))
        .first()
        .asString()
        .startsWith("sm24.dat, line " + line + ": ")
        .contains(finding, cause);
  }

  /** The Aleutian retained catch rightly changes from numbers to tonnes in 1985. */
  @Test
  void aRealChangeOfUnitDoesNotHideAMistypedOne() {
    String name = "aigkc-east-2026";
    assertThat(
            added(name, EditedCase.of(name).typed("EAG_26_1.dat", 129, "0.0316 1 1", "0.0316 1 2")))
        .singleElement()
        .asString()
        .contains("line 129: catch frame 1, the unit of 2024 is numbers");
  }

  @Test
  void twoYearsInKilogramsDoNotHideEachOther() {
    EditedCase slip =
        EditedCase.of(ST_MATTHEW)
            .typed("sm24.dat", 218, "2.118", "2118")
            .typed("sm24.dat", 219, "0.415", "415");
    assertThat(added(ST_MATTHEW, slip))
        .singleElement()
        .asString()
        .contains("line 218: catch frame 4, the catch 2118 is far above", "likewise line 219");
  }

  @ParameterizedTest
  @CsvSource({"1 0.003 0, normal", "2 0.003 0, lognormal", "4 0 1, gamma"})
  void aPriorWithoutADensity(String prior, String family) {
    assertThat(
            added(ST_MATTHEW, EditedCase.of(ST_MATTHEW).typed("sm24.ctl", 360, "0 0.0 9.0", prior)))
        .singleElement()
        .asString()
        .startsWith("sm24.ctl, line 360: parameter q[2], the " + family + " prior is dropped");
  }

  @Test
  void aRowThatFallsIntoAnotherFleetsFrame() {
    EditedCase slip = EditedCase.of(NORTON_SOUND).typed("nsrkc24.dat", 107, "41 45", "42 44");
    assertThat(added(NORTON_SOUND, slip))
        .singleElement()
        .asString()
        .contains(
            "nsrkc24.dat, line ",
            "catch frame 3, the fleet of 1977",
            "counts of rows may be wrong");
  }

  @Test
  void aFleetThatIsSampledButHasNoCatch() {
    EditedCase slip =
        EditedCase.of(NORTON_SOUND)
            .without("nsrkc24.dat", 309)
            .typed("nsrkc24.dat", 107, "45", "44");
    assertThat(added(NORTON_SOUND, slip))
        .first()
        .asString()
        .contains("nsrkc24.dat, line ", "is sampled in 2024 but has no catch row", "likewise line");
  }

  @Test
  void aBycatchThatStopsAYearEarly() {
    EditedCase slip =
        EditedCase.of(ST_MATTHEW).without("sm24.dat", 219).typed("sm24.dat", 91, "33 33", "33 32");
    assertThat(added(ST_MATTHEW, slip))
        .singleElement()
        .asString()
        .contains("sm24.dat, line 218", "ends in 2022", "the row of 2023 may be missing");
  }

  @Test
  void blocksThatWereNotExtended() {
    EditedCase slip =
        EditedCase.of(NORTON_SOUND)
            .typed("nsrkc24.ctl", 9, "2025", "2023")
            .typed("nsrkc24.ctl", 10, "2025", "2023");
    assertThat(added(NORTON_SOUND, slip))
        .satisfiesExactlyInAnyOrder(
            text -> assertThat(text).startsWith("nsrkc24.ctl, line 9: "),
            text -> assertThat(text).startsWith("nsrkc24.ctl, line 10: "))
        .allMatch(text -> text.contains("2008-2023 ends before 2024"))
        .allMatch(text -> text.contains("may not have been extended"));
  }

  @Test
  void anEndYearRaisedWithoutRecruitmentOrCatch() {
    EditedCase slip =
        EditedCase.of(ST_MATTHEW)
            .doubled("sm24.dat", 78)
            .typed("sm24.dat", 15, "2023", "2024")
            .doubled("sm24.ctl", 111);
    assertThat(added(ST_MATTHEW, slip))
        .anyMatch(text -> text.matches("sm24.ctl, line \\d+: recruitment deviations end in 2023.*"))
        .anyMatch(
            text ->
                text.startsWith(
                    "sm24.dat, line 15: the last year is 2024, but no fleet has a catch"));
  }

  /** Each warning that stays is true of the published files, and changes what they give. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "aigkc-east-2024 |",
        "aigkc-east-2026 |",
        "bbrkc-2024 | the version matters",
        "bbrkc-2025 |",
        "bbrkc-2026 | the version may matter",
        "nsrkc-2024 | the version matters",
        "nsrkc-2024-v32b |",
        "smbkc-2024 | not strictly inside its bounds; discards count as surviving",
        "snow-2025 | discards count as surviving",
        "tanner-2024 | the version matters; increments are not fitted; discards count as surviving",
        "tanner-2025 | the version matters; recruitment deviations end in 2022"
      })
  void publishedFilesRaiseNoFalseAlarm(String name, String expected) {
    List<String> phrases = expected == null ? List.of() : List.of(expected.split("; "));
    List<String> warnings = EditedCase.of(name).warnings();
    assertThat(warnings).hasSameSizeAs(phrases);
    assertThat(phrases).allMatch(phrase -> warnings.stream().anyMatch(w -> w.contains(phrase)));
  }

  @Test
  void theBundledExampleRaisesNone() {
    LocalFolder folder = new LocalFolder(Shared.root().resolve("conf/norton-sound"));
    assertThat(new GmacsReader().read(folder, Settings.NONE).description().doubts()).isEmpty();
  }

  private static List<String> added(String name, EditedCase slip) {
    List<String> warnings = new ArrayList<>(slip.warnings());
    warnings.removeAll(EditedCase.of(name).warnings());
    return warnings;
  }
}
