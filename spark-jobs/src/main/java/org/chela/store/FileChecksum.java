package org.chela.store;

import org.chela.input.InputFile;

/** A file as results record it. */
public record FileChecksum(String name, String sha256) {
  public static FileChecksum of(InputFile file) {
    return new FileChecksum(file.name(), Sha256.ofBytes(file.bytes()));
  }
}
