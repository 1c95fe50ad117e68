package org.chela.analysis;

import java.util.Optional;
import org.chela.input.InputException;
import org.chela.input.InputFile;
import org.chela.store.Place;

/**
 * One command on one analysis.
 *
 * @param step the one that a {@link Goal#STEP} asks for; otherwise empty
 * @param out the result folder, if the user names one
 * @param overwrite whether results of other inputs or settings may be replaced
 * @param par the location of a file of starting values
 * @param psv the location of a file of draws to project
 */
public record Request(
    Analysis analysis,
    Goal goal,
    String step,
    Optional<Place> out,
    boolean overwrite,
    Optional<String> par,
    Optional<String> psv) {

  /** What a command is for. */
  public enum Goal {
    /** Read the inputs and every setting; compute nothing. */
    CHECK,
    /** The objective and reference points at the starting values. */
    EVALUATE,
    /** The fit and one step. */
    STEP,
    /** The fit and all that the analysis asks for. */
    RUN
  }

  /** All that the analysis asks for, into a folder. */
  public static Request run(Analysis analysis, Optional<Place> out) {
    return new Request(analysis, Goal.RUN, "", out, false, Optional.empty(), Optional.empty());
  }

  public Optional<InputFile> startFile() {
    return par.map(location -> read("--par", location));
  }

  public Optional<InputFile> psvFile() {
    return psv.map(location -> read("--psv", location));
  }

  private static InputFile read(String option, String location) {
    Place file = Place.of(location);
    if (!file.exists() || file.isFolder()) {
      throw new InputException(option + ": expected a file at " + location + ", found none");
    }
    return new InputFile(location, file.parent().folder().require(file.name()).bytes());
  }
}
