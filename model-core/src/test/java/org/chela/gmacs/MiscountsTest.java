package org.chela.gmacs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.chela.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A count that disagrees with its table is named, wherever reading then stops. */
class MiscountsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sm24.ctl | 111 | sm24.ctl, line 65: weight at size: expected 47 rows of 3 values, one for each year from 1978 to 2024, the year after the last year in sm24.dat, line 15, found 46, ending on line 110",
        "sm24.ctl | 115 | sm24.ctl, line 65: weight at size to proportion legal: expected 49 rows of 3 values",
        "sm24.ctl | 16 | sm24.ctl, line 12: block group 1 to block group 3: expected 3 rows of 2 values",
        "sm24.dat | 78 | sm24.dat, line 33: shares of M by season: expected 46 rows of 5 values, one for each year from 1978 to the last year, 2023, on line 15, found 45, ending on line 77",
        "sm24.dat | 185 | sm24.dat, line 153: catch frame 3: expected 33 rows of 11 values, as counted on line 91, found 32, ending on line 184",
        "sm24.dat | 279 | sm24.dat, line 234: abundance indices: expected 58 rows of 10 values, as counted on line 231, found 57, ending on line 291",
        "sm24.dat | 371 | sm24.dat, line 326: size-composition frame 2: expected 46 rows of 11 values, as counted on line 298, found 45, ending on line 370"
      })
  void aMissingRow(String file, int line, String message) {
    refused(EditedCase.of("smbkc-2024").without(file, line), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "91 | 33 33 | 32 33 | line 153: catch frame 3: expected 32 rows of 11 values, as counted on line 91, found 33",
        "231 | 58 | 57 | line 234: abundance indices: expected 57 rows of 10 values, as counted on line 231, found 58",
        "231 | 58 | 580 | line 234: abundance indices: expected 580 rows of 10 values, as counted on line 231, found 58",
        "298 | 46 | 45 | line 326: size-composition frame 2: expected 45 rows of 11 values, as counted on line 298, found 46",
        "89 | 4 | 3 | line 91: catch, rows of a frame: expected 3 values, as counted on line 89, found 4",
        "226 | 2 | 3 | line 229: abundance indices, index type: expected 3 values, as counted on line 226, found 2",
        "15 | 2023 | 2024 | line 33: shares of M by season: expected 47 rows of 5 values",
        "185 | 0.31 | '' | line 185: catch frame 3: expected a row of 11 values, like those above it, found 10"
      })
  void aWrongCount(int line, String written, String typed, String message) {
    refused(
        EditedCase.of("smbkc-2024").typed("sm24.dat", line, written, typed),
        "sm24.dat, " + message);
  }

  @Test
  void framesThatOnlyTheirFleetTellsApart() {
    refused(
        EditedCase.of("snow-2025").without("snow.dat", 532),
        "snow.dat, line 530: size-composition frame 7: expected 36 rows of 30 values");
  }

  @Test
  void aRowTooMany() {
    refused(
        EditedCase.of("smbkc-2024").doubled("sm24.ctl", 111),
        "sm24.ctl, line 65: weight at size: expected 47 rows of 3 values");
  }

  @Test
  void aWrongValueIsNotBlamedOnACount() {
    refused(
        EditedCase.of("smbkc-2024").typed("sm24.dat", 279, "0.465", "NA"),
        "sm24.dat, line 279: abundance indices, CV: expected a number, found NA");
  }

  private static void refused(EditedCase edited, String message) {
    assertThatThrownBy(edited::model)
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }
}
