package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chela.testing.Folders.column;
import static org.chela.testing.Folders.datasets;
import static org.chela.testing.Folders.files;
import static org.chela.testing.Folders.number;
import static org.chela.testing.Folders.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chela.testing.Shared;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The result folders that version 0.1.0 stored open, report, extend and resume. */
class ReleasedFolderTest {
  @TempDir Path folder;
  private Path released;
  private Path analysis;

  @BeforeEach
  void copy() throws IOException {
    released = Shared.path("released/format-1");
    for (Map.Entry<String, ByteBuffer> file : files(released, "").entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.write(folder.resolve(file.getKey()), file.getValue().array());
    }
    analysis = folder.resolve("analysis.toml");
  }

  @Test
  void aCompleteFolderIsReusedAndReported() {
    Path out = folder.resolve("complete");
    Reply.of("report", out).exits(0);
    Reply again = Reply.of("run", analysis, "--out", out, "--master", "no-such-master").exits(3);
    assertThat(again.err()).doesNotContain("Redoing");
    assertThat(summary(out).part("mcmc.ofl"))
        .isEqualTo(summary(released.resolve("complete")).part("mcmc.ofl"));
    assertThat(files(out.resolve("draws"), ""))
        .isEqualTo(files(released.resolve("complete/draws"), ""));
    keepsEveryKeyColumnAndFile(out);
  }

  @Test
  void aCompleteFolderIsExtendedAndProjected() {
    Path out = folder.resolve("complete");
    String first = "select ofl from {draws} where \".iteration\" <= 100";
    Reply.of("jitter", analysis, "--runs", 4, "--out", out).exits(0);
    Reply.of("retro", analysis, "--peels", 3, "--out", out).exits(0);
    Reply.of("mcmc", analysis, "--draws", 120, "--out", out).exits(3);
    Reply.of("project", analysis, "--out", out).exits(0);
    assertThat(column(out, first)).isEqualTo(column(released.resolve("complete"), first));
    assertThat(number(out, "select count(*) from {jitter}")).isEqualTo(4);
    assertThat(number(out, "select count(*) from {peels}")).isEqualTo(3);
    assertThat(number(out, "select count(distinct draw) from {projections}")).isEqualTo(240);
    assertThat(summary(out).texts("outdated")).isEmpty();
    keepsEveryKeyColumnAndFile(out);
  }

  /**
   * Version 0.1.0 itself gave these figures when it went on from there. The stored draws are its
   * own. The later ones come from other moves, so the medians agree to a Monte Carlo error.
   */
  @Test
  void anInterruptedRunResumes() {
    Path out = folder.resolve("interrupted");
    Reply.of("mcmc", analysis, "--draws", 500, "--out", out).exits(0, 3);
    String last = "select ofl from {draws} where \".iteration\" = 250 order by \".chain\"";
    assertThat(column(out, last)).containsExactly(941.5170874514536, 816.6974536229128);
    assertThat(summary(out).number("mcmc.ofl.median"))
        .isCloseTo(924.1, within(summary(out).number("mcmc.ofl.medianError")));
    // The stored draws had no abundance. Every draw's mature males must now follow its biomass.
    String link =
        "select corr(\"mature_males[2000]\", \"mmb[2000]\") from {draws} where \".iteration\" ";
    assertThat(number(out, link + "<= 250")).isGreaterThan(0.9);
    assertThat(number(out, link + "> 250")).isGreaterThan(0.9);
  }

  private void keepsEveryKeyColumnAndFile(Path out) {
    Path stored = released.resolve("complete");
    assertThat(keys(summary(out).json())).containsAll(keys(summary(stored).json()));
    for (String dataset : datasets(stored).keySet()) {
      String columns = "describe select * from {" + dataset + "}";
      assertThat(column(out, columns)).as(dataset).containsAll(column(stored, columns));
    }
    assertThat(files(out.resolve("report_files"), "").keySet())
        .containsAll(files(stored.resolve("report_files"), "").keySet());
  }

  /** Every path of keys, such as "retro.peels.ofl". */
  private static Set<String> keys(JsonElement element) {
    Set<String> keys = new TreeSet<>();
    if (element instanceof JsonObject object) {
      for (String key : object.keySet()) {
        keys.add(key);
        keys(object.get(key)).forEach(inner -> keys.add(key + "." + inner));
      }
    } else if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(item -> keys.addAll(keys(item)));
    }
    return keys;
  }
}
