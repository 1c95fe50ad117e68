package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.datasets;
import static org.chela.testing.Folders.summary;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a real cluster, and through failures, against an unbroken local run. */
class ClusterIT {
  private static final Path SCRIPTS = Shared.root().resolve("scripts");
  private static final String FIRST_SEGMENT = "checkpoints/mcmc/chain-0001-00000001-00000250.json";

  /** Every kind of unit, with chains too short and shallow to converge. */
  private static final String ANALYSIS =
      """
      [model]
      kind = "norton-sound"
      folder = '%s'
      configuration = "21.0"
      [jitter]
      runs = 2
      [retro]
      peels = 2
      [mcmc]
      chains = 2
      warmup = 50
      draws = 1100
      max-depth = 4
      [projection]
      years = 2
      f = [0.1]
      """;

  @TempDir static Path folder;
  private static Standalone cluster;
  private static Path analysis;
  private static Path unbroken;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    cluster = new Standalone(folder);
    cluster.start();
    analysis =
        Folders.write(
            folder.resolve("stock.toml"),
            ANALYSIS.formatted(Shared.root().resolve("conf/norton-sound-2024")));
    unbroken = folder.resolve("unbroken");
    Reply.of("run", analysis, "--out", unbroken).exits(3);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static Launch chela(Object... arguments) throws IOException {
    Object[] command = new Object[arguments.length + 1];
    command[0] = SCRIPTS.resolve("chela");
    System.arraycopy(arguments, 0, command, 1, arguments.length);
    return Launch.of(folder, cluster.environment(), command);
  }

  /** All but the time taken. */
  private static JsonObject findings(Path out) {
    JsonObject json = summary(out).json();
    json.getAsJsonObject("mcmc").remove("seconds");
    return json;
  }

  private static void assertUnbroken(Path out) {
    Map<String, List<List<Object>>> datasets = datasets(out);
    assertThat(datasets.get("draws")).hasSize(2200);
    datasets(unbroken)
        .forEach((name, rows) -> assertThat(rows.equals(datasets.get(name))).as(name).isTrue());
    assertThat(findings(out)).isEqualTo(findings(unbroken));
  }

  @Test
  void sparkSubmitLosesAnExecutorMidChainAndGivesLocalModesDraws() throws Exception {
    Path out = folder.resolve("submitted");
    try (Launch run =
        Launch.of(
            folder,
            cluster.environment(),
            SCRIPTS.resolve("submit"),
            "--master",
            cluster.url(),
            "--",
            "run",
            analysis,
            "--out",
            out)) {
      run.await(() -> Files.exists(out.resolve(FIRST_SEGMENT)));
      assertThat(cluster.executors()).hasSize(2);
      cluster.executors().get(0).destroyForcibly();
      assertThat(out.resolve("draws")).doesNotExist();
      run.finish().exits(3);
    }
    assertThat(folder.resolve("spark.log")).content().contains("Lost executor");
    assertUnbroken(out);
  }

  @Test
  void clusterDeployModeGivesLocalModesDraws() throws Exception {
    Path out = folder.resolve("deployed");
    Launch.of(
            folder,
            cluster.environment(),
            SCRIPTS.resolve("submit"),
            "--master",
            cluster.url(),
            "--deploy-mode",
            "cluster",
            "--conf",
            "spark.master.rest.enabled=false",
            "--conf",
            "spark.standalone.submit.waitAppCompletion=true",
            "--",
            "run",
            analysis,
            "--out",
            out)
        .finish();
    assertUnbroken(out);
  }

  @Test
  void aKilledDriverIsResumedByRepeatingTheCommandEvenOnAnotherMaster() throws Exception {
    Path out = folder.resolve("killed");
    try (Launch run = chela("run", analysis, "--out", out)) {
      run.await(() -> Files.exists(out.resolve("estimates")));
      Reply.of("run", analysis, "--out", out).isRefused("another run");
      run.await(() -> Files.exists(out.resolve(FIRST_SEGMENT)));
    }
    assertThat(summary(out).has("jitter")).isTrue();
    assertThat(summary(out).has("mcmc")).isFalse();
    var kept = Files.getLastModifiedTime(out.resolve(FIRST_SEGMENT));
    chela("run", analysis, "--out", out, "--master", cluster.url()).finish().exits(3);
    assertThat(Files.getLastModifiedTime(out.resolve(FIRST_SEGMENT))).isEqualTo(kept);
    assertUnbroken(out);
  }
}
