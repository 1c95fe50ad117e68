package org.chela.execution;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.chela.input.InputException;
import org.chela.store.Json;
import org.chela.store.Place;
import org.chela.store.RemoteAccess;
import org.chela.store.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * Runs units on Spark, one task each. Everything travels as the bytes of its JSON, so Spark's
 * serialiser need know no class of Chela's.
 */
public final class Cluster implements UnitRunner, AutoCloseable {
  private final Optional<String> master;
  private final Map<Assignment, Broadcast<byte[]>> broadcasts = new ConcurrentHashMap<>();
  private volatile Consumer<String> notes = line -> {};
  private @Nullable ExecutorWait wait;
  private @Nullable CompletableFuture<JavaSparkContext> context;

  /** Without a master, spark-submit's is used, or else local[*]. */
  public Cluster(Optional<String> master) {
    this.master = master;
  }

  /** Says there what it is waiting for. */
  public void reportTo(Progress progress) {
    notes = progress::note;
  }

  @Override
  public synchronized void prepare(String name, Path log) {
    if (context == null) {
      wait = new ExecutorWait(System.getProperty(ExecutorWait.SETTING, "10min"), notes);
      context =
          YarnDriver.context()
              .orElseGet(() -> Threads.start(() -> SparkSetup.start(name, master, log)));
    }
  }

  /** On YARN, starting lasts as long as the application waits in its queue. */
  private JavaSparkContext started() throws ExecutionException, InterruptedException {
    CompletableFuture<JavaSparkContext> starting;
    synchronized (this) {
      starting = Objects.requireNonNull(context);
    }
    return waiting().await(starting, this::isLocal);
  }

  @Override
  public synchronized int cores() {
    boolean started = context != null && context.isDone() && !context.isCompletedExceptionally();
    return started ? Objects.requireNonNull(context).join().defaultParallelism() : 1;
  }

  private synchronized ExecutorWait waiting() {
    return Objects.requireNonNull(wait);
  }

  private boolean isLocal() {
    return SparkSetup.isLocal(master.orElse(System.getProperty("spark.master", "local")));
  }

  @Override
  public List<Outcome.Packed> run(
      Assignment assignment,
      String step,
      List<? extends WorkUnit<?>> units,
      Consumer<LongSupplier> watcher) {
    try {
      JavaSparkContext spark = started();
      // Pools share the cores evenly, so a chain's next stage does not queue behind 200 refits.
      spark.setLocalProperty("spark.scheduler.pool", step);
      spark.setJobDescription(step + " of " + assignment.out());
      LongAccumulator done = spark.sc().longAccumulator();
      watcher.accept(done::value);
      Broadcast<byte[]> shared =
          broadcasts.computeIfAbsent(
              assignment, absent -> spark.broadcast(Json.encode(assignment)));
      List<byte[]> parcels = new ArrayList<>();
      units.forEach(unit -> parcels.add(Parcel.of(unit)));
      byte[] access = isLocal() ? null : Json.encode(RemoteAccess.to(Place.of(assignment.out())));
      Performer performer =
          new Performer(shared, access, Processor.hasFusedMultiplyAdd(), step, done);
      Future<List<byte[]>> job =
          spark.parallelize(parcels, parcels.size()).map(performer).collectAsync();
      // Spark lists the driver among the executors.
      return waiting()
          .await(job, () -> isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1)
          .stream()
          .map(Parcel::toOutcome)
          .toList();
    } catch (ExecutionException failure) {
      throw explain(Objects.requireNonNullElse(failure.getCause(), failure));
    } catch (Exception failure) {
      throw explain(failure);
    }
  }

  private RuntimeException explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StoreException
          || cause instanceof WorkException
          || cause instanceof InputException) {
        return (RuntimeException) cause;
      }
    }
    if (OutOfMemory.isReportedBySpark(failure)) {
      boolean onDriver = isLocal() || failure instanceof OutOfMemoryError;
      return new WorkException(onDriver ? OutOfMemory.onDriver() : OutOfMemory.ON_EXECUTOR);
    }
    return new WorkException(failure);
  }

  @Override
  public synchronized void close() {
    if (context != null && (context.isDone() || !waiting().gaveUp())) {
      context
          .handle((spark, failure) -> Optional.ofNullable(spark))
          .join()
          .ifPresent(s -> s.stop());
    }
  }

  /**
   * What an executor does with a unit.
   *
   * @param access the driver's {@link RemoteAccess}; null where the driver is the executor
   * @param driverIsFast whether the driver has fused multiply-add; if not, the user has been told
   */
  private record Performer(
      Broadcast<byte[]> shared,
      byte @Nullable [] access,
      boolean driverIsFast,
      String step,
      LongAccumulator done)
      implements Function<byte[], byte[]> {
    /** By the identity of a broadcast's bytes, so that a process decodes each once. */
    private static final Map<byte[], Assignment> DECODED =
        Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public byte[] call(byte[] parcel) throws ClassNotFoundException {
      if (access != null) {
        Json.decode(access, RemoteAccess.class).adopt();
      }
      if (driverIsFast && !Processor.hasFusedMultiplyAdd()) {
        String host = SparkEnv.get().blockManager().blockManagerId().host();
        throw new WorkException("the executor on " + host + " " + Processor.NO_FUSED_MULTIPLY_ADD);
      }
      TaskContext context = TaskContext.get();
      Assignment assignment =
          DECODED.computeIfAbsent(shared.value(), bytes -> Json.decode(bytes, Assignment.class));
      Outcome.Packed outcome =
          assignment.perform(step, Parcel.toUnit(parcel), 1, context::killTaskIfInterrupted);
      done.add(1);
      return Parcel.of(outcome);
    }
  }
}
