package org.chela.execution;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * A driver within YARN's application master, as in cluster deploy mode. YARN fails an application
 * that has no SparkContext after 100 seconds or at its end, and starts a failed one again.
 */
public final class YarnDriver {
  static final String ATTEMPTS = "spark.yarn.maxAppAttempts";

  private static volatile @Nullable CompletableFuture<JavaSparkContext> context;

  private YarnDriver() {}

  /** Whether this process is such a driver. */
  public static boolean isThisProcess() {
    return "yarn".equals(System.getProperty("spark.master"))
        && "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /** Whether YARN may start the application again if it fails. */
  public static boolean mayBeRepeated() {
    return !"1".equals(System.getProperty(ATTEMPTS));
  }

  /** Runs a command with a SparkContext, whether or not the command has work for it. */
  public static int run(IntSupplier command) {
    CompletableFuture<JavaSparkContext> started = Threads.start(SparkSetup::startOnYarn);
    context = started;
    int status = command.getAsInt();
    Threads.join(started).stop();
    return status;
  }

  static Optional<CompletableFuture<JavaSparkContext>> context() {
    return Optional.ofNullable(context);
  }
}
