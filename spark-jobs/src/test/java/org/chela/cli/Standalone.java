package org.chela.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chela.testing.Folders;
import org.chela.testing.Shared;

/**
 * A real standalone master and two workers on loopback, run from the jars that the build copied, or
 * from those of the Spark that the property {@code chela.spark.jars} names.
 */
final class Standalone implements AutoCloseable {
  private final Path folder;
  private final Path home;
  private final List<Launch> daemons = new ArrayList<>();
  private String url = "";

  Standalone(Path folder) {
    this.folder = folder;
    this.home = folder.resolve("spark");
  }

  void start() throws IOException, InterruptedException {
    String own = Shared.root().resolve("spark-jobs/target/lib/jars").toString();
    Folders.write(home.resolve("RELEASE"), "");
    Files.createSymbolicLink(
        home.resolve("jars"), Path.of(System.getProperty("chela.spark.jars", own)));
    Launch master = daemon("master.Master");
    master.await(() -> Launch.text(master.err()).contains("I have been elected leader"));
    Matcher address = Pattern.compile("spark://127.0.0.1:\\d+").matcher(Launch.text(master.err()));
    url = address.results().findFirst().orElseThrow().group();
    for (int i = 1; i <= 2; i++) {
      daemon(
          "worker.Worker",
          "--cores",
          2,
          "--memory",
          "4g",
          "--work-dir",
          folder.resolve("worker" + i),
          url);
    }
    for (Launch worker : daemons.subList(1, 3)) {
      worker.await(() -> Launch.text(worker.err()).contains("Successfully registered"));
    }
  }

  private Launch daemon(String type, Object... arguments) throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "@" + Shared.root().resolve("conf/java.options"),
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home + "/jars/*",
                "org.apache.spark.deploy." + type));
    command.addAll(List.of("--host", "127.0.0.1", "--port", 0, "--webui-port", 0));
    command.addAll(List.of(arguments));
    daemons.add(Launch.of(folder, environment(), command.toArray()));
    return daemons.get(daemons.size() - 1);
  }

  Map<String, String> environment() {
    return Map.of(
        "SPARK_HOME", home.toString(),
        "SPARK_SCALA_VERSION", "2.13",
        "SPARK_LOCAL_DIRS", folder.resolve("local").toString(),
        "CHELA_SHARE_CLASSES", "no",
        "CHELA_JAVA_OPTIONS",
            "-Dspark.ui.enabled=false -Dspark.executor.cores=1 -Dspark.cores.max=2");
  }

  String url() {
    return url;
  }

  /** The executors that the workers have running. */
  List<ProcessHandle> executors() {
    return daemons.stream().flatMap(daemon -> daemon.process().children()).toList();
  }

  @Override
  public void close() {
    daemons.forEach(Launch::close);
  }
}
