package org.chela.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A folder on this machine.
 *
 * @param path where it is
 */
public record LocalFolder(Path path) implements Folder {
  @Override
  public String location() {
    return path.toString();
  }

  @Override
  public Optional<InputFile> open(String name) {
    try {
      Path file = path.resolve(name);
      if (!Files.isRegularFile(file)) {
        return Optional.empty();
      }
      long size = Files.size(file);
      if (size > InputFile.MOST_BYTES) {
        throw new InputException(
            file + ": expected at most " + InputFile.MOST_BYTES + " bytes, found " + size);
      }
      return Optional.of(new InputFile(name, Files.readAllBytes(file)));
    } catch (InvalidPathException notAName) {
      return Optional.empty();
    } catch (IOException unreadable) {
      throw new InputException(path + ": cannot read " + name + ": " + unreadable.getMessage());
    }
  }

  @Override
  public List<String> names() {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.filter(Files::isRegularFile).map(f -> f.getFileName().toString()).toList();
    } catch (IOException unreadable) {
      throw new InputException(path + ": expected a readable folder, found none");
    }
  }
}
