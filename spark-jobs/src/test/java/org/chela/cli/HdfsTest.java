package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chela.testing.Folders.datasets;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.chela.store.Place;
import org.chela.testing.Folders;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs and results on Hadoop's mini cluster, which listens on loopback. */
class HdfsTest {
  @TempDir static Path folder;
  private static MiniDFSCluster cluster;
  private static FileSystem hdfs;
  private static Path analysis;

  @BeforeAll
  static void start() throws IOException {
    Configuration configuration = new Configuration();
    configuration.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    cluster = new MiniDFSCluster.Builder(configuration).numDataNodes(1).build();
    hdfs = cluster.getFileSystem();
    analysis = Folders.toy(folder.resolve("stock"), "[jitter]\nruns = 2\n[mcmc]\nchains = 2");
    for (String name : new String[] {"toy.toml", "survey.txt"}) {
      put("/my stock/" + name, Files.readString(analysis.resolveSibling(name)));
    }
  }

  @AfterAll
  static void stop() {
    cluster.shutdown();
  }

  private static org.apache.hadoop.fs.Path path(String path) {
    return new org.apache.hadoop.fs.Path(path);
  }

  private static void put(String path, String text) throws IOException {
    try (OutputStream stream = hdfs.create(path(path))) {
      stream.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void aRunFromAndToHdfsEqualsALocalOne() throws IOException {
    String remote = hdfs.getUri() + "/my stock/toy.toml";
    Reply.of("mcmc", remote, "--draws", 100, "--out", hdfs.getUri() + "/results").exits(0, 3);
    Reply.of("run", remote, "--out", hdfs.getUri() + "/results").exits(0);
    Reply.of("run", analysis, "--out", folder.resolve("local")).exits(0);
    hdfs.copyToLocalFile(false, path("/results"), path(folder.resolve("copy").toString()), true);
    assertThat(datasets(folder.resolve("copy")))
        .containsKey("draws")
        .isEqualTo(datasets(folder.resolve("local")));
  }

  @Test
  void aFileIsReplacedThroughAUriThatLeavesTheHostToTheSettings() {
    System.setProperty("spark.hadoop.fs.defaultFS", hdfs.getUri().toString());
    try {
      Place file = Place.of("hdfs:///replaced");
      file.write(new byte[] {1});
      file.write(new byte[] {2});
      assertThat(file.read()).containsExactly(2);
    } finally {
      System.clearProperty("spark.hadoop.fs.defaultFS");
    }
  }

  @Test
  void aLiveLockRefusesASecondRunAndALapsedOneDoesNot() throws IOException {
    String out = hdfs.getUri() + "/locked";
    Place.Lock first = Place.of(out).lock();
    Reply.of("fit", analysis, "--out", out).isRefused("another run");
    first.close();
    put("/locked/.lock", "1@elsewhere");
    Reply.of("fit", analysis, "--out", out).isRefused("1@elsewhere");
    hdfs.setTimes(path("/locked/.lock"), System.currentTimeMillis() - 61_000, -1);
    Reply.of("fit", analysis, "--out", out).exits(0);
  }
}
