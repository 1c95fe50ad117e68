package org.chela.execution;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.chela.input.InputException;

/** Spark's settings: the user's, then conf/spark-defaults.conf, then what Chela needs. */
final class SparkSetup {
  /** Set by the launcher to Chela's conf folder. Under spark-submit it is absent. */
  private static final String CONF_PROPERTY = "chela.conf";

  private static final String VECTOR_OPTIONS =
      "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
          + " -XX:ObjectAlignmentInBytes=64";

  private SparkSetup() {}

  static JavaSparkContext start(String name, Optional<String> master, Path log) {
    SparkConf conf = new SparkConf();
    master.ifPresent(conf::setMaster);
    String folder = System.getProperty(CONF_PROPERTY);
    if (folder != null) {
      System.setProperty("chela.log", log.toString());
      LoggerContext.getContext(false).reconfigure();
      addDefaults(conf, Path.of(folder, "spark-defaults.conf"));
    }
    conf.setAppName("Chela " + name)
        .setIfMissing("spark.master", "local[*]")
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.kryo.classesToRegister", Object[].class.getName())
        .set("spark.kryo.registrationRequired", "true")
        .setIfMissing("spark.scheduler.mode", "FAIR")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (conf.get("spark.master").matches("local(\\[.*])?")) {
      // One process: nothing need listen beyond it, and a slow beat is no sign of death.
      conf.set("spark.driver.bindAddress", "127.0.0.1")
          .set("spark.driver.host", "127.0.0.1")
          .set("spark.ui.enabled", "false")
          .set("spark.speculation", "false")
          .setIfMissing("spark.network.timeout", "7d");
    } else {
      String others = conf.get("spark.executor.extraJavaOptions", "");
      conf.set("spark.executor.extraJavaOptions", (VECTOR_OPTIONS + " " + others).strip());
      if (folder != null) {
        conf.setJars(JavaSparkContext.jarOfClass(SparkSetup.class));
      }
    }
    try {
      return new JavaSparkContext(conf);
    } catch (Exception failure) {
      throw new InputException(
          "Spark cannot start on the master %s: %s"
              .formatted(conf.get("spark.master"), WorkException.firstLine(failure)));
    }
  }

  private static void addDefaults(SparkConf conf, Path file) {
    if (!Files.exists(file)) {
      return;
    }
    Properties defaults = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      defaults.load(reader);
    } catch (IOException unreadable) {
      throw new InputException(file + ": cannot read: " + unreadable.getMessage());
    }
    for (String key : defaults.stringPropertyNames()) {
      conf.setIfMissing(key, defaults.getProperty(key).strip());
    }
  }
}
