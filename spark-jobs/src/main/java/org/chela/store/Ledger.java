package org.chela.store;

import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.chela.input.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * A result folder's record of what made it and how far each step got. It decides what may be
 * reused, and the summary is rebuilt from it. It is changed only under the folder's lock.
 */
public final class Ledger {
  /** The folder that holds the ledger, and a folder of checkpoints for each step. */
  public static final String CHECKPOINTS = "checkpoints";

  /** Version 0.1.0 counted its own number as part of the model's identity. */
  private static final String VERSION_IN_IDENTITY = "Chela's version";

  /**
   * One step.
   *
   * @param basis a checksum of the earlier results that it builds on
   * @param files how many its datasets had when it ended
   * @param findings null until it first ends; an extension keeps the old until it has the new
   */
  public record Entry(
      Map<String, String> settings,
      Map<String, String> limits,
      int size,
      String basis,
      int files,
      @Nullable Findings findings) {}

  /** The file's content. Steps are named in upper case. Version 0.1.0 had no nullable part. */
  private record Stored(
      int formatVersion,
      Map<String, String> identity,
      List<InputFile> startFiles,
      Map<String, Entry> steps,
      @Nullable String verifiedBy,
      @Nullable Map<String, String> corrections) {}

  private record Stamp(int formatVersion) {}

  private final Place out;
  private final Map<String, String> identity = new TreeMap<>();
  private final Map<String, Entry> steps = new TreeMap<>();
  private final Map<String, String> corrections = new TreeMap<>();
  private List<InputFile> startFiles = List.of();
  private String verifiedBy = "";

  /** Reads the folder's ledger. One of a later format has no identity and no steps. */
  public Ledger(Place out) {
    this.out = out;
    Json.read(file(out), Stamp.class)
        .filter(stamp -> stamp.formatVersion() == Release.FORMAT_VERSION)
        .flatMap(stamp -> Json.read(file(out), Stored.class))
        .ifPresent(
            stored -> {
              identity.putAll(stored.identity());
              identity.remove(VERSION_IN_IDENTITY);
              startFiles = stored.startFiles();
              steps.putAll(stored.steps());
              verifiedBy = Objects.requireNonNullElse(stored.verifiedBy(), "");
              corrections.putAll(Objects.requireNonNullElse(stored.corrections(), Map.of()));
            });
  }

  private static Place file(Place out) {
    return out.resolve(CHECKPOINTS).resolve("ledger.json");
  }

  private static String key(String step) {
    return step.toUpperCase(Locale.ROOT);
  }

  /**
   * Version 0.1.0 could crash between deleting a remote ledger and renaming its draft. The newest
   * whole draft is then the ledger. Other drafts are removed, so that a stale one is never taken.
   */
  static void recover(HadoopPlace out) {
    for (HadoopPlace draft : out.resolve(CHECKPOINTS).drafts()) {
      if (isWhole(draft)) {
        if (isAt(out)) {
          draft.delete();
        } else {
          draft.moveTo(file(out));
        }
      }
    }
  }

  private static boolean isWhole(Place draft) {
    try {
      Stamp stamp = Json.decode(draft.read(), Stamp.class);
      return stamp != null && stamp.formatVersion() > 0;
    } catch (JsonParseException cutShort) {
      return false;
    }
  }

  public static boolean isAt(Place out) {
    return file(out).exists();
  }

  public static Place checkpoints(Place out, String step) {
    return out.resolve(CHECKPOINTS).resolve(step);
  }

  /** The files and settings that made the model. */
  public synchronized Map<String, String> identity() {
    return Map.copyOf(identity);
  }

  /** The file that gave the starting values, or none. */
  public synchronized List<InputFile> startFiles() {
    return startFiles;
  }

  public synchronized boolean isEmpty() {
    return steps.isEmpty();
  }

  public synchronized Optional<Entry> entry(String step) {
    return Optional.ofNullable(steps.get(key(step)));
  }

  /** A step's findings, once it has ended. */
  public Optional<Findings> findings(String step) {
    return entry(step).map(Entry::findings);
  }

  /** Why this Chela does not give a step's stored results, if it does not. */
  public synchronized Optional<String> correction(String step) {
    return Optional.ofNullable(corrections.get(key(step)));
  }

  /** Whether version 0.1.0 wrote this ledger, and no later one has changed it. */
  public synchronized boolean isOfFirstVersion() {
    return verifiedBy.isEmpty() && !identity.isEmpty();
  }

  /** Whether the running program has made or verified the stored steps. */
  public synchronized boolean isVerified() {
    return verifiedBy.equals(Release.build());
  }

  /** Records that the running program has verified every step, and by step what it found wrong. */
  public synchronized void verified(Map<String, String> found) {
    verifiedBy = Release.build();
    corrections.clear();
    found.forEach((step, reason) -> corrections.put(key(step), reason));
    save();
  }

  /** Records that a stored step no longer holds. */
  public synchronized void correct(String step, String reason) {
    corrections.put(key(step), reason);
    save();
  }

  /** Forgets every step, and makes the folder this model's. */
  public synchronized void restart(Map<String, String> model, List<InputFile> starts) {
    steps.clear();
    identity.clear();
    identity.putAll(model);
    startFiles = starts;
    verified(Map.of());
  }

  public synchronized void put(String step, Entry entry) {
    steps.put(key(step), entry);
    save();
  }

  public synchronized void forget(String step) {
    corrections.remove(key(step));
    if (steps.remove(key(step)) != null) {
      save();
    }
  }

  /** Removes the ledger, and its folder if nothing else is in it. */
  public synchronized void delete() {
    file(out).delete();
    out.resolve(CHECKPOINTS).delete();
  }

  private void save() {
    file(out)
        .write(
            Json.encode(
                new Stored(
                    Release.FORMAT_VERSION, identity, startFiles, steps, verifiedBy, corrections)));
  }
}
