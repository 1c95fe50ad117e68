package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.summary;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chela.store.Release;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveIT {
  /** A line of the list ends with "(group:artifact:version - address)". */
  private static final Pattern COORDINATES =
      Pattern.compile("\\([\\w.-]+:([\\w.-]+):([\\w.-]+) - ");

  private final String name = "chela-" + Release.version();
  private final Path archive = Shared.root().resolve("spark-jobs/target/" + name + ".zip");

  @Test
  void itListsEveryBundledLibraryWithItsLicence() throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(archive);
        Stream<Path> jars = Files.list(zip.getPath(name, "lib/jars"))) {
      String list = Files.readString(zip.getPath(name, "THIRD-PARTY.txt"));
      List<String> listed =
          COORDINATES.matcher(list).results().map(id -> id.group(1) + "-" + id.group(2)).toList();

      assertThat(jars.map(jar -> jar.getFileName().toString()))
          .isNotEmpty()
          .allSatisfy(jar -> assertThat(listed).as(jar).anyMatch(jar::startsWith));
      // These two are inside chela.jar.
      assertThat(list)
          .containsPattern("Lesser General Public Licen[cs]e.*org.jfree:jfreechart:")
          .containsPattern("Apache.*info.picocli:picocli:")
          .doesNotContain("Unknown license", "org.chela:", "org.junit", "org.duckdb");
    }
  }

  @Test
  void unpackedInAPathWithASpaceItRunsTheExample(@TempDir Path folder) throws Exception {
    Path elsewhere = Files.createDirectory(folder.resolve("my crab work"));
    Path jar = Path.of(System.getProperty("java.home"), "bin", "jar");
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

    assertThat(elsewhere.resolve(name + "/scripts/gmacs.cmd")).exists();
    Reply standIn =
        Launch.of(elsewhere, Map.of(), "bash", name + "/scripts/gmacs", "-help").finish();
    assertThat(standIn.exits(0).out()).startsWith("Usage: gmacs");

    // Other settings and no --out: a new folder, and the old one is left alone.
    Launch.of(elsewhere, Map.of(), "bash", chela, "fit", example, "--arithmetic=corrected")
        .finish()
        .exits(0);
    assertThat(summary(elsewhere.resolve("results/norton-sound-2")).has("mcmc")).isFalse();
    assertThat(summary(results).has("mcmc")).isTrue();
  }
}
