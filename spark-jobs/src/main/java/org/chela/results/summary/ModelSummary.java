package org.chela.results.summary;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.model.Description;
import org.chela.model.RecordedModel;

/**
 * What a model is.
 *
 * @param label its name within an analysis of several models
 * @param doubts warnings about the input files
 */
public record ModelSummary(
    String kind,
    String name,
    String weightUnit,
    String label,
    int firstYear,
    int lastYear,
    int estimatedParameters,
    Map<String, String> facts,
    List<String> doubts,
    Optional<Description.Rule> rule) {

  public static ModelSummary of(RecordedModel model, String label) {
    Description about = model.model().description();
    return new ModelSummary(
        about.kind(),
        about.name(),
        about.weightUnit(),
        label,
        about.firstYear(),
        about.lastYear(),
        model.estimated().size(),
        about.facts(),
        about.doubts(),
        about.rule());
  }

  /** Whether the model's unit is one crab, as a survey index's may be, and so no weight. */
  public boolean countsCrab() {
    return weightUnit.equals("crab");
  }
}
