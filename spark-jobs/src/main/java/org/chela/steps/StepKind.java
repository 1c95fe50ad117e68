package org.chela.steps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chela.analysis.Request;
import org.chela.input.InputException;
import org.chela.input.Settings;
import org.chela.model.RecordedModel;
import org.chela.store.DatasetFolder;
import org.chela.store.Sha256;

/** One kind of step, such as the retrospective analysis. The runner's registry lists them all. */
public interface StepKind {
  /** Its command's name. */
  String name();

  /** Its table in an analysis file, and its key in summary.json. */
  default String table() {
    return name();
  }

  /** Refuses any key that its table may not have. */
  void checkKeys(Settings given);

  /** The datasets that it writes. */
  List<DatasetFolder> datasets();

  /**
   * A regular expression for the names of its checkpoints, without their extensions. It is empty
   * for a step that has no work units.
   */
  String checkpointNames();

  /** The steps, besides the fit and the jitter, that must end before it starts. */
  default List<StepKind> needs() {
    return List.of();
  }

  /** Whether {@code run} does it when the analysis lists no steps and gives it no table. */
  default boolean isUsual() {
    return false;
  }

  /** Whether its own command writes the report too, as {@code run} does. */
  default boolean isReported() {
    return false;
  }

  /**
   * Checks that it can be done with a model.
   *
   * @throws InputException with the reason, if it cannot
   */
  default void checkApplies(RecordedModel model) {
    requireParameters(model);
  }

  /** Checks the settings against the model, before any work is done. */
  Step plan(Request request, RecordedModel model);

  /** A checksum of the earlier results that a step with these settings would now build on. */
  default String basis(StoredSteps stored, Map<String, String> settings) {
    return Sha256.ofValues(List.of(stored.optima().best().point()));
  }

  /** Whether its checkpoints alone can restore files that were deleted from its datasets. */
  default boolean restoresDatasets() {
    return false;
  }

  /**
   * Why this Chela does not give the results that another stored, if it does not. It is asked only
   * when the stored fit holds: a correction of the fit is one of every step.
   */
  default Optional<String> correction(StoredSteps stored) {
    return Optional.empty();
  }

  static void requireParameters(RecordedModel model) {
    if (model.estimated().isEmpty()) {
      throw new InputException("the model estimates no parameters");
    }
  }
}
