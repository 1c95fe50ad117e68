package org.chela.gmacs;

import java.util.Optional;
import java.util.Set;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.gmacs.spec.Quirk;
import org.chela.gmacs.spec.Specification;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.Settings;

/** The files and settings from which a model was read. */
record InputFolder(Folder folder, Settings settings, Set<Quirk> mended) {
  /** What another version would make of the same files, if it could read them. */
  Optional<Specification> readAs(String version, Set<Quirk> otherMended) {
    try {
      return Optional.of(
          GmacsInputs.read(folder, settings, otherMended, version, "as the newer model")
              .specification());
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }
}
