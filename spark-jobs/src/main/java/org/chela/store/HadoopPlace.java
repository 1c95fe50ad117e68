package org.chela.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;

/** A place in a Hadoop file system, configured by the system properties {@code spark.hadoop.*}. */
record HadoopPlace(FileSystem system, Path path) implements Place {
  private static final String PREFIX = "spark.hadoop.";

  /** These have no atomic rename, but show an object only when its upload is complete. */
  private static final Set<String> OBJECT_STORES = Set.of("s3", "s3a", "gs", "oss", "cosn");

  static Place of(String location) {
    Configuration configuration = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(PREFIX)) {
        configuration.set(key.substring(PREFIX.length()), System.getProperty(key));
      }
    }
    try {
      Path path = new Path(location);
      return new HadoopPlace(path.getFileSystem(configuration), path);
    } catch (IOException | RuntimeException unusable) {
      throw new InputException(
          location + ": expected a file system that Hadoop can open: " + unusable.getMessage());
    }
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
  public Place parent() {
    return new HadoopPlace(system, Objects.requireNonNullElse(path.getParent(), path));
  }

  @Override
  public HadoopPlace resolve(String relative) {
    return new HadoopPlace(system, new Path(path, new Path(null, null, relative)));
  }

  Optional<FileStatus> status() {
    try {
      return Optional.of(system.getFileStatus(path));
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
    try {
      return Arrays.stream(isFolder() ? system.listStatus(path) : new FileStatus[0])
          .map(entry -> entry.getPath().getName())
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw new StoreException(this, "list", failure);
    }
  }

  @Override
  public byte[] read() {
    try (FSDataInputStream stream = system.open(path)) {
      return stream.readAllBytes();
    } catch (IOException failure) {
      throw new StoreException(this, "read", failure);
    }
  }

  @Override
  public byte[] read(long offset, int length) {
    try (FSDataInputStream stream = system.open(path)) {
      byte[] bytes = new byte[length];
      stream.readFully(offset, bytes);
      return bytes;
    } catch (IOException failure) {
      throw new StoreException(this, "read", failure);
    }
  }

  @Override
  public void write(byte[] bytes) {
    String scheme = system.getUri().getScheme();
    boolean direct = OBJECT_STORES.contains(scheme);
    Path draft = direct ? path : new Path(path.getParent(), "." + UUID.randomUUID() + ".tmp");
    try {
      try (OutputStream stream = system.create(draft, true)) {
        stream.write(bytes);
      }
      if (scheme.equals("hdfs") && exists()) {
        FileContext.getFileContext(system.getUri(), system.getConf())
            .rename(draft, path, Options.Rename.OVERWRITE);
      } else if (!direct && !system.rename(draft, path)) {
        new HadoopPlace(system, draft).moveTo(this);
      }
    } catch (IOException failure) {
      throw new StoreException(this, "write", failure);
    }
  }

  @Override
  public void delete() {
    try {
      if (!isFolder() || system.listStatus(path).length == 0) {
        system.delete(path, false);
      }
    } catch (IOException failure) {
      throw new StoreException(this, "delete", failure);
    }
  }

  @Override
  public void moveTo(Place target) {
    try {
      target.delete();
      Path destination = new Path(target.address());
      system.mkdirs(destination.getParent());
      if (target.exists() || !system.rename(path, destination)) {
        throw new IOException("the file system refused to rename " + this);
      }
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
    return Lease.take(this);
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
