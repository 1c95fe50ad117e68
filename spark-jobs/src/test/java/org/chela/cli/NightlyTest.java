package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.files;
import static org.chela.testing.Folders.toy;
import static org.chela.testing.Folders.write;

import java.nio.file.Path;
import org.chela.gmacs.SimulatedStock;
import org.chela.results.datasets.Rows;
import org.chela.testing.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NightlyTest {
  @TempDir Path folder;

  private Reply night(int day, Object... more) {
    Object[] words = new Object[5 + more.length];
    Object[] usual = {"nightly", "--out", folder.resolve("nights"), "--date", "2030-01-0" + day};
    System.arraycopy(usual, 0, words, 0, 5);
    System.arraycopy(more, 0, words, 5, more.length);
    return Reply.of(words);
  }

  @Test
  void aChangedSurveyValueIsReportedAndAnUnchangedNightDoesNoWork() {
    Path root = folder.resolve("nights");
    Path analysis = toy(folder, "");
    assertThat(night(1, analysis).exits(0).out()).contains("toy: first good run; OFL 20.00");

    // One of eight values times 2^8 doubles their geometric mean.
    write(folder.resolve("survey.txt"), Folders.SURVEY.replace("\n50\n", "\n12800\n"));
    assertThat(night(2, analysis).exits(4).out())
        .contains(
            "MOVED since 2030-01-01",
            "OFL 20.00 to 40.00 (+100.0%)",
            "median OFL",
            "Mohn's rho",
            "changed: survey.txt differs");

    var before = files(root, "");
    assertThat(night(3, analysis, "--master", "no-such-master").exits(0).out())
        .contains("unchanged since 2030-01-02");
    assertThat(files(root, "")).isEqualTo(before);

    Path brief = write(analysis, "[model]\nkind = 'toy'\n[mcmc]\nchains = 2\ndraws = 20");
    assertThat(night(4, brief).exits(3).out()).contains("STOPPED CONVERGING since 2030-01-02");
    assertThat(column(root, "select folder || ' ' || converged from {history}"))
        .containsExactly("2030-01-01 true", "2030-01-02 true", "2030-01-04 false");
  }

  @Test
  void aMoveOfAGmacsModelNamesTheValueThatChanged() {
    Folders.stock(folder);
    Path analysis = write(folder.resolve("stock.toml"), "steps = []");
    night(1, analysis).exits(0);
    String data = SimulatedStock.of().files().getOrDefault("stock.dat", "");
    write(folder.resolve("stock.dat"), data.replace(" 3557 ", " 35570 "));
    assertThat(night(2, analysis).exits(4).out().lines().skip(1))
        .containsExactly(
            "  changed: stock.dat differs",
            "  changed: revised indices: index 1 (Survey), 2009 season 1 male, observed: 3557 to 35570");
  }

  @Test
  void oneBadAnalysisDoesNotStopTheOthers() {
    toy(folder, "");
    Path good = write(folder.resolve("good.toml"), "steps = []\n[model]\nkind = 'toy'");
    Reply reply = night(1, folder.resolve("absent.toml"), good).exits(2);
    assertThat(reply.out()).contains("absent.toml: FAILED", "good: first good run");
  }

  @Test
  void aMoveMustPassBothTheThresholdAndMonteCarloError() {
    Movement movement = new Movement(0.05, 0.05);
    assertThat(movement.between(median(100, 0.1), median(104, 0.1))).isEmpty();
    assertThat(movement.between(median(100, 4), median(110, 4))).isEmpty();
    assertThat(movement.between(median(100, 3), median(110, 3))).hasSize(1);
  }

  private static Rows.Night median(double ofl, double error) {
    return new Rows.Night(1, "", "", "", "", "", true, true, 0, 100, ofl, error, 1, 1, 0, 0);
  }
}
