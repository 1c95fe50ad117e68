package org.chela.execution;

import java.lang.management.ManagementFactory;

/** Times the work of the thread that made it. */
public final class Stopwatch {
  /**
   * A stretch of one thread's work.
   *
   * @param start in seconds since 1970, by the clock of the machine that did it
   */
  public record Span(double start, double seconds, double cpuSeconds) {}

  private final double start = System.currentTimeMillis() / 1e3;
  private final long nanoseconds = System.nanoTime();
  private final long cpuNanoseconds = cpuTime();

  /** The work so far. */
  Span span() {
    return new Span(
        start, (System.nanoTime() - nanoseconds) / 1e9, (cpuTime() - cpuNanoseconds) / 1e9);
  }

  private static long cpuTime() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
