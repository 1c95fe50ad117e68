package org.chela.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.chela.input.Folder;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.input.Settings;
import org.chela.input.Spelling;

/** Reads one kind of model. Implementations are listed in META-INF/services. */
public interface ModelReader {
  /** The name by which an analysis asks for this kind. */
  String kind();

  /**
   * A pure function of the files that it opens and the settings.
   *
   * @param settings the analysis's model table, without its kind and folder
   * @throws InputException for a fault in either, or an unknown setting
   */
  Model read(Folder folder, Settings settings);

  /**
   * The model's files in the layout of a newer version of the program that it comes from. Nothing
   * is written.
   *
   * @param values a file of parameter values to carry over, in place of the folder's own estimates
   * @throws InputException if the version is older or unknown, or cannot express the model
   */
  default Conversion convert(
      Folder folder, Settings settings, String version, Optional<InputFile> values) {
    throw new InputException("convert is not implemented for " + kind());
  }

  /**
   * The reader of a kind of model.
   *
   * @throws InputException if no reader has that kind
   */
  static ModelReader of(String kind) {
    List<String> kinds = new ArrayList<>();
    for (ModelReader reader :
        ServiceLoader.load(ModelReader.class, ModelReader.class.getClassLoader())) {
      if (reader.kind().equals(kind)) {
        return reader;
      }
      kinds.add(reader.kind());
    }
    throw new InputException(
        "kind: expected one of " + kinds + ", found " + kind + Spelling.suggestion(kind, kinds));
  }
}
