package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chela.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The --gmacs-files option, on the simulated GMACS stock. */
class GmacsFilesTest {
  @TempDir Path folder;

  private Path stock(String... variants) {
    return Folders.stock(folder.resolve("stock"), variants);
  }

  @Test
  void filesFollowTheFitAndThenTheDraws() throws IOException {
    Path out = folder.resolve("out");
    Path files = out.resolve("gmacs-files");
    Reply.of("fit", stock(), "--gmacs-files", "--out", out).exits(0);
    assertThat(Folders.files(files, ""))
        .containsOnlyKeys("gmacs.par", "gmacs.std", "Gmacsall.out", "gmacs.rep");
    Path again = folder.resolve("again");
    Reply.of("evaluate", stock(), "--par", files.resolve("gmacs.par"), "--out", again).exits(0);
    assertThat(Folders.summary(again).number("fit.objective"))
        .isCloseTo(Folders.summary(out).number("fit.objective"), within(1e-9));

    Reply.of("mcmc", stock(), "--chains=2", "--warmup=20", "--draws=10", "--out", out).exits(0, 3);
    assertThat(Files.size(files.resolve("gmacs.psv"))).isEqualTo(4 + 20 * 61 * 8);
    assertThat(
            Files.readAllLines(files.resolve("mcoutREF.rep")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[6]))
                .sum())
        .isCloseTo(Folders.number(out, "select sum(ofl) from {ofl}"), withinPercentage(1e-3));
  }

  @Test
  void aUsersFilesOutliveEveryLaterCommand() {
    Path out = folder.resolve("out");
    Object[] brief = {
      "mcmc",
      stock(),
      "--chains=1",
      "--warmup=10",
      "--searches=0",
      "--gmacs-files",
      "--out",
      out,
      ""
    };
    brief[8] = "--draws=5";
    Reply.of(brief).exits(0, 3);
    Reply.of("report", out).exits(0);
    List<String> mine =
        List.of(
            "gmacs-files/notes.txt",
            "gmacs-files/mcoutOLD.rep",
            "draws/plots/trace.png",
            "draws/thinned.parquet",
            "ofl/notes.txt",
            "estimates/mine.parquet",
            "report_files/mine.csv",
            "report_files/mine.svg",
            "checkpoints/notes.txt",
            "checkpoints/mcmc/notes.json",
            "gmacs-files/gmacs.std");
    mine.forEach(name -> Folders.write(out.resolve(name), "mine"));

    brief[8] = "--draws=8";
    assertThat(Reply.of(brief).exits(0, 3).err()).contains("gmacs.std is not as Chela wrote it");
    assertThat(Folders.summary(out).number("mcmc.drawsPerChain")).isEqualTo(8);
    Reply.of("fit", Folders.toy(folder, ""), "--overwrite", "--out", out).exits(0);
    assertThat(Folders.files(out.resolve("gmacs-files"), ""))
        .containsOnlyKeys("notes.txt", "mcoutOLD.rep", "gmacs.std");
    assertThat(Folders.files(out.resolve("ofl"), "")).containsOnlyKeys("notes.txt");
    Reply.of("fit", Folders.toy(folder, "[models.twin]"), "--overwrite", "--out", out).exits(0);
    assertThat(mine).allSatisfy(name -> assertThat(out.resolve(name)).hasContent("mine"));
  }

  @Test
  void otherModelsAndEvaluationsWithoutAFolderAreRefused() {
    Reply.of("fit", Folders.toy(folder, ""), "--gmacs-files", "--out", folder.resolve("out"))
        .isRefused("--gmacs-files is not implemented for toy");
    Reply.of("evaluate", stock(), "--gmacs-files").isRefused("expected --out");
  }

  @Test
  void aTierThreeTargetOutOfReachIsAWarning() {
    assertThat(Reply.of("evaluate", stock("unreachable-target")).exits(0).out())
        .contains("WARNING", "no F was found");
    assertThat(Reply.of("evaluate", stock("base")).exits(0).out()).doesNotContain("WARNING");
  }
}
