package org.chela.execution;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.chela.input.InputException;

/** Files in the format of {@code spark-defaults.conf}. Reading one loads no class of Spark's. */
public final class SparkDefaults {
  static final String FILE = "spark-defaults.conf";

  /** These say how to start the driver's Java, which the launcher has already started. */
  private static final List<String> SUBMIT_ONLY =
      List.of("spark.driver.extraJavaOptions", "spark.driver.extraClassPath");

  private SparkDefaults() {}

  /** Chela's conf folder, if the launcher started this process and spark-submit did not. */
  static Optional<Path> launchersFolder() {
    return Optional.ofNullable(System.getProperty("chela.conf")).map(Path::of);
  }

  /**
   * Makes the launcher's settings system properties, as spark-submit would, so that Spark and the
   * store both see them. A property that the user has set stays.
   */
  public static void load(Consumer<String> warnings) {
    launchersFolder()
        .map(folder -> read(folder.resolve(FILE)))
        .ifPresent(
            settings -> {
              settings.forEach(System.getProperties()::putIfAbsent);
              SUBMIT_ONLY.stream()
                  .filter(settings::containsKey)
                  .map(key -> key + " applies to scripts/submit only. Use CHELA_JAVA_OPTIONS here.")
                  .forEach(warnings);
            });
  }

  /** A file's settings; none if there is no such file. Notepad's byte-order mark is skipped. */
  static Map<String, String> read(Path file) {
    Properties properties = new Properties();
    if (Files.exists(file)) {
      try {
        String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        properties.load(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text));
      } catch (IOException | IllegalArgumentException unreadable) {
        throw new InputException(file + ": cannot read: " + unreadable.getMessage());
      }
    }
    Map<String, String> settings = new TreeMap<>();
    properties.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
    return settings;
  }
}
