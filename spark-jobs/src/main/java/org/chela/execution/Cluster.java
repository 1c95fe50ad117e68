package org.chela.execution;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.chela.store.Json;
import org.chela.store.StoreException;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs units on Spark, one task each. Everything travels as the bytes of its JSON, so Spark's
 * serialiser need know no class of Chela's.
 */
public final class Cluster implements UnitRunner, AutoCloseable {
  private final Optional<String> master;
  private final Map<Assignment, Broadcast<byte[]>> broadcasts = new ConcurrentHashMap<>();
  private @Nullable CompletableFuture<JavaSparkContext> context;

  /** Without a master, spark-submit's is used, or else local[*]. */
  public Cluster(Optional<String> master) {
    this.master = master;
  }

  @Override
  public synchronized void prepare(String name, Path log) {
    if (context == null) {
      context = Threads.start(() -> SparkSetup.start(name, master, log));
    }
  }

  private synchronized CompletableFuture<JavaSparkContext> starting() {
    return Optional.ofNullable(context).orElseThrow();
  }

  @Override
  public List<Outcome.Packed> run(
      Assignment assignment,
      String step,
      List<? extends WorkUnit<?>> units,
      Consumer<LongSupplier> watcher) {
    JavaSparkContext spark = Threads.join(starting());
    try {
      // Pools share the cores evenly, so a chain's next stage does not queue behind 200 refits.
      spark.setLocalProperty("spark.scheduler.pool", step);
      spark.setJobDescription(step + " of " + assignment.out());
      LongAccumulator done = spark.sc().longAccumulator();
      watcher.accept(done::value);
      Broadcast<byte[]> shared =
          broadcasts.computeIfAbsent(
              assignment, absent -> spark.broadcast(Json.encode(assignment)));
      List<byte[]> parcels = new ArrayList<>();
      units.forEach(unit -> parcels.add(Parcel.pack(unit)));
      return spark
          .parallelize(parcels, parcels.size())
          .map(new Performer(shared, step, done))
          .collect()
          .stream()
          .map(bytes -> Json.decode(bytes, Outcome.Packed.class))
          .toList();
    } catch (Exception failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof StoreException store) {
          throw store;
        }
      }
      throw new WorkException(failure);
    }
  }

  @Override
  public synchronized void close() {
    if (context != null) {
      context
          .handle((spark, failure) -> Optional.ofNullable(spark))
          .join()
          .ifPresent(s -> s.stop());
    }
  }

  /** A unit with the name of its class. */
  private record Parcel(String type, byte[] unit) {
    static byte[] pack(WorkUnit<?> unit) {
      return Json.encode(new Parcel(unit.getClass().getName(), Json.encode(unit)));
    }

    static WorkUnit<?> unpack(byte[] bytes) throws ClassNotFoundException {
      Parcel parcel = Json.decode(bytes, Parcel.class);
      return Json.decode(parcel.unit(), Class.forName(parcel.type()).asSubclass(WorkUnit.class));
    }
  }

  private record Performer(Broadcast<byte[]> shared, String step, LongAccumulator done)
      implements Function<byte[], byte[]> {
    /** By the identity of a broadcast's bytes, so that a process decodes each once. */
    private static final Map<byte[], Assignment> DECODED =
        Collections.synchronizedMap(new WeakHashMap<>());

    @Override
    public byte[] call(byte[] parcel) throws ClassNotFoundException {
      // The store reads Hadoop's settings from system properties, which only a driver is given.
      for (Tuple2<String, String> setting :
          SparkEnv.get().conf().getAllWithPrefix("spark.hadoop.")) {
        System.setProperty("spark.hadoop." + setting._1(), setting._2());
      }
      TaskContext context = TaskContext.get();
      Assignment assignment =
          DECODED.computeIfAbsent(shared.value(), bytes -> Json.decode(bytes, Assignment.class));
      Outcome.Packed outcome =
          assignment.perform(step, Parcel.unpack(parcel), 1, context::killTaskIfInterrupted);
      done.add(1);
      return Json.encode(outcome);
    }
  }
}
