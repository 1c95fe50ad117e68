package org.chela.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Shares independent tasks between the caller's thread and some others. */
final class ParallelLoop {
  private ParallelLoop() {}

  /** Runs tasks 0 to count - 1. Only the caller's thread polls, as Spark's task context needs. */
  static void run(int count, int threads, Runnable poll, Supplier<IntConsumer> workers) {
    AtomicInteger next = new AtomicInteger();
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      IntConsumer worker = workers.get();
      others.add(
          CompletableFuture.runAsync(
              () -> drain(next, count, worker, () -> {}), task -> new Thread(task).start()));
    }
    try {
      drain(next, count, workers.get(), poll);
    } finally {
      next.set(count);
      others.forEach(CompletableFuture::join);
    }
  }

  private static void drain(AtomicInteger next, int count, IntConsumer worker, Runnable poll) {
    for (int task = next.getAndIncrement(); task < count; task = next.getAndIncrement()) {
      poll.run();
      worker.accept(task);
    }
  }
}
