package org.chela.mcmc.algebra;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares independent loops among threads, where the caller has asked for more than one. */
public final class Parallel {
  private Parallel() {}

  /** Does the work, in which every {@link #range} runs on so many threads. */
  public static <T> T on(int threads, Supplier<T> work) {
    if (threads <= 1) {
      return work.get();
    }
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return CompletableFuture.supplyAsync(work, pool).join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    } finally {
      pool.shutdownNow();
    }
  }

  /** The numbers from 0 to count - 1. Outside {@link #on}, they keep to the caller's thread. */
  public static IntStream range(int count) {
    IntStream numbers = IntStream.range(0, count);
    return ForkJoinTask.inForkJoinPool() ? numbers.parallel() : numbers;
  }
}
