package org.chela.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chela.input.Folder;
import org.chela.input.InputFile;
import org.chela.input.LocalFolder;
import org.chela.input.MemoryFolder;
import org.chela.input.Settings;
import org.chela.model.ModelReader;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The slips of a yearly update, made in the bundled tables of the models that read CSV. */
class TableSlipsTest {
  private static final String NORTON_SOUND = "norton-sound";
  private static final Map<String, Map<String, String>> SETTINGS =
      Map.of(
          "random-walk", Map.of("natural-mortality", "0.18"),
          "exploitation-rate", Map.of("exploitation-rate", "0.1"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "norton-sound | trawl_survey.csv | 3441.7 | 3441700 | column abundance_thousand_crab, the value 3441700 is far above",
        "norton-sound | trawl_survey.csv | 3441.7,0.33 | 3441.7,0.033 | column cv, the value 0.033 is far below",
        "norton-sound | summer_cpue.csv | 2023,2.13 | 2023,21.3 | column cpue_index, the value 21.3 is far above",
        "norton-sound | summer_cpue.csv | 2023,2.13 | 2023,1.41 | the cpue_index and cv of 2023 are those of 2022",
        "norton-sound | summer_cpue.csv | 2.13,0.07,3 | 2.13,0.07,2 | q_period returns to 2 after 3",
        "norton-sound | summer_cpue.csv | 2022,1.41 | 2021,1.41 | the summer fishery is sampled in 2021, but its catch is 0",
        "norton-sound | summer_catch.csv | 146087,413327 | 146,413 | column retained_crab, the value 146 is far below",
        "norton-sound | summer_catch.csv | 413327 | 187 | is not between 1 and 6 lb a crab",
        "norton-sound | winter_catch.csv | 2023,3580 | 2023,3580000 | column commercial_retained_crab, the value 3580000 is far above",
        "norton-sound | summer_discards.csv | 132246 | 132 | column discarded_crab, the value 132 is far below",
        "norton-sound | compositions.csv | summer_retained,2022 | summer_retained,2021 | the summer fishery is sampled in 2021",
        "average-catch | tier5_series.csv | 3.65,1.73 | 3.65,1730 | column groundfish_bycatch_t, the value 1730 is far above",
        "average-catch | tier5_series.csv | 149.24 | 0.14924 | column retained_t, the value 0.14924 is far below",
        "random-walk | survey_mmb.csv | 741.1 | 741100 | column mmb_t, the value 741100 is far above",
        "random-walk | survey_mmb.csv | 741.1,0.32 | 367.7,0.34 | the mmb_t and cv of 2016 are those of 2012",
        "exploitation-rate | survey_mmb.csv | 741.1 | 0.7411 | column mmb_t, the value 0.7411 is far below"
      })
  void aMistypedRowIsNamed(String kind, String file, String written, String typed, String finding) {
    String text = tables(kind).require(file).text();
    long line = text.substring(0, text.indexOf(written) + 1).lines().count();
    assertThat(added(kind, file, text.replace(written, typed)))
        .singleElement()
        .asString()
        .startsWith(file + ", line " + line + ": ")
        .contains(finding);
  }

  @Test
  void aLastYearWithSamplesButNoCatch() {
    String text = tables(NORTON_SOUND).require("summer_catch.csv").text();
    assertThat(added(NORTON_SOUND, "summer_catch.csv", text.replace("146087,413327", "0,0")))
        .allMatch(warning -> warning.contains("sampled in 2023, but its catch is 0"))
        .anyMatch(warning -> warning.startsWith("summer_cpue.csv, line "))
        .anyMatch(warning -> warning.startsWith("compositions.csv, line "));
  }

  @Test
  void aCopiedComposition() {
    String text = tables(NORTON_SOUND).require("compositions.csv").text();
    String copied =
        text.replaceFirst("(summer_retained,2022(.*)\\Rsummer_retained,2023).*", "$1$2");
    assertThat(added(NORTON_SOUND, "compositions.csv", copied))
        .singleElement()
        .asString()
        .startsWith("compositions.csv, line 45: the proportions of 2023 are those of 2022");
  }

  @ParameterizedTest
  @CsvSource({"norton-sound", "average-catch", "random-walk", "exploitation-rate"})
  void publishedTablesRaiseNoFalseAlarm(String kind) {
    assertThat(warnings(kind, tables(kind))).noneMatch(warning -> warning.contains(", line "));
  }

  @Test
  void aSteadyCatchMayNotLeapButAnErraticOneMay() {
    assertThat(Outlier.ofCatch(new double[] {110, 140, 125, 148, 1400}))
        .containsExactly(new Outlier(4, 1400, 110, 148));
    assertThat(Outlier.ofCatch(new double[] {11, 140, 25, 148, 1400})).isEmpty();
  }

  @Test
  void aClosureIsNoSlip() {
    assertThat(Outlier.ofCatch(new double[] {1300, 2400, 0.1, 0, 1900, 1700})).isEmpty();
    assertThat(Outlier.ofCatch(new double[] {1300, 2400, 1900, 1700, 17.5, 23})).isEmpty();
  }

  private static Folder tables(String kind) {
    String folder = kind.equals(NORTON_SOUND) ? "norton-sound-2024" : "pribilof-2023";
    return new LocalFolder(Shared.root().resolve("conf").resolve(folder));
  }

  private static List<String> added(String kind, String file, String text) {
    Folder published = tables(kind);
    List<InputFile> files =
        published.names().stream()
            .map(name -> name.equals(file) ? InputFile.ofText(name, text) : published.require(name))
            .toList();
    List<String> warnings = new ArrayList<>(warnings(kind, new MemoryFolder("edited", files)));
    warnings.removeAll(warnings(kind, published));
    return warnings;
  }

  private static List<String> warnings(String kind, Folder folder) {
    Settings settings = Settings.of(SETTINGS.getOrDefault(kind, Map.of()));
    return ModelReader.of(kind).read(folder, settings).description().doubts();
  }
}
