package org.chela.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.datasets;
import static org.chela.testing.Folders.files;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.InProcess.step;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chela.analysis.Analysis;
import org.chela.execution.Progress;
import org.chela.execution.UnitRunner;
import org.chela.results.summary.Summary;
import org.chela.store.Place;
import org.chela.testing.InProcess;
import org.chela.testing.Toy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders that another program stored, imitated by editing those of the {@link Toy}. */
class CorrectionsTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheResults() {
    out = folder.resolve("out");
  }

  /** Changes one number in a checkpoint, as if other arithmetic had computed it. */
  private void storedOtherwise(String checkpoint, String key) throws IOException {
    Path file = out.resolve("checkpoints").resolve(checkpoint);
    Files.writeString(
        file, Files.readString(file).replaceAll("\"" + key + "\":[^,}]+", "\"" + key + "\":123.0"));
    storedByAnotherProgram();
  }

  private void storedByAnotherProgram() throws IOException {
    Path ledger = out.resolve("checkpoints/ledger.json");
    Files.writeString(
        ledger, Files.readString(ledger).replace("\"verifiedBy\":\"", "\"verifiedBy\":\"other"));
  }

  private Path analysis(String more) {
    return toy(folder, "[jitter]\nruns = 2\n[mcmc]\ndraws = 250\nsearches = 0\n" + more);
  }

  @Test
  void resultsThatStillHoldAreNotRedone() throws IOException {
    InProcess.all(analysis(""), out);
    var written = Files.getLastModifiedTime(out.resolve("retro/peel-00001.parquet"));
    storedByAnotherProgram();
    assertThat(InProcess.all(analysis(""), out).notes()).doesNotContain("Redoing");
    assertThat(Files.getLastModifiedTime(out.resolve("retro/peel-00001.parquet")))
        .isEqualTo(written);
  }

  @Test
  void onlyTheCorrectedStepIsRedoneAndUntilThenItIsOutdated() throws IOException {
    InProcess.all(analysis(""), out);
    var before = datasets(out);
    storedOtherwise("retro/peel-00002.json", "bmsy");

    Summary fitted = step("fit", analysis(""), out).summary();
    assertThat(fitted.outdated()).containsExactly("retro");
    assertThat(fitted.corrections().get("retro"))
        .contains("BMSY of peel 2 was 123.0", "is now 200.0");

    InProcess.Ended again = InProcess.all(analysis(""), out);
    assertThat(again.notes().lines().filter(line -> line.startsWith("Redoing")))
        .singleElement()
        .asString()
        .contains("retro", "BMSY of peel 2");
    assertThat(again.summary().outdated()).isEmpty();
    assertThat(datasets(out)).isEqualTo(before);
    assertThat(out.resolve("checkpoints/replacement")).doesNotExist();
  }

  @Test
  void aCorrectedFitRedoesEveryStepAndTheOldDrawsStayUntilTheNewAreWhole() throws IOException {
    step("jitter", analysis(""), out);
    step("mcmc", analysis(""), out, "draws=500");
    var before = datasets(out);
    var draws = files(out.resolve("draws"), "");
    storedOtherwise("fit/fit.json", "objective");

    step("jitter", analysis(""), out);
    InProcess.Ended hurried = step("mcmc", analysis(""), out, "minutes=1e-9", "max-draws=500");
    assertThat(hurried.notes())
        .contains("Redoing mcmc: it rests on results of fit", "the old one is kept");
    assertThat(hurried.converged()).isFalse();
    assertThat(hurried.summary().outdated()).containsExactly("mcmc");
    assertThat(files(out.resolve("draws"), "")).isEqualTo(draws);

    assertThat(step("mcmc", analysis(""), out).summary().outdated()).isEmpty();
    assertThat(datasets(out)).isEqualTo(before);
  }

  @Test
  void aNightlyRunIsRepeatedOnlyIfItWasCorrected() throws IOException {
    Path root = folder.resolve("nights");
    out = root.resolve("toy/first");
    assertThat(night(root, "first")).isTrue();
    storedByAnotherProgram();
    assertThat(night(root, "second")).isFalse();
    storedOtherwise("fit/fit.json", "objective");
    var old = files(out, ".parquet");
    assertThat(night(root, "third")).isTrue();
    assertThat(files(out, ".parquet")).isEqualTo(old);
    assertThat(night(root, "fourth")).isFalse();
  }

  /** Whether the analysis ran. */
  private boolean night(Path root, String date) {
    try (Progress progress = new Progress(new PrintWriter(new StringWriter()), false);
        Nightly nightly =
            new Nightly(
                new Runner(UnitRunner.IN_PROCESS, progress, results -> {}),
                Place.of(root.toString()),
                date)) {
      return nightly.run(Analysis.read(analysis("").toString())).get(0).ran();
    }
  }
}
