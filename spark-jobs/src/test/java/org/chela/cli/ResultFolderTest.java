package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.datasets;
import static org.chela.testing.Folders.files;
import static org.chela.testing.Folders.summary;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.Folders.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chela.store.Place;
import org.chela.testing.Folders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a result folder keeps, reuses and refuses. */
class ResultFolderTest {
  @TempDir Path folder;
  private Path analysis;
  private Path out;

  @BeforeEach
  void fit() {
    analysis = toy(folder, "");
    out = folder.resolve("out");
    Reply.of("fit", analysis, "--out", out).exits(0);
  }

  @Test
  void otherInputsNeedOverwriteWhichSparesTheUsersOwnFiles() {
    write(out.resolve("retro/notes.txt"), "mine");
    var before = files(out, "");
    write(folder.resolve("survey.txt"), "200\n200\n200\n");
    Reply.of("fit", analysis, "--out", out).isRefused("survey.txt differs", "--overwrite");
    assertThat(files(out, "")).isEqualTo(before);
    Reply.of("fit", analysis, "--out", out, "--overwrite").exits(0);
    assertThat(summary(out).number("referencePoints.ofl")).isCloseTo(40, within(1e-5));
    assertThat(out.resolve("retro/notes.txt")).hasContent("mine");
  }

  @Test
  void badInputLeavesResultsUntouchedEvenWithOverwrite() throws IOException {
    var before = files(out, "");
    Reply.of("jitter", analysis, "--runs", "many", "--out", out, "--overwrite").isRefused("--runs");
    Files.delete(folder.resolve("survey.txt"));
    Reply.of("fit", analysis, "--out", out, "--overwrite").isRefused("survey.txt");
    assertThat(files(out, "")).isEqualTo(before);
  }

  @Test
  void moreRunsExtendAStepAndOtherSettingsAreRefused() throws IOException {
    Reply.of("jitter", analysis, "--runs", 2, "--out", out).exits(0);
    Path first = out.resolve("jitter_parameters/run-00001.parquet");
    var written = Files.getLastModifiedTime(first);
    Reply.of("jitter", analysis, "--runs", 4, "--out", out).exits(0);
    assertThat(Files.getLastModifiedTime(first)).isEqualTo(written);
    Path direct = folder.resolve("direct");
    Reply.of("jitter", analysis, "--runs", 4, "--out", direct).exits(0);
    assertThat(datasets(out)).isEqualTo(datasets(direct));
    assertThat(summary(out)).isEqualTo(summary(direct));

    Reply.of("jitter", analysis, "--sd", 0.3, "--out", out)
        .isRefused("jitter sd was 0.1 and is now 0.3");
    Reply.of("jitter", analysis, "--seed", 2, "--out", out).isRefused("jitter seed");
    Reply.of("jitter", analysis, "--seed", 2, "--runs", 1, "--out", out, "--overwrite").exits(0);
    assertThat(files(out.resolve("jitter_parameters"), ".parquet")).hasSize(1);
    Reply.of("fit", analysis, "--out", out).exits(0);
    assertThat(summary(out).number("seed")).isEqualTo(2);
  }

  @Test
  void repeatingACommandRestoresItsDeletedFiles() throws IOException {
    Reply.of("retro", analysis, "--out", out).exits(0);
    var before = datasets(out);
    Files.delete(out.resolve("retro/peel-00001.parquet"));
    Files.delete(out.resolve("estimates/part-00000.parquet"));
    Reply.of("retro", analysis, "--out", out).exits(0);
    assertThat(datasets(out)).isEqualTo(before);
  }

  @Test
  void aRepeatedCommandStartsNoSpark() {
    Reply.of("retro", analysis, "--out", out).exits(0);
    Reply.of("retro", analysis, "--out", out, "--master", "no-such-master").exits(0);
    Reply.of("jitter", analysis, "--out", out, "--master", "no-such-master")
        .isRefused("no-such-master");
  }

  @Test
  void severalModelsReplaceASingleOneOnlyWithOverwrite() {
    toy(folder, "[models.twin]");
    Reply.of("fit", analysis, "--out", out).isRefused("a single model", "--overwrite");
    Reply.of("fit", analysis, "--out", out, "--overwrite").exits(0);
    assertThat(datasets(out))
        .containsKeys("base/estimates", "twin/estimates")
        .doesNotContainKey("estimates");
  }

  @Test
  void aSecondRunOnOneFolderIsRefused() {
    Place.Lock first = Place.of(out.toString()).lock();
    Reply.of("fit", analysis, "--out", out).isRefused("another run is using this folder");
    first.close();
    Reply.of("fit", analysis, "--out", out).exits(0);
  }

  @Test
  void aFailedWriteLeavesEarlierResultsReadableAndTheRunResumable() throws IOException {
    var before = datasets(out);
    Reply.of("jitter", analysis, "--runs", 1, "--out", out).exits(0);
    Path obstacle = write(out.resolve("jitter_parameters/run-00002.parquet/in-the-way"), "");
    Reply failed = Reply.of("jitter", analysis, "--runs", 2, "--out", out).exits(1);
    assertThat(failed.err()).contains("run-00002.parquet: cannot write").doesNotContain("\tat ");
    assertThat(summary(out).number("jitter.runs")).isEqualTo(1);
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    assertThat(datasets(out)).containsAllEntriesOf(before);
    Reply.of("jitter", analysis, "--runs", 2, "--out", out).exits(0);
  }

  @Test
  void aFolderThatCannotBeMadeOrIsSomeoneElsesIsRefused() {
    Reply.of("fit", analysis, "--out", analysis.resolve("below")).isRefused("cannot write");
    Path theirs = write(folder.resolve("theirs/retro/peel_1/gmacs.par"), "mine");
    Reply.of("fit", analysis, "--out", folder.resolve("theirs"), "--overwrite")
        .isRefused("retro is of another origin");
    assertThat(theirs).hasContent("mine");
  }

  @Test
  void anEvaluationNeverReplacesAFitButAFitReplacesAnEvaluation() {
    Reply.of("evaluate", analysis, "--out", out).isRefused("method was fit");
    Path other = folder.resolve("other");
    Reply.of("evaluate", analysis, "--out", other).exits(0);
    assertThat(summary(other).number("referencePoints.ofl"))
        .isCloseTo(0.2 * Math.exp(4), within(1e-9));
    Reply.of("fit", analysis, "--out", other).exits(0);
    assertThat(summary(other)).isEqualTo(summary(out));
  }

  @Test
  void laterStepsKeepTheFixedValuesOfTheFitsParFile() {
    Path par = write(folder.resolve("start.par"), "5\n0\n" + Math.log(2));
    Path other = folder.resolve("other");
    Reply.of("fit", analysis, "--par", par, "--out", other).exits(0);
    Reply.of("jitter", analysis, "--runs", 1, "--out", other).exits(0);
    assertThat(Folders.number(other, "select ofl from {jitter}")).isCloseTo(10, within(1e-5));
    assertThat(summary(other).parts("inputs")).hasSize(2);
  }
}
