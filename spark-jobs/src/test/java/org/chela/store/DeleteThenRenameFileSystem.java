package org.chela.store;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme {@code strict}, with the rule of viewfs and ABFS that a rename never
 * replaces a file. A test can act before each rename or deletion.
 */
public final class DeleteThenRenameFileSystem extends RawLocalFileSystem {
  static final AtomicReference<Runnable> BEFORE_CHANGE = new AtomicReference<>(() -> {});

  static HadoopPlace place(java.nio.file.Path folder) {
    System.setProperty("spark.hadoop.fs.strict.impl", DeleteThenRenameFileSystem.class.getName());
    return (HadoopPlace) Place.of("strict:" + folder);
  }

  @Override
  public URI getUri() {
    return URI.create("strict:///");
  }

  @Override
  public void setPermission(Path path, org.apache.hadoop.fs.permission.FsPermission permission) {
    // Hadoop would start a process for each file.
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus local = super.getFileStatus(path);
    return new FileStatus(
        local.getLen(), local.isDirectory(), 1, 1, local.getModificationTime(), local.getPath());
  }

  @Override
  public boolean rename(Path source, Path target) throws IOException {
    BEFORE_CHANGE.get().run();
    return !exists(target) && super.rename(source, target);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    BEFORE_CHANGE.get().run();
    return super.delete(path, recursive);
  }
}
