package org.chela.execution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chela.input.InputException;

/**
 * The options that scripts/submit gives spark-submit. Spark reads the cluster's settings itself.
 * Chela's are added where the cluster has none, and the user's go on top. Java options are joined
 * in that order of rank, lowest first, where Spark would keep only the highest.
 */
final class SubmitOptions {
  private static final String DRIVER_JAVA = "spark.driver.extraJavaOptions";
  private static final String EXECUTOR_JAVA = "spark.executor.extraJavaOptions";
  private static final Set<String> MERGED_FLAGS =
      Set.of("--conf", "-c", "--driver-java-options", "--properties-file");

  private final Map<String, String> users = new TreeMap<>();
  private final List<String> passedOn = new ArrayList<>();

  private SubmitOptions(List<String> options) {
    Map<String, String> fromFile = Map.of();
    for (Deque<String> rest = new ArrayDeque<>(options); !rest.isEmpty(); ) {
      String option = rest.pop();
      String[] parts = option.split("=", 2);
      if (!MERGED_FLAGS.contains(parts[0])) {
        passedOn.add(option);
        continue;
      }
      if (parts.length == 1 && rest.isEmpty()) {
        throw new InputException(option + ": expected a value, found none");
      }
      String value = parts.length == 2 ? parts[1] : rest.pop();
      switch (parts[0]) {
        case "--driver-java-options" -> users.put(DRIVER_JAVA, value);
        case "--properties-file" -> fromFile = readRequired(Path.of(value));
        default -> addSetting(value);
      }
    }
    fromFile.forEach(users::putIfAbsent);
  }

  private static Map<String, String> readRequired(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + ": expected a file of Spark's settings, found none");
    }
    return SparkDefaults.read(file);
  }

  private void addSetting(String setting) {
    String[] parts = setting.split("=", 2);
    if (parts.length < 2) {
      throw new InputException("--conf: expected KEY=VALUE, found " + setting);
    }
    users.put(parts[0], parts[1]);
  }

  /**
   * Takes Chela's conf folder, the cluster's, and the user's options. Prints the merged options,
   * each ended by a zero byte.
   */
  public static void main(String[] arguments) throws IOException {
    List<String> options = List.of(arguments).subList(2, arguments.length);
    try {
      merge(Path.of(arguments[0]), Path.of(arguments[1]), options)
          .forEach(option -> System.out.print(option + '\0'));
      System.out.flush();
    } catch (InputException bad) {
      System.err.println("chela: " + bad.getMessage());
      System.exit(2);
    }
  }

  static List<String> merge(Path chelaFolder, Path clusterFolder, List<String> options)
      throws IOException {
    SubmitOptions given = new SubmitOptions(options);
    Map<String, String> chelas = SparkDefaults.read(chelaFolder.resolve(SparkDefaults.FILE));
    Map<String, String> clusters = SparkDefaults.read(clusterFolder.resolve(SparkDefaults.FILE));

    Map<String, String> merged = new TreeMap<>(chelas);
    // Warm-up passes through the driver, for which Spark's 1g is too little.
    merged.putIfAbsent("spark.driver.memory", "2g");
    merged.keySet().removeAll(clusters.keySet());
    // A second attempt would repeat a refusal, and would find nothing moved in a nightly run.
    merged.put(YarnDriver.ATTEMPTS, chelas.getOrDefault(YarnDriver.ATTEMPTS, "1"));
    merged.putAll(given.users);
    for (String key : List.of(DRIVER_JAVA, EXECUTOR_JAVA)) {
      Stream<String> needed = key.equals(DRIVER_JAVA) ? driverOptions(chelaFolder) : Stream.empty();
      Stream<String> asked =
          Stream.of(chelas, clusters, given.users).map(source -> source.getOrDefault(key, ""));
      merged.put(
          key,
          Stream.concat(needed, asked)
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(" ")));
      merged.remove(key, "");
    }

    List<String> result = new ArrayList<>();
    merged.forEach((key, value) -> result.addAll(List.of("--conf", key + "=" + value)));
    result.addAll(given.passedOn);
    return result;
  }

  /** The launcher's options but for the collector, which is the cluster's to choose. */
  private static Stream<String> driverOptions(Path chelaFolder) throws IOException {
    return Files.readAllLines(chelaFolder.resolve("java.options")).stream()
        .map(String::strip)
        .filter(line -> line.startsWith("-") && !line.endsWith("GC"));
  }
}
