package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.summary;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.chela.store.Release;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  @Test
  void unpackedInAPathWithASpaceItRunsTheExample(@TempDir Path folder) throws Exception {
    String name = "chela-" + Release.version();
    Path elsewhere = Files.createDirectory(folder.resolve("my crab work"));
    Path jar = Path.of(System.getProperty("java.home"), "bin", "jar");
    Path archive = Shared.root().resolve("spark-jobs/target/" + name + ".zip");
    Launch.of(elsewhere, Map.of(), jar, "xf", archive).finish().exits(0);
    // The JDK's jar, unlike unzip, drops the right to execute.
    String chela = name + "/scripts/chela";
    String example = name + "/conf/norton-sound.toml";

    Reply run = Launch.of(elsewhere, Map.of(), "bash", chela, "run", example).finish().exits(0);
    assertThat(run.out()).contains("OFL", "ABC", "Mohn's rho", "Jitter", "MCMC");
    assertThat(run.err()).doesNotContain("WARN", "SLF4J", "Vector API", "Building");
    Path results = elsewhere.resolve("results/norton-sound");
    assertThat(summary(results).text("mcmc.verdict")).isEqualTo("converged");
    assertThat(results.resolve("spark.log")).content().contains("Running Spark");

    // Other settings and no --out: a new folder, and the old one is left alone.
    Launch.of(elsewhere, Map.of(), "bash", chela, "fit", example, "--arithmetic=corrected")
        .finish()
        .exits(0);
    assertThat(summary(elsewhere.resolve("results/norton-sound-2")).has("mcmc")).isFalse();
    assertThat(summary(results).has("mcmc")).isTrue();
  }
}
