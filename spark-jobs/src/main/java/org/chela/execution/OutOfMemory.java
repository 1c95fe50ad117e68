package org.chela.execution;

import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises running out of memory, and names the setting to raise. */
public final class OutOfMemory {
  static final String ON_EXECUTOR =
      "an executor ran out of memory. Raise spark.executor.memory (or spark.executor.memoryOverhead"
          + " if the cluster killed it), or lower spark.executor.cores. Finished work is kept";

  /** How Spark reports it: 52 is its own exit status, and YARN and Kubernetes kill a container. */
  private static final Pattern REPORT =
      Pattern.compile(
          "OutOfMemoryError|(?i:exit(ed with)? (code|status):? 52\\b)|memory limits|OOMKilled");

  private static final int RESERVE_BYTES = 1 << 20;
  private static final AtomicReference<byte @Nullable []> RESERVE = new AtomicReference<>();

  private OutOfMemory() {}

  /** Sets memory aside, since the message needs some too, and other threads may hold the rest. */
  public static void keepReserve() {
    RESERVE.set(new byte[RESERVE_BYTES]);
  }

  /**
   * Whether a failure or one of its causes is an {@link OutOfMemoryError}, which frees the reserve.
   */
  public static boolean caused(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        RESERVE.set(null);
        return true;
      }
    }
    return false;
  }

  static boolean isReportedBySpark(Throwable failure) {
    return caused(failure) || REPORT.matcher(String.valueOf(failure.getMessage())).find();
  }

  /** The message for this process: the driver, which in local mode does all the work. */
  public static String onDriver() {
    return "out of memory: Java was allowed "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB. Raise spark.driver.memory in conf/spark-defaults.conf, or -Xmx if you set it in"
        + " CHELA_JAVA_OPTIONS, and repeat the command. Finished work is kept";
  }
}
