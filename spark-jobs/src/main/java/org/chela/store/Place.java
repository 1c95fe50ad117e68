package org.chela.store;

import java.nio.file.FileSystems;
import java.util.List;
import org.chela.input.Folder;
import org.chela.input.InputException;

/**
 * A file or folder, on this machine or in any Hadoop file system. A failure is a {@link
 * StoreException}; {@code toString} names the place as the user did.
 */
public sealed interface Place permits LocalPlace, HadoopPlace {
  /** A path or a {@code file:} URI is local and needs no Hadoop; any other URI is Hadoop's. */
  static Place of(String location) {
    return isUri(location) && !location.startsWith("file:")
        ? HadoopPlace.of(location)
        : LocalPlace.of(FileSystems.getDefault(), location);
  }

  /** A scheme has two letters or more, so that {@code C:/stock} is a path. */
  private static boolean isUri(String location) {
    return location.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  /** What a user wrote in a file in this folder: a relative path, an absolute one or a URI. */
  default Place locate(String location) {
    return isUri(location) ? of(location) : resolve(location);
  }

  /** The absolute form, from which {@link #of} finds the same place in another process. */
  String address();

  /** Whether {@link #address()} is a path on this machine. */
  default boolean isLocal() {
    return this instanceof LocalPlace;
  }

  String name();

  Place parent();

  Place resolve(String path);

  boolean exists();

  boolean isFolder();

  /** The sorted names inside, without hidden ones; none if this is not a folder. */
  List<String> list();

  byte[] read();

  byte[] read(long offset, int length);

  /** Makes or replaces the file, with its folders. It appears whole or not at all. */
  void write(byte[] bytes);

  /** Removes the file, or the folder if it is empty. Nothing is ever removed recursively. */
  void delete();

  /** Renames this file, replacing any that is at the target and making the target's folders. */
  void moveTo(Place target);

  /** This folder as a model's reader sees it. */
  Folder folder();

  /**
   * Makes the folder and keeps other runs out of it until closed, or until this process dies.
   *
   * @throws InputException if another run holds it
   */
  Lock lock();

  /** A hold on a folder. */
  interface Lock extends AutoCloseable {
    @Override
    void close();
  }
}
