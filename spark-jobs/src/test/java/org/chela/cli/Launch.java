package org.chela.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A process that a test has started. Closing it ends it and its descendants. */
record Launch(Process process, Path out, Path err) implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 600;

  static Launch of(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(words(command).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("SPARK_HOME", "SPARK_CONF_DIR", "HADOOP_CONF_DIR", "YARN_CONF_DIR"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    builder.environment().putAll(environment);
    return new Launch(builder.start(), out, err);
  }

  /** An array among the words stands for its elements. */
  private static Stream<String> words(Object word) {
    return word instanceof Object[] several
        ? Arrays.stream(several).flatMap(Launch::words)
        : Stream.of(word.toString());
  }

  Reply finish() throws InterruptedException {
    try {
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new AssertionError("still running: " + text(err));
      }
      return new Reply(process.exitValue(), text(out), text(err));
    } finally {
      close();
    }
  }

  /** Waits, while the process lives, until something is so. */
  void await(BooleanSupplier condition) throws InterruptedException {
    for (int waited = 0; !condition.getAsBoolean(); waited++) {
      if (!process.isAlive() || waited > 50 * PATIENCE_SECONDS) {
        throw new AssertionError("waited in vain: " + text(out) + text(err));
      }
      Thread.sleep(20);
    }
  }

  static String text(Path file) {
    try {
      return Files.exists(file) ? Files.readString(file) : "";
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> all = new ArrayList<>(List.of(process.toHandle()));
    all.addAll(process.descendants().toList());
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
