package org.chela.gmacs.standin;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chela.gmacs.GmacsReader;
import org.chela.gmacs.reader.GmacsInputs;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.LocalFolder;
import org.chela.input.Settings;

/**
 * The version whose arithmetic a run takes. The executable that is replaced had just one, so a peel
 * or a jitter run in a new folder must get that of the model from which it was copied.
 *
 * @param inputs the files under that version
 * @param reason how the version is known; empty if it is only assumed
 */
record VersionChoice(GmacsInputs inputs, Optional<String> reason, List<String> warnings) {
  static final String VARIABLE = "CHELA_GMACS_VERSION";

  /** gmacsr's loops run in folders such as retrospectives/retro_1. */
  private static final int LEVELS = 2;

  /** {@code earlierOutput} are the folders into which GMACS's own output was moved. */
  static VersionChoice of(Path path, List<Path> earlierOutput, Optional<String> stated) {
    Folder folder = new LocalFolder(path);
    if (stated.isPresent()) {
      return new VersionChoice(
          read(folder, stated.get()), Optional.of("from " + VARIABLE), List.of());
    }
    GmacsInputs own = GmacsReader.inputs(folder, Settings.NONE);
    if (!own.isAssumed()) {
      return new VersionChoice(own, Optional.of("from the output here"), own.warnings().get());
    }
    for (Path output : earlierOutput) {
      GmacsInputs inputs =
          GmacsReader.inputs(new OverlaidFolder(folder, new LocalFolder(output)), Settings.NONE);
      if (!inputs.isAssumed()) {
        return new VersionChoice(
            inputs,
            Optional.of("from the output in " + output.getFileName()),
            inputs.warnings().get());
      }
    }
    Path above = path.toAbsolutePath().getParent();
    for (int level = 0; level < LEVELS && above != null; level++, above = above.getParent()) {
      Optional<String> version = ofSameModel(above, own);
      if (version.isPresent()) {
        return new VersionChoice(
            read(folder, version.get()), Optional.of("as in " + above), List.of());
      }
    }
    return new VersionChoice(own, Optional.empty(), List.of());
  }

  /** The settings under which the model's reader takes this version. */
  Map<String, String> settings() {
    return reason.isPresent() ? Map.of(GmacsInputs.VERSION_KEY, inputs.version()) : Map.of();
  }

  private static GmacsInputs read(Folder folder, String version) {
    String key = GmacsInputs.VERSION_KEY;
    return GmacsInputs.read(
        folder, new Settings(Map.of(key, version), Map.of(key, VARIABLE)), Set.of());
  }

  /** The known version of a folder that holds the same stock in the same layout. */
  private static Optional<String> ofSameModel(Path path, GmacsInputs own) {
    try {
      return Optional.of(GmacsReader.inputs(new LocalFolder(path), Settings.NONE))
          .filter(other -> !other.isAssumed() && identity(other).equals(identity(own)))
          .map(GmacsInputs::version);
    } catch (InputException noModel) {
      return Optional.empty();
    }
  }

  private static List<String> identity(GmacsInputs inputs) {
    return List.of(
        inputs.specification().labels().stock(), inputs.facts().getOrDefault("layout", ""));
  }
}
