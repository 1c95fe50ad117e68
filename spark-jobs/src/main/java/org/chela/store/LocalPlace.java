package org.chela.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.LocalFolder;

/** A place on this machine. It uses no Hadoop, so Windows needs no winutils. */
record LocalPlace(Path path) implements Place {
  /** Closing a second channel on a locked file would drop this process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** The pauses before a refused change is tried again on Windows: 2.5 s in all. */
  private static final int[] PAUSE_MILLISECONDS = {10, 40, 150, 300, 1000, 1000};

  /** A path, or a {@code file:} URI whether or not it is escaped. */
  static LocalPlace of(FileSystem system, String location) {
    String path = location.startsWith("file:") ? pathOfUri(location, system) : location;
    return new LocalPlace(parse(system, path));
  }

  private static String pathOfUri(String uri, FileSystem system) {
    String path;
    try {
      URI parsed = new URI(uri);
      path =
          parsed.getFragment() == null
              ? parsed.getSchemeSpecificPart()
              : uri.replaceFirst("file:", "");
    } catch (URISyntaxException unescaped) {
      path = uri.replaceFirst("file:", "");
    }
    path = path.replaceFirst("^//(localhost)?(?=/)", "");
    return isWindows(system) ? path.replaceFirst("^/+(?=[A-Za-z]:)", "") : path;
  }

  private static Path parse(FileSystem system, String path) {
    try {
      return system.getPath(path);
    } catch (InvalidPathException invalid) {
      throw new InputException(path + ": expected a path or URI, found " + invalid.getReason());
    }
  }

  private static boolean isWindows(FileSystem system) {
    return system.getSeparator().equals("\\");
  }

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
    return new LocalPlace(
        Objects.requireNonNullElse(path.getParent(), parse(path.getFileSystem(), ".")));
  }

  @Override
  public Place resolve(String relative) {
    if (relative.equals(".")) {
      return this;
    }
    Path other = parse(path.getFileSystem(), relative);
    return new LocalPlace(path.toString().equals(".") ? other : path.resolve(other));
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
    try (SeekableByteChannel channel = Files.newByteChannel(path)) {
      byte[] bytes = new byte[length];
      new DataInputStream(Channels.newInputStream(channel.position(offset))).readFully(bytes);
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
      change(() -> Files.move(draft, path, ATOMIC_MOVE, REPLACE_EXISTING));
    } catch (IOException failure) {
      try {
        Files.deleteIfExists(draft);
      } catch (IOException alsoRefused) {
        failure.addSuppressed(alsoRefused);
      }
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
        change(() -> Files.deleteIfExists(path));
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
      Path destination = path.getFileSystem().getPath(target.address());
      makeFolder(destination.resolveSibling(""));
      change(() -> Files.move(path, destination, REPLACE_EXISTING));
    } catch (IOException failure) {
      throw new StoreException(target, "write", failure);
    }
  }

  /** A rename or a deletion. */
  interface FileOperation {
    void make() throws IOException;
  }

  /**
   * Windows refuses to replace or delete a file that another program has open. A virus scanner or a
   * synchronising folder lets go in a moment; a spreadsheet does not.
   */
  void change(FileOperation change) throws IOException {
    for (int tries = 0; ; tries++) {
      try {
        change.make();
        return;
      } catch (DirectoryNotEmptyException | NoSuchFileException lasting) {
        throw lasting;
      } catch (FileSystemException refused) {
        if (!isWindows(path.getFileSystem())) {
          throw refused;
        }
        if (tries == PAUSE_MILLISECONDS.length) {
          throw new IOException(
              "it is read-only, or open in another program. Close it and repeat the command",
              refused);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLISECONDS[tries]));
      }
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
