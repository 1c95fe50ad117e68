package org.chela.model;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.chela.input.Folder;
import org.chela.input.InputException;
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
