package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.cli.UnbrokenRun.FIRST_SEGMENT;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;
import org.chela.store.Place;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on Hadoop's mini YARN cluster, with results on HDFS, all on loopback. */
@Tag("slow")
class YarnIT {
  private static final String CLUSTER_SETTINGS =
      """
      spark.authenticate true
      spark.ui.enabled false
      spark.executor.instances 1
      spark.executor.memory 1g
      spark.yarn.jars local:%1$s/jars/*
      spark.yarn.appMasterEnv.JAVA_HOME %2$s
      spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
      spark.executorEnv.JAVA_HOME %2$s
      spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
      spark.executor.extraJavaOptions -Dcluster.executor=yes
      """;

  @TempDir static Path folder;
  private static MiniDFSCluster hdfs;
  private static MiniYARNCluster yarn;
  private static Path spark;
  private static UnbrokenRun unbroken;

  @BeforeAll
  static void start() throws IOException {
    Configuration settings = new YarnConfiguration();
    settings.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    settings.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    settings.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    settings.setFloat(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, 100);
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    hdfs = new MiniDFSCluster.Builder(settings).numDataNodes(1).build();
    yarn = new MiniYARNCluster("chela", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    installSpark();
    unbroken = UnbrokenRun.in(folder);
  }

  private static void installSpark() throws IOException {
    spark = folder.resolve("spark");
    Path built = Shared.root().resolve("spark-jobs/target");
    Path jars = Files.createDirectories(spark.resolve("jars"));
    try (Stream<Path> own = Files.list(built.resolve("lib/jars"))) {
      Path forYarn = built.resolve("slow/spark-yarn_2.13.jar");
      for (Path jar : Stream.concat(own, Stream.of(forYarn)).toList()) {
        Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
      }
    }
    Folders.write(
        spark.resolve("conf/spark-defaults.conf"),
        CLUSTER_SETTINGS.formatted(spark, System.getProperty("java.home")));
    Configuration site = new Configuration(false);
    for (String key :
        List.of(
            "fs.defaultFS", YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)) {
      site.set(key, yarn.getConfig().get(key));
    }
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream stream = Files.newOutputStream(spark.resolve("conf/" + name))) {
        site.writeXml(stream);
      }
    }
  }

  @AfterAll
  static void stop() {
    yarn.stop();
    hdfs.shutdown();
  }

  private static Launch submit(String mode, String command, String out) throws IOException {
    Map<String, String> environment =
        Map.of("SPARK_HOME", spark.toString(), "HADOOP_CONF_DIR", spark + "/conf");
    Object[] options = {"--master", "yarn", "--deploy-mode", mode};
    Object[] arguments = {command, unbroken.analysis(), "--out", "hdfs:///" + out};
    Path script = Shared.root().resolve("scripts/submit");
    return Launch.of(folder, environment, script, options, "--", arguments);
  }

  private static Place results(String out) {
    return Place.of(hdfs.getURI() + "/" + out);
  }

  private static RMApp lastApplication() {
    return yarn.getResourceManager().getRMContext().getRMApps().values().stream()
        .max(Comparator.comparing(RMApp::getApplicationId))
        .orElseThrow();
  }

  /** Java's own {@code ProcessHandle.Info} gives no arguments for so long a command. */
  private static boolean isExecutor(ProcessHandle process) {
    String command = Launch.text(Path.of("/proc/" + process.pid() + "/cmdline"));
    return command.contains("\0-Dcluster.executor=yes\0");
  }

  @Test
  void clientModeLosesAContainerMidChainAndGivesLocalModesDraws() throws Exception {
    Place out = results("client");
    try (Launch run = submit("client", "run", "client")) {
      run.await(out.resolve(FIRST_SEGMENT)::exists);
      List<ProcessHandle> executors =
          ProcessHandle.current().descendants().filter(YarnIT::isExecutor).toList();
      assertThat(executors).hasSize(1);
      executors.get(0).destroyForcibly();
      assertThat(out.resolve("draws").exists()).isFalse();
      run.finish().exits(unbroken.status());
    }
    unbroken.assertSameAs(out);
  }

  @Test
  void clusterModeSucceedsWithAFitAndMakesOneAttemptAtARun() throws Exception {
    submit("cluster", "fit", "cluster").finish().exits(0);
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);

    Reply run = submit("cluster", "run", "cluster").finish();
    assertThat(lastApplication().getAppAttempts()).hasSize(1);
    if (unbroken.status() == Main.DONE) {
      run.exits(0);
    } else {
      run.exits(1);
      assertThat(lastApplication().getDiagnostics()).contains("Chela ended with status 3");
    }
    unbroken.assertSameAs(results("cluster"));
  }
}
