package org.chela.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.chela.input.InputException;

/**
 * A folder's lock where the file system has none: a file that names its holder, who keeps it fresh.
 * It lapses a minute after the holder dies, or at once for a run on the holder's own machine. A
 * holder that was only paused may have lost it, so every change to the folder checks it first.
 */
final class Lease implements Place.Lock {
  private static final String FILE = ".lock";
  private static final long RENEWAL_MILLISECONDS = 10_000;
  private static final long LIFE_MILLISECONDS = 60_000;

  /** A reading can fall in the instant in which a renewal replaces the file. */
  private static final int READINGS = 3;

  /** "PID@HOST". */
  private static final String THIS_PROCESS = ManagementFactory.getRuntimeMXBean().getName();

  /** By a folder's address, the text that its lock must have for this process to write there. */
  private static final Map<String, String> TOKENS = new ConcurrentHashMap<>();

  private final HadoopPlace folder;
  private final HadoopPlace file;
  private final String token = THIS_PROCESS + "\n" + UUID.randomUUID();
  private final Timer timer = new Timer("lease", true);
  private boolean closed;

  private Lease(HadoopPlace folder) {
    this.folder = folder;
    this.file = folder.resolve(FILE);
  }

  /** A lock file as it was found. */
  private record Holder(String token, long renewed) {
    String process() {
      return token.lines().findFirst().orElse("");
    }

    boolean hasDied() {
      String process = process();
      return process.matches("\\d{1,18}@.*")
          && process.endsWith(THIS_PROCESS.substring(THIS_PROCESS.indexOf('@')))
          && ProcessHandle.of(Long.parseLong(process.substring(0, process.indexOf('@')))).isEmpty();
    }
  }

  static Lease take(HadoopPlace folder) {
    Lease lease = new Lease(folder);
    try {
      lease.acquire(lease.file);
    } catch (IOException failure) {
      throw new StoreException(folder, "write", failure);
    }
    TOKENS.put(folder.address(), lease.token);
    lease.timer.schedule(lease.new Renewal(), RENEWAL_MILLISECONDS, RENEWAL_MILLISECONDS);
    return lease;
  }

  /**
   * Of the runs that find the same lapsed lock, only the one that creates a second lock, named
   * after the lapsed one, may replace it. That second lock can lapse in the same way.
   */
  private void acquire(HadoopPlace lock) throws IOException {
    Optional<Holder> found = holder(lock);
    if (found.isEmpty()) {
      create(lock);
      return;
    }
    Holder holder = found.get();
    if (!holder.hasDied() && now() - holder.renewed() < LIFE_MILLISECONDS) {
      throw new InputException(
          "%s: another run (%s) is using this folder; if it has died, its lock lapses in a minute"
              .formatted(folder, holder.process()));
    }
    String lapsed = lock.name() + holder.token() + holder.renewed();
    HadoopPlace takeover = folder.resolve(FILE + "." + UUID.nameUUIDFromBytes(bytes(lapsed)));
    acquire(takeover);
    try {
      if (!holder(lock).equals(found)) {
        throw inUse();
      }
      lock.replace(bytes(token));
    } finally {
      takeover.remove();
    }
  }

  private void create(HadoopPlace lock) throws IOException {
    try (OutputStream stream = lock.system().create(lock.path(), false)) {
      stream.write(bytes(token));
    } catch (IOException failure) {
      if (lock.exists()) {
        throw inUse();
      }
      throw failure;
    }
  }

  private InputException inUse() {
    return new InputException(folder + ": another run is using this folder");
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  private static Optional<Holder> holder(HadoopPlace lock) {
    try {
      return lock.status()
          .map(status -> new Holder(new String(lock.read(), UTF_8), status.getModificationTime()));
    } catch (StoreException failure) {
      if (failure.getCause() instanceof FileNotFoundException) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  private static boolean names(HadoopPlace lock, String token) {
    for (int reading = 0; reading < READINGS; reading++) {
      Optional<Holder> holder = holder(lock);
      if (holder.isPresent()) {
        return holder.get().token().equals(token);
      }
    }
    return false;
  }

  /** The file system's own time, since machines' clocks differ. */
  private long now() throws IOException {
    Path probe = new Path(folder.path(), "." + UUID.randomUUID() + ".tmp");
    folder.system().create(probe, true).close();
    long time = folder.system().getFileStatus(probe).getModificationTime();
    folder.system().delete(probe, false);
    return time;
  }

  /** The tokens under which this process writes to a place, by the locked folders' addresses. */
  static Map<String, String> tokens(Place place) {
    Map<String, String> tokens = new TreeMap<>(TOKENS);
    String address = place.address() + "/";
    tokens.keySet().removeIf(held -> !address.startsWith(held.endsWith("/") ? held : held + "/"));
    return tokens;
  }

  /** Makes an executor write under its driver's leases. */
  static void share(Map<String, String> tokens) {
    TOKENS.putAll(tokens);
  }

  /** Throws if the place is within a folder whose lease this run has lost. */
  static void check(HadoopPlace place) {
    tokens(place)
        .forEach(
            (folder, token) -> {
              if (!names(new HadoopPlace(place.system(), new Path(folder, FILE)), token)) {
                throw new StoreException(
                    folder
                        + ": this run has lost its lock on the folder, and has stopped writing."
                        + " If no other run is using the folder, repeat the command");
              }
            });
  }

  /** Setting the time cannot overwrite a new holder's lock. Some stores ignore it, however. */
  synchronized void renew() throws IOException {
    long now = now();
    if (closed || !names(file, token)) {
      timer.cancel();
      return;
    }
    file.system().setTimes(file.path(), now, -1);
    if (file.status().map(FileStatus::getModificationTime).orElse(now) < now
        && names(file, token)) {
      file.replace(bytes(token));
    }
  }

  /** A lost lease keeps its token, so that threads that are still running cannot write. */
  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    if (names(file, token)) {
      TOKENS.remove(folder.address(), token);
      file.remove();
    }
  }

  private final class Renewal extends TimerTask {
    @Override
    public void run() {
      try {
        renew();
      } catch (IOException | StoreException passing) {
        // Five more tries remain, and the run's own writes report a lasting fault.
      }
    }
  }
}
