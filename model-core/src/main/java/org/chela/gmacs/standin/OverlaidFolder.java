package org.chela.gmacs.standin;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chela.input.Folder;
import org.chela.input.InputFile;

/** A folder whose files are hidden by those of the same name in {@code top}. */
record OverlaidFolder(Folder top, Folder bottom) implements Folder {
  @Override
  public String location() {
    return bottom.location();
  }

  @Override
  public Optional<InputFile> open(String path) {
    return top.open(path).or(() -> bottom.open(path));
  }

  @Override
  public List<String> names() {
    return Stream.concat(top.names().stream(), bottom.names().stream()).distinct().toList();
  }
}
