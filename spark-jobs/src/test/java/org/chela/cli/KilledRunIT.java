package org.chela.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.chela.analysis.Analysis;
import org.chela.analysis.Request;
import org.chela.execution.Progress;
import org.chela.execution.UnitRunner;
import org.chela.run.Runner;
import org.chela.store.Place;
import org.chela.store.StoreException;
import org.chela.testing.Folders;
import org.chela.testing.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs of the toy model are killed after a seeded random number of their files, and a seeded random
 * pause. The units run without Spark, whose start would be most of each run.
 */
@Tag("slow")
class KilledRunIT {
  private static final int KILLS = Integer.getInteger("chela.kills", 50);
  private static final String SETTINGS =
      """
      [jitter]
      runs = 3
      [retro]
      peels = 2
      [mcmc]
      chains = 2
      warmup = 100
      draws = 500
      max-draws = 500
      """;

  @TempDir Path folder;

  /** Runs an analysis into a folder. */
  public static void main(String[] arguments) {
    run(arguments[0], Place.of(arguments[1]));
  }

  private static void run(String analysis, Place out) {
    try (Progress progress = new Progress(new PrintWriter(new StringWriter()), false)) {
      new Runner(UnitRunner.IN_PROCESS, progress, results -> {})
          .run(Request.run(Analysis.read(analysis), Optional.of(out)));
    }
  }

  /** A file may go while its folder is being listed. */
  private static int files(Place place) {
    try {
      return place.list().stream()
          .mapToInt(name -> name.contains(".") ? 1 : files(place.resolve(name)))
          .sum();
    } catch (StoreException gone) {
      return 0;
    }
  }

  private void killAndResume(Place root, long seed) throws Exception {
    Path analysis = Folders.toy(folder.resolve("stock"), SETTINGS);
    UnbrokenRun unbroken = new UnbrokenRun(analysis, folder.resolve("unbroken"), 0);
    run(analysis.toString(), Place.of(unbroken.out().toString()));
    int all = files(Place.of(unbroken.out().toString()));
    Object[] java = {
      Path.of(System.getProperty("java.home"), "bin", "java"),
      "@" + Shared.root().resolve("conf/java.options"),
      "-XX:TieredStopAtLevel=1",
      "-cp",
      System.getProperty("java.class.path"),
      KilledRunIT.class.getName()
    };
    SplittableRandom random = new SplittableRandom(seed);
    int kills = 0;
    for (int runs = 0; kills < KILLS; runs++) {
      assertThat(runs).as("runs, of which %d were killed in time", kills).isLessThan(2 * KILLS + 2);
      Place out = root.resolve("run-" + runs);
      int reached = 1 + random.nextInt(all - 1);
      Launch run = Launch.of(folder, Map.of(), java, analysis, out.address());
      try (run) {
        while (run.process().isAlive() && files(out) < reached) {
          Thread.sleep(10);
        }
        Thread.sleep(random.nextInt(20));
      }
      // 137 is the status after SIGKILL. A run that ended first does not count.
      assertThat(run.process().exitValue()).as(Launch.text(run.err())).isIn(0, 137);
      kills += run.process().exitValue() == 0 ? 0 : 1;
      run(analysis.toString(), out);
      unbroken.assertSameAs(out);
    }
  }

  @Test
  void onALocalFolder() throws Exception {
    killAndResume(Place.of(folder.toString()), 1);
  }

  @Test
  void onHdfs() throws Exception {
    Configuration settings = new Configuration();
    settings.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(settings).numDataNodes(1).build()) {
      killAndResume(Place.of(hdfs.getURI() + "/results"), 2);
    }
  }
}
