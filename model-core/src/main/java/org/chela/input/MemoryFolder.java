package org.chela.input;

import java.util.List;
import java.util.Optional;

/**
 * Copies of a model's files, as executors receive them.
 *
 * @param location the folder that they came from, as messages give it
 * @param files the copies, each under the name by which it is opened
 */
public record MemoryFolder(String location, List<InputFile> files) implements Folder {

  /** Copies the list of files. */
  public MemoryFolder {
    files = List.copyOf(files);
  }

  @Override
  public Optional<InputFile> open(String path) {
    return files.stream().filter(file -> file.name().equals(path)).findFirst();
  }

  @Override
  public List<String> names() {
    return files.stream().map(InputFile::name).toList();
  }
}
