package org.chela.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.LocalFolder;

/** A place on this machine. It uses no Hadoop, so Windows needs no winutils. */
record LocalPlace(Path path) implements Place {
  /** Closing a second channel on a locked file would drop this process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  @Override
  public String address() {
    return path.toAbsolutePath().toString();
  }

  @Override
  public String name() {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "");
  }

  @Override
  public Place parent() {
    return new LocalPlace(Objects.requireNonNullElse(path.getParent(), Path.of(".")));
  }

  @Override
  public Place resolve(String relative) {
    if (relative.equals(".")) {
      return this;
    }
    return new LocalPlace(path.equals(Path.of(".")) ? Path.of(relative) : path.resolve(relative));
  }

  @Override
  public boolean exists() {
    return Files.exists(path);
  }

  @Override
  public boolean isFolder() {
    return Files.isDirectory(path);
  }

  @Override
  public List<String> list() {
    if (!isFolder()) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .filter(name -> !name.startsWith("."))
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw new StoreException(this, "list", failure);
    }
  }

  @Override
  public byte[] read() {
    try {
      return Files.readAllBytes(path);
    } catch (IOException failure) {
      throw new StoreException(this, "read", failure);
    }
  }

  @Override
  public byte[] read(long offset, int length) {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      byte[] bytes = new byte[length];
      file.seek(offset);
      file.readFully(bytes);
      return bytes;
    } catch (IOException failure) {
      throw new StoreException(this, "read", failure);
    }
  }

  @Override
  public void write(byte[] bytes) {
    Path draft = path.resolveSibling("." + ThreadLocalRandom.current().nextLong() + ".tmp");
    try {
      makeFolder(path.toAbsolutePath().resolveSibling(""));
      try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
          channel.write(buffer);
        }
        channel.force(false);
      }
      Files.move(draft, path, ATOMIC_MOVE);
    } catch (IOException failure) {
      draft.toFile().delete();
      throw new StoreException(this, "write", failure);
    }
  }

  @Override
  public void delete() {
    // A link to a folder is the user's, though Chela writes through it.
    if (Files.isSymbolicLink(path) && isFolder()) {
      return;
    }
    try {
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        Files.deleteIfExists(path);
      }
    } catch (DirectoryNotEmptyException holdsOtherFiles) {
      // The folder stays, with them.
    } catch (IOException failure) {
      throw new StoreException(this, "delete", failure);
    }
  }

  @Override
  public void moveTo(Place target) {
    try {
      Path destination = Path.of(target.address());
      makeFolder(destination.resolveSibling(""));
      Files.move(path, destination, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException failure) {
      throw new StoreException(target, "write", failure);
    }
  }

  @Override
  public Folder folder() {
    return new LocalFolder(path);
  }

  @Override
  public Lock lock() {
    try {
      makeFolder(path);
      Path file = path.toRealPath().resolve(".lock");
      if (HELD.add(file)) {
        FileChannel channel = null;
        try {
          channel = FileChannel.open(file, CREATE, WRITE);
          if (channel.tryLock() != null) {
            FileChannel held = channel;
            return () -> release(file, held);
          }
        } catch (IOException failure) {
          HELD.remove(file);
          throw failure;
        }
        release(file, channel);
      }
      throw new InputException(this + ": another run is using this folder");
    } catch (IOException failure) {
      throw new StoreException(this, "write", failure);
    }
  }

  private void release(Path file, FileChannel channel) {
    try {
      channel.close();
    } catch (IOException failure) {
      throw new StoreException(this, "unlock", failure);
    } finally {
      HELD.remove(file);
    }
  }

  /** {@code createDirectories} alone refuses a symbolic link to a folder. */
  private static void makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
