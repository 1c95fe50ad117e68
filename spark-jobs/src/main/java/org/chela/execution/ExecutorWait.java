package org.chela.execution;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.network.util.JavaUtils;
import org.chela.input.InputException;

/** Waits for Spark. While the cluster gives no executor, it says so, and in the end gives up. */
final class ExecutorWait {
  static final String SETTING = "spark.chela.executorTimeout";

  /** An executor takes some seconds to start, which is not worth a note. */
  private static final long QUIET_SECONDS = 15;

  private final String limit;
  private final long limitSeconds;
  private final Consumer<String> notes;
  private int waiters;
  private long since;
  private boolean told;
  private volatile boolean gaveUp;

  /** The limit is a time in Spark's notation, such as 90s or 2h. */
  ExecutorWait(String limit, Consumer<String> notes) {
    this.limit = limit;
    this.notes = notes;
    try {
      this.limitSeconds = JavaUtils.timeStringAsSec(limit);
    } catch (NumberFormatException unreadable) {
      throw new InputException(SETTING + ": expected a time such as 90s or 2h, found " + limit);
    }
  }

  /** The work's result. All threads that wait at once share one clock and one note. */
  <T> T await(Future<T> work, BooleanSupplier hasExecutors)
      throws ExecutionException, InterruptedException {
    enter();
    try {
      while (true) {
        try {
          return work.get(1, TimeUnit.SECONDS);
        } catch (TimeoutException unfinished) {
          look(hasExecutors.getAsBoolean());
        }
      }
    } finally {
      leave();
    }
  }

  boolean gaveUp() {
    return gaveUp;
  }

  private synchronized void enter() {
    if (waiters++ == 0) {
      since = System.nanoTime();
    }
  }

  private synchronized void leave() {
    waiters--;
  }

  private synchronized void look(boolean hasExecutors) {
    if (hasExecutors && !gaveUp) {
      since = System.nanoTime();
      told = false;
      return;
    }
    long waited = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - since);
    if (!told && waited >= Math.min(QUIET_SECONDS, limitSeconds / 2)) {
      told = true;
      notes.accept(
          "Waiting for the cluster to give Chela an executor, for at most %s (%s)."
              .formatted(limit, SETTING));
    }
    if (gaveUp || waited >= limitSeconds) {
      gaveUp = true;
      throw new WorkException(
          ("the cluster gave no executor in %s. Check that a worker has spark.executor.memory and"
                  + " spark.executor.cores free, or raise %s. Finished work is kept")
              .formatted(limit, SETTING));
    }
  }
}
