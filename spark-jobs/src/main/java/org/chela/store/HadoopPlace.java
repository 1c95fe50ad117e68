package org.chela.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;

/**
 * A place in a Hadoop file system.
 *
 * <p>Where a rename cannot replace a file (viewfs, ABFS), the whole new content is first given the
 * hidden name {@code .NAME.new}. If the old file is deleted and a crash prevents the last rename,
 * that successor stands for the file.
 */
record HadoopPlace(FileSystem system, Path path) implements Place {
  /** These have no atomic rename, but show an object only when its upload is complete. */
  private static final Set<String> OBJECT_STORES = Set.of("s3", "s3a", "gs", "oss", "cosn");

  private static final Pattern SUCCESSOR = Pattern.compile("^\\.(.+)\\.new$");
  private static final Pattern DRAFT = Pattern.compile("\\.[0-9a-f-]{36}\\.tmp");

  static Place of(String location) {
    try {
      Path path = new Path(location);
      return new HadoopPlace(path.getFileSystem(RemoteAccess.configuration()), path);
    } catch (IOException | RuntimeException | NoClassDefFoundError unusable) {
      if (unusable instanceof NoClassDefFoundError
          || unusable.getCause() instanceof ClassNotFoundException) {
        throw new InputException(
            "%s: expected Hadoop's connector for this store, found none (%s). docs/cluster.md says"
                    .formatted(location, unusable.getMessage())
                + " how to add it");
      }
      throw new InputException(
          location + ": expected a file system that Hadoop can open: " + unusable.getMessage());
    }
  }

  private boolean isObjectStore() {
    return OBJECT_STORES.contains(system.getUri().getScheme());
  }

  private boolean replacesAtomically() {
    return isObjectStore() || system.getUri().getScheme().equals("hdfs");
  }

  private Path successor() {
    return new Path(parent().path, new Path(null, null, "." + name() + ".new"));
  }

  /** Where the file's content is now. */
  private Path current() throws IOException {
    return replacesAtomically() || system.exists(path) || !system.exists(successor())
        ? path
        : successor();
  }

  @Override
  public String address() {
    return system.makeQualified(path).toString();
  }

  @Override
  public String name() {
    return path.getName();
  }

  @Override
  public HadoopPlace parent() {
    return new HadoopPlace(system, Objects.requireNonNullElse(path.getParent(), path));
  }

  @Override
  public HadoopPlace resolve(String relative) {
    return new HadoopPlace(system, new Path(path, new Path(null, null, relative)));
  }

  Optional<FileStatus> status() {
    try {
      return Optional.of(system.getFileStatus(current()));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    } catch (IOException failure) {
      throw new StoreException(this, "read", failure);
    }
  }

  @Override
  public boolean exists() {
    return status().isPresent();
  }

  @Override
  public boolean isFolder() {
    return status().filter(FileStatus::isDirectory).isPresent();
  }

  @Override
  public List<String> list() {
    return entries()
        .map(entry -> entry.getPath().getName())
        .map(name -> replacesAtomically() ? name : SUCCESSOR.matcher(name).replaceFirst("$1"))
        .filter(name -> !name.startsWith("."))
        .distinct()
        .sorted()
        .toList();
  }

  /** The files that interrupted writes left in this folder, the newest first. */
  List<HadoopPlace> drafts() {
    return entries()
        .filter(entry -> DRAFT.matcher(entry.getPath().getName()).matches())
        .sorted(Comparator.comparingLong(FileStatus::getModificationTime).reversed())
        .map(entry -> resolve(entry.getPath().getName()))
        .toList();
  }

  private Stream<FileStatus> entries() {
    try {
      return isFolder() ? Stream.of(system.listStatus(path)) : Stream.empty();
    } catch (IOException failure) {
      throw new StoreException(this, "list", failure);
    }
  }

  @Override
  public byte[] read() {
    try (FSDataInputStream stream = system.open(current())) {
      return stream.readAllBytes();
    } catch (IOException failure) {
      throw new StoreException(this, "read", failure);
    }
  }

  @Override
  public byte[] read(long offset, int length) {
    try (FSDataInputStream stream = system.open(current())) {
      byte[] bytes = new byte[length];
      stream.readFully(offset, bytes);
      return bytes;
    } catch (IOException failure) {
      throw new StoreException(this, "read", failure);
    }
  }

  @Override
  public void write(byte[] bytes) {
    Lease.check(this);
    replace(bytes);
  }

  /** Writes without regard to any lease. */
  void replace(byte[] bytes) {
    Path draft =
        isObjectStore() ? path : new Path(path.getParent(), "." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream stream = system.create(draft, true)) {
        stream.write(bytes);
      }
      if (!isObjectStore()) {
        receive(draft);
      }
    } catch (IOException failure) {
      throw new StoreException(this, "write", failure);
    }
  }

  /** Renames a file to this one. After a crash at any point, the old or the new content is here. */
  private void receive(Path source) throws IOException {
    if (isFolder()) {
      throw new IOException("a folder has its name");
    }
    if (replacesAtomically()) {
      if (exists() || !system.rename(source, path)) {
        FileContext.getFileContext(system.getUri(), system.getConf())
            .rename(
                system.makeQualified(source), system.makeQualified(path), Options.Rename.OVERWRITE);
      }
      return;
    }
    if (exists()) {
      if (!system.exists(path)) {
        rename(successor(), path);
      }
      system.delete(successor(), false);
      rename(source, successor());
      system.delete(path, false);
      rename(successor(), path);
      return;
    }
    rename(source, path);
  }

  private void rename(Path source, Path target) throws IOException {
    if (!system.rename(source, target)) {
      throw new IOException("the file system refused to rename " + source);
    }
  }

  @Override
  public void delete() {
    Lease.check(this);
    remove();
  }

  /** Deletes without regard to any lease. */
  void remove() {
    try {
      if (entries().findAny().isEmpty()) {
        if (!replacesAtomically()) {
          system.delete(successor(), false);
        }
        system.delete(path, false);
      }
    } catch (IOException failure) {
      throw new StoreException(this, "delete", failure);
    }
  }

  @Override
  public void moveTo(Place target) {
    if (isObjectStore()) {
      // Its rename is a copy anyway, and would need the target deleted first.
      target.write(read());
      delete();
      return;
    }
    HadoopPlace destination = new HadoopPlace(system, new Path(target.address()));
    Lease.check(destination);
    try {
      system.mkdirs(destination.path.getParent());
      destination.receive(current());
    } catch (IOException failure) {
      throw new StoreException(target, "write", failure);
    }
  }

  @Override
  public Folder folder() {
    return new Inputs(this);
  }

  @Override
  public Lock lock() {
    Lease lease = Lease.take(this);
    try {
      Ledger.recover(this);
    } catch (StoreException failure) {
      lease.close();
      throw failure;
    }
    return lease;
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private record Inputs(HadoopPlace place) implements Folder {
    @Override
    public String location() {
      return place.toString();
    }

    @Override
    public Optional<InputFile> open(String name) {
      HadoopPlace file = place.resolve(name);
      Optional<Long> size = file.status().filter(FileStatus::isFile).map(FileStatus::getLen);
      if (size.orElse(0L) > InputFile.MOST_BYTES) {
        throw new InputException(
            file + ": expected at most " + InputFile.MOST_BYTES + " bytes, found " + size.get());
      }
      return size.map(present -> new InputFile(name, file.read()));
    }

    @Override
    public List<String> names() {
      return place.list().stream().filter(name -> !place.resolve(name).isFolder()).toList();
    }
  }
}
