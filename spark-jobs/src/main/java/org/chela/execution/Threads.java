package org.chela.execution;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Driver threads, which mostly wait for Spark. */
public final class Threads {
  private Threads() {}

  public static <T> CompletableFuture<T> start(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, Threads::begin);
  }

  /** Starts work that nothing waits for. */
  public static void begin(Runnable work) {
    Thread thread = new Thread(work, "chela");
    thread.setDaemon(true);
    thread.start();
  }

  /** The result, or the work's own exception. */
  public static <T> T join(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException own ? own : wrapped;
    }
  }

  /** The results. A failure is thrown when the others have ended, so that their work is kept. */
  public static <T> List<T> joinAll(List<CompletableFuture<T>> started) {
    join(CompletableFuture.allOf(started.toArray(CompletableFuture<?>[]::new)));
    return started.stream().map(Threads::join).toList();
  }
}
