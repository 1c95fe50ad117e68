package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.cli.UnbrokenRun.FIRST_SEGMENT;
import static org.chela.testing.Folders.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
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

  @TempDir static Path folder;
  private static Standalone cluster;
  private static Path analysis;
  private static UnbrokenRun unbroken;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    cluster = new Standalone(folder);
    cluster.start();
    unbroken = UnbrokenRun.in(folder);
    analysis = unbroken.analysis();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static Launch chela(Object... arguments) throws IOException {
    return Launch.of(folder, cluster.environment(), SCRIPTS.resolve("chela"), arguments);
  }

  @Test
  void aClusterThatGivesNoExecutorIsWaitedForAndThenGivenUp() throws Exception {
    Map<String, String> environment = new HashMap<>(cluster.environment());
    environment.put(
        "CHELA_JAVA_OPTIONS",
        "-Dspark.ui.enabled=false -Dspark.executor.memory=99g -Dspark.chela.executorTimeout=4s");
    Object[] command = {"jitter", Shared.root().resolve("conf/pribilof-tier4.toml")};
    Launch run =
        Launch.of(
            folder, environment, SCRIPTS.resolve("chela"), command, "--master", cluster.url());
    assertThat(run.finish().exits(1).err())
        .contains("Waiting for the cluster", "no executor in 4s")
        .doesNotContain("\tat ");
  }

  /** Only the driver is told of the file system, whose renames cannot replace a file. */
  @Test
  void sparkSubmitLosesAnExecutorMidChainAndGivesLocalModesDraws() throws Exception {
    Path out = folder.resolve("submitted");
    Path site =
        Folders.write(
            folder.resolve("hadoop/core-site.xml"),
            """
            <configuration><property>
              <name>fs.viewfs.mounttable.lab.link./crab</name><value>%s</value>
            </property></configuration>
            """
                .formatted(folder.toUri()));
    Map<String, String> environment = new HashMap<>(cluster.environment());
    environment.put("HADOOP_CONF_DIR", site.getParent().toString());
    try (Launch run =
        Launch.of(
            folder,
            environment,
            SCRIPTS.resolve("submit"),
            "--master",
            cluster.url(),
            "--",
            "run",
            analysis,
            "--out",
            "viewfs://lab/crab/submitted")) {
      run.await(() -> Files.exists(out.resolve(FIRST_SEGMENT)));
      assertThat(cluster.executors()).hasSize(2);
      cluster.executors().get(0).destroyForcibly();
      assertThat(out.resolve("draws")).doesNotExist();
      run.finish().exits(unbroken.status());
    }
    assertThat(folder.resolve("spark.log")).content().contains("Lost executor");
    unbroken.assertSameAs(out);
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
    unbroken.assertSameAs(out);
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
    chela("run", analysis, "--out", out, "--master", cluster.url())
        .finish()
        .exits(unbroken.status());
    assertThat(Files.getLastModifiedTime(out.resolve(FIRST_SEGMENT))).isEqualTo(kept);
    unbroken.assertSameAs(out);
  }
}
