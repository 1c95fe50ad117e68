package org.chela.results.summary;

import java.util.List;
import java.util.Optional;
import org.chela.store.FileChecksum;

/** The summary.json of a folder that holds several models. */
public record ModelIndex(
    int formatVersion, String productVersion, long seed, List<ListedModel> models) {
  /** The headlines of one model, whose own summary is in {@code folder}. */
  public record ListedModel(
      String folder,
      boolean converged,
      List<Solution> solutions,
      List<FileChecksum> inputs,
      ModelSummary model,
      Optional<FitSummary> fit,
      Optional<ReferencePointSummary> referencePoints) {}
}
