package org.chela.execution;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.chela.input.InputException;

/** Starts Spark with the settings in the system properties, and with what Chela needs. */
final class SparkSetup {
  /** The groups are the number of threads and the number of tries. */
  private static final Pattern LOCAL = Pattern.compile("local(?:\\[([^,]*)(,.*)?])?");

  private static final String VECTOR_OPTIONS =
      "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
          + " -XX:ObjectAlignmentInBytes=64";

  private SparkSetup() {}

  static JavaSparkContext start(String name, Optional<String> master, Path log) {
    SparkConf conf = new SparkConf();
    master.ifPresent(conf::setMaster);
    if (SparkDefaults.launchersFolder().isPresent()) {
      System.setProperty("chela.log", log.toString());
      LoggerContext.getContext(false).reconfigure();
    }
    return start(conf.setAppName("Chela " + name));
  }

  static boolean isLocal(String master) {
    return LOCAL.matcher(master).matches();
  }

  static JavaSparkContext startOnYarn() {
    return start(new SparkConf());
  }

  private static JavaSparkContext start(SparkConf conf) {
    String master = conf.get("spark.master", "local[*]");
    try {
      return new JavaSparkContext(complete(conf));
    } catch (Exception failure) {
      throw new InputException(
          "Spark cannot start on the master %s: %s"
              .formatted(master, WorkException.firstLine(failure)));
    }
  }

  static SparkConf complete(SparkConf conf) {
    conf.setIfMissing("spark.master", "local[*]")
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.kryo.classesToRegister", Object[].class.getName())
        .set("spark.kryo.registrationRequired", "true")
        .setIfMissing("spark.scheduler.mode", "FAIR")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    Matcher local = LOCAL.matcher(conf.get("spark.master"));
    if (local.matches()) {
      // Local mode takes the number of tries from the master's name, and not from the setting.
      if (local.group(2) == null) {
        String threads = local.group(1) == null ? "1" : local.group(1);
        conf.setMaster("local[" + threads + "," + conf.get("spark.task.maxFailures", "1") + "]");
      }
      // Spark would end the whole process when a unit runs out of memory, and say nothing.
      conf.set("spark.executor.killOnFatalError.depth", "0");
      // One process: nothing need listen beyond it, and a slow beat is no sign of death.
      conf.set("spark.driver.bindAddress", "127.0.0.1")
          .set("spark.driver.host", "127.0.0.1")
          .set("spark.ui.enabled", "false")
          .set("spark.speculation", "false")
          .setIfMissing("spark.network.timeout", "7d");
    } else {
      String others = conf.get("spark.executor.extraJavaOptions", "");
      conf.set("spark.executor.extraJavaOptions", (VECTOR_OPTIONS + " " + others).strip());
      SparkDefaults.launchersFolder().ifPresent(folder -> sendJars(conf, folder));
    }
    return conf;
  }

  /** As spark-submit would: Chela's jar and the connectors, beside any that the user has named. */
  private static void sendJars(SparkConf conf, Path confFolder) {
    List<String> jars = new ArrayList<>(List.of(JavaSparkContext.jarOfClass(SparkSetup.class)));
    File[] connectors =
        confFolder
            .resolveSibling("connectors")
            .toFile()
            .listFiles(file -> file.getName().endsWith(".jar"));
    for (File connector : connectors == null ? new File[0] : connectors) {
      jars.add(connector.toURI().toString());
    }
    if (conf.contains("spark.jars")) {
      jars.add(conf.get("spark.jars"));
    }
    conf.set("spark.jars", String.join(",", jars));
  }
}
